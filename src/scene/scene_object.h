#pragma once

#include "scene/material.h"

namespace lb {

enum class UpAxis { Y, Z, X, File };
enum class NormalSource { File, Faces, Averaged };

constexpr double defaultCreaseAngle = 50;
constexpr size_t maxProps = 1000;

/// The model, or a prop: a mesh file or a built-in shape, its place, and the edits of its materials.
struct SceneObject {
    Source source{.builtin = "sphere"};
    QString name; ///< Only of a prop.
    bool visible = true;
    int detail = 48;
    int simplify = 0;
    Source heightMap{.builtin = "hills"};
    double height = 0.35;
    bool fit = true;
    double size = 0; ///< Of the model, in metres. 0 is not known.
    // A scene that says nothing of these two keeps its pose; withMesh() turns them on.
    bool subjectOnly = false;
    UpAxis up = UpAxis::Y;
    NormalSource normals = NormalSource::File;
    double creaseAngle = defaultCreaseAngle;
    Vec3 scale{1};
    Vec3 rotation{0};
    Vec3 position{0};
    double orbit = 0; ///< Only of the model. See scene/playing.h.
    QString clip;
    double clipTime = 0;
    double clipSpeed = 1;
    QStringList hidden;
    QStringList shown;
    QStringList ownMaterials; ///< The names of parts: see geometry/own_materials.h.
    QString entry;
    QString variant;
    QStringList literal;
    QStringList searchFolders;
    MaterialEdits material;
    std::map<QString, MaterialEdits> materials;
    std::vector<Decal> decals;

    /// What `rotation` does: about X, then Z, then Y.
    glm::dmat4 turn() const;
    /// A mesh's own material under these edits.
    Material materialFor(const QString& materialName, const MaterialEdits& fromMesh) const;
    /// Of the material of that name. An empty name stands for the list of all materials.
    size_t overlayCount(const QString& materialName) const;

    bool operator==(const SceneObject&) const = default;
};

} // namespace lb
