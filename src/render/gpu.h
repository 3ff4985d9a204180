#pragma once

#include "gl/device_profile.h"
#include "render/passes/hit_pass.h"
#include "render/resources/gpu_assets.h"
#include "render/resources/gpu_faces.h"
#include "render/resources/gpu_light_sheets.h"
#include "render/resources/gpu_measurement.h"
#include "render/resources/gpu_shape_grid.h"
#include "render/resources/gpu_skin.h"
#include "render/resources/gpu_surroundings.h"
#include "render/resources/ground_level.h"
#include "render/resources/occlusion_cache.h"
#include "render/resources/program_pictures.h"
#include "render/resources/programs.h"
#include "render/shading/light_buffer.h"
#include "trace/open_image_denoise.h"

namespace lb {

/// What all passes in one OpenGL context share.
struct Gpu {
    const DeviceProfile profile = DeviceProfile::ofCurrentContext();
    const Progress neverCancelled;
    const Progress* progress = &neverCancelled; ///< Of the work under way.
    bool isMoving = false;                      ///< Whether that is a frame of a drag, which must be quick.
    /// How many pixels of a custom model with loops one batch may draw. tryLoops() measures it.
    std::optional<int> mostLoopingPixels;
    Programs programs{profile.usesGeneralShaders ? ShaderForm::General : ShaderForm::Specialized};
    GpuCopies<Mesh, GpuMesh> meshes;
    GpuCopies<Mesh, GpuFaces> faces;
    GpuCopies<Skin, GpuSkin> skins;
    GpuCopies<Texture, GpuTexture> textures;
    ProgramPictures programPictures;
    GpuPacks packs;
    GpuCopies<Environment, GpuEnvironment> environments;
    GpuCopies<LightSheets, GpuLightSheets> lightSheets;
    GpuCopies<Measurement, GpuMeasurement> measurements;
    GpuCopies<ShapeGrid, GpuShapeGrid> shapeGrids;
    const std::shared_ptr<const ShapeGrid> flatShape = std::make_shared<ShapeGrid>();
    OcclusionCache occlusions;
    GroundLevel ground;
    AlbedoTables albedoTables;
    Samplers samplers{profile};
    LightBuffer lights;
    HitPass hits;
    std::optional<OpenImageDenoise> oidn; ///< Once a picture has asked for it.
    ShadowMaps finalShadows{2048};
    ShadowMaps draftShadows{512};
    int maxViewport = glLimit(GL_MAX_VIEWPORT_DIMS);
    int maxTextureSide = glLimit(GL_MAX_TEXTURE_SIZE);

    void forgetUnused() {
        meshes.forgetUnused();
        faces.forgetUnused();
        skins.forgetUnused();
        programPictures.trim();
        textures.forgetUnused();
        packs.forgetUnused();
        environments.forgetUnused();
        lightSheets.forgetUnused();
        measurements.forgetUnused();
        shapeGrids.forgetUnused();
    }

    /// After a failure, since whatever was uploaded last may be incomplete.
    void forgetUploads() {
        meshes.clear();
        faces.clear();
        skins.clear();
        programPictures.clear();
        textures.clear();
        packs = {};
        environments.clear();
        lightSheets.clear();
        measurements.clear();
        shapeGrids.clear();
        finalShadows.forgetMaps();
        draftShadows.forgetMaps();
    }

    /// It may leave another program current.
    Result<const GpuMesh*> meshOf(const std::shared_ptr<const Mesh>& mesh) {
        const std::shared_ptr<const SkinPose>& pose = mesh->pose.recipe;
        if (pose && profile.posesMeshes && GpuSkin::fits(*pose->skin))
            return skins.of(pose->skin, profile).posed(programs, pose);
        return &meshes.of(mesh, profile);
    }

    ShadowMaps& shadows(const View& view) { return view.isDraft ? draftShadows : finalShadows; }
};

} // namespace lb
