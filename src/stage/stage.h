#pragma once

#include "geometry/mesh_asset.h"
#include "geometry/mesh_rays.h"
#include "pictures/environment.h"
#include "pictures/texture.h"
#include "programs/shader_program.h"
#include "scene/material_layers.h"

#include <memory>
#include <set>

#include <QSet>

namespace lb {

class Poser;
struct LightMap;
struct LightProfile;
struct Measurement;
struct PosedMeshes;
struct ShapeGrid;

/// One of a scene's objects, loaded and put in its place. Objects that share a file share its mesh.
struct StageObject {
    std::shared_ptr<const MeshAsset> asset = std::make_shared<MeshAsset>(); ///< Empty if it could not be loaded.
    std::shared_ptr<const Mesh> mesh{asset, &asset->mesh}; ///< With the normals and tangents that the scene needs.
    std::shared_ptr<const Mesh> draftMesh;                 ///< Only for drafts, and only of a large mesh.
    std::shared_ptr<const MeshRays> rays;                  ///< Only where there are triangles.
    std::shared_ptr<const ShapeGrid> shapeGrid;            ///< Only where one of its materials reads it.
    std::shared_ptr<const Poser> poser;                    ///< Only where the scene names a clip.
    std::shared_ptr<const PosedMeshes> pose;               ///< Where it has one, its meshes and rays are these.
    size_t firstMaterial = 0;                              ///< Among the stage's.
    bool visible = true;
    QSet<QString> hidden;
    QSet<QString> shown;
    glm::dmat4 worldFromMesh{1};
    glm::dmat4 fittedFromMesh{1}; ///< Turns it upright, into the space of its decals.
    Vec3 up{0, 1, 0};             ///< Its own Y axis, in the world.
    Sphere bounds;                ///< Of what was fitted.
    double reach = 1;             ///< Of the parts that are shown, in radii of `bounds`.
    /// The names and materials of the shells that only the camera meets: see Stage::pose().
    std::set<std::pair<QString, uint32_t>> openShells;

    bool letsLightPass(const Part& part) const {
        return part.shell != Shell::None && openShells.contains({part.name, part.material});
    }
    /// Never a draft mesh, which may stand in for `mesh`.
    std::shared_ptr<const Mesh> fullMesh() const { return rays ? rays->mesh() : mesh; }
    /// The same before any clip has moved it.
    std::shared_ptr<const Mesh> restMesh() const;
    bool shows(const Part& part) const {
        return visible && !hidden.contains(part.name) && (part.aside == Aside::No || shown.contains(part.name));
    }
    bool operator==(const StageObject&) const = default;
};

/// A part of an object, as an entry of the flat list that is drawn. It points into its stage.
struct StagePart {
    size_t object = 0;
    size_t material = 0;
    const std::shared_ptr<const Mesh>* mesh = nullptr;
    const Part* part = nullptr;
};

inline bool showsItsBack(const Part& part, const Material& material) {
    return material.doubleSided && !part.oneSided;
}

/// Whether one of its overlays lies on edges or in cavities.
bool hasWear(const Material& material);

enum class Detail { Full, Draft };

/// Keeps what a stage was made from in the loader's cache. It says nothing of the picture, so all are equal.
struct CacheClaims {
    std::shared_ptr<const void> held;

    bool operator==(const CacheClaims& /*other*/) const { return true; }
};

/// A scene with everything that it refers to loaded: all that the renderer needs. Cheap to copy.
struct Stage {
    Scene scene; ///< As it is drawn: see pose().
    Scene unposed;
    std::vector<StageObject> objects = std::vector<StageObject>(1);  ///< As the scene's.
    Sphere bounds;                                                   ///< Of all of them.
    std::vector<Material> materials;                                 ///< Object after object, under the scene's edits.
    std::map<QString, std::shared_ptr<const Texture>> textures;      ///< By the id of their source.
    std::map<QString, std::shared_ptr<const Texture>> pictures;      ///< Likewise: those that are no material's maps.
    std::map<QString, std::shared_ptr<const LightProfile>> profiles; ///< Likewise.
    std::map<QString, std::shared_ptr<const Measurement>> measurements; ///< Likewise.
    std::shared_ptr<const Environment> environment;
    std::shared_ptr<const ShaderProgram> program; ///< Null unless the scene's is in use. It may hold an error.
    std::shared_ptr<const LightMap> lightMap;     ///< Not the loader's: see bake/light_map.h. It may be out of date.

    std::vector<LightSet> lightsSkippingObject; ///< Empty unless a light skips anything.
    std::map<QString, LightSet> lightsSkippingName;

    bool hasGlass = false; ///< Among `materials`.
    bool hasFrostedGlass = false;
    bool isAdaptive = false; ///< See render/adaptive_sampling.h.
    QString customSource;    ///< From the scene or its watched file.
    QStringList sceneFiles;  ///< The scene and the presets that it came from, where whoever read them says so.
    CacheClaims claims;
    std::vector<Stage> variations; ///< Empty unless the scene compares.
    std::vector<Problem> errors;   ///< The picture cannot be made as the scene asks.
    std::vector<Problem> warnings; ///< It can, but something is missing from it or was mended.

    const StageObject& model() const { return objects[0]; }
    /// How long one of the scene's units really is. A model of unknown size counts as 20 cm across.
    double metresPerUnit() const;
    /// How large the model is across by its file, in metres. 0 if that declares no unit.
    double declaredSize() const;
    /// `timeline.seconds`, or without that, until its last key, its longest clip or the orbit of `animation` has ended.
    double timelineSeconds() const;
    /// For a stage that is posed already.
    void lookThrough(const Camera& camera);
    /// The visible ones.
    std::vector<StagePart> parts(Detail detail = Detail::Full) const;
    /// Has the draft meshes drawn in place of the full ones.
    void useDraftMeshes();

    /// Null if the slot is empty or its picture could not be loaded.
    const Texture* texture(const Material& material, const QString& slot) const;
    /// Among `pictures`. Null if the source is empty or could not be loaded.
    std::shared_ptr<const Texture> picture(const Source& source) const;
    /// Null if it has none, or that could not be loaded.
    std::shared_ptr<const Measurement> measurementOf(const Material& material) const;
    /// The GLSL of the model of that key, or of the one that stands in while a custom model is empty.
    const QString& sourceOf(const QString& reflectionKey) const;
    /// Those of its layers that its reflection model, or the one of the given key, draws.
    Layers drawnLayers(const Material& material, const QString& reflectionKey = {}) const;
    bool isGlass(const Material& material) const { return drawnLayers(material).testFlag(Layer::Transmission); }
    /// Whether light travels inside it anywhere.
    bool scatters(const Material& material) const;
    /// Whether the GLSL that lights it reads the surface's tangent frame.
    bool needsTangents(const Material& material) const;
    /// The material's alpha mode, with Auto decided.
    AlphaMode alphaMode(const Material& material) const;
    /// The lights that give a part no direct light.
    LightSet lightsSkipping(const StagePart& each) const;
    /// The name of the material of one of an object's parts.
    const QString& materialName(size_t object, size_t part) const;
    /// The picture file that a source inside a mesh stands for; empty if there is none.
    QByteArray embeddedFile(const Source& source) const;
    /// Every file that was read for it, or that it misses.
    QStringList files() const;
    /// What an export must not replace: those, `sceneFiles`, and the files that are named but not shown.
    QStringList inputs() const;

    /// The camera, moved along its line of view until the model fills a picture of the given width / height.
    Camera framing(const Camera& camera, double aspect) const;

    /// The lights and cameras of the mesh's file, moved and scaled with the model.
    std::vector<Light> fileLights() const;
    std::vector<NamedCamera> fileCameras() const;

    /// Finds the materials, applies the timeline, the camera's exposure and the mistake of no gamma to `scene`, and
    /// places the objects. Where light bounces, the lights that stand in for that go off. A one-sided shell that the
    /// camera sees through, and that would leave all inside it dark, lets light pass. Called once, when the assets are
    /// there.
    void pose();
    /// The last step of that, which gives each object the pose of its clip. It may be repeated.
    void playClips();
    /// Another scene with this stage's assets, to show while its own are loading.
    Stage withAssetsKeptFor(const Scene& other) const;

    bool operator==(const Stage&) const = default;
};

/// Whether the mesh is posed, and the material has anything that lies on it by where it is at rest.
bool readsRestPose(const Stage& stage, const Mesh& mesh, const Part& part, const Material& material);

/// For an export, whose plate covers all of it, whatever frame the viewport shows.
Stage withoutFrameShown(Stage stage);

} // namespace lb
