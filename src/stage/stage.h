#pragma once

#include "geometry/mesh_asset.h"
#include "geometry/occlusion.h"
#include "pictures/environment.h"
#include "pictures/texture.h"

#include <memory>

namespace lb {

/// A scene with everything that it refers to loaded: all that the renderer needs. Cheap to copy.
struct Stage {
    Scene scene; ///< As it is drawn: see pose().
    Scene unposed;
    std::shared_ptr<const MeshAsset> model = std::make_shared<MeshAsset>(); ///< Empty if it could not be loaded.
    std::shared_ptr<const Mesh> mesh{model, &model->mesh};      ///< With the normals that the scene asks for.
    std::shared_ptr<const Mesh> draftMesh;                      ///< Only for drafts, and only of a large mesh.
    std::vector<Material> materials;                            ///< The model's, under the scene's edits.
    std::map<QString, std::shared_ptr<const Texture>> textures; ///< By the id of their source.
    std::shared_ptr<const Environment> environment;
    std::shared_ptr<const OcclusionVolume> occlusion;
    QString customSource;          ///< From the scene or its watched file.
    std::vector<Stage> variations; ///< Empty unless the scene compares.
    std::vector<Problem> errors;   ///< The picture cannot be made as the scene asks.
    std::vector<Problem> warnings; ///< It can, but something is missing from it or was mended.

    /// Null if the slot is empty or its picture could not be loaded.
    const Texture* texture(const Material& material, const QString& slot) const;
    /// Whether the GLSL that lights it reads the surface's tangent frame.
    bool needsTangents(const Material& material) const;
    /// The material's alpha mode, with Auto decided.
    AlphaMode alphaMode(const Material& material) const;
    bool isVisible(const Part& part) const { return !scene.model.hidden.contains(part.name); }
    const QString& materialName(size_t part) const { return model->materials[mesh->parts[part].material].name; }

    glm::dmat4 worldFromMesh() const;
    Sphere bounds() const;
    /// Every file that was read for it, or that it misses.
    QStringList files() const;

    /// The lights and cameras of the mesh's file, moved and scaled with the model.
    std::vector<Light> fileLights() const;
    std::vector<NamedCamera> fileCameras() const;

    /// Applies the animation and the mistake of no gamma to `scene`. Called once, when the model is there.
    void pose();
    /// Another scene with this stage's assets, to show while its own are loading.
    Stage withAssetsKeptFor(const Scene& other) const;

    bool operator==(const Stage&) const = default;
};

} // namespace lb
