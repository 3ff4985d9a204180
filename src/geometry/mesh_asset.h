#pragma once

#include "geometry/mesh.h"
#include "geometry/rig.h"
#include "scene/scene.h"

namespace lb {

constexpr glm::dmat3 yUpFromZUp(1, 0, 0, 0, 0, -1, 0, 1, 0);

constexpr size_t maxTriangles = 50'000'000;

struct MeshMaterial {
    QString name;
    MaterialEdits values;
};

struct Problem {
    QString message;
    QString missingFile; ///< What the user could locate to solve it, if anything.

    bool operator==(const Problem&) const = default;
};

/// How something in a file was read that other programs may mean differently.
struct Assumption {
    QString key;  ///< As `model.literal` names it.
    QString text; ///< What is done while it holds.
};

/// What a mesh file or a built-in shape holds.
struct MeshAsset {
    Mesh mesh;
    Rig rig;
    std::vector<MeshMaterial> materials;
    std::vector<QByteArray> pictures; ///< Embedded picture files; see embeddedPicture().
    QStringList pictureNames;         ///< One for each of them. It is empty where the file gives none.
    std::vector<Light> lights;        ///< In the file's coordinates, like the cameras.
    std::vector<NamedCamera> cameras;
    glm::dmat3 upright{1};               ///< Turns the axis that the file declares as up into +Y.
    double metresPerUnit = 0;            ///< 0 if the file declares no unit.
    std::vector<Assumption> assumptions; ///< Those that matter for this file, also the ones that were refused.
    /// For each part that an earlier release called otherwise: that name, and today's.
    std::vector<std::pair<QString, QString>> formerPartNames;
    QStringList variants;
    QStringList entries; ///< The meshes in its zip file, the likeliest first.
    std::vector<Problem> warnings;
    QStringList files;       ///< Those that were read for it, apart from textures.
    QStringList namedFiles;  ///< Pictures that it names, whether they are shown or not.
    QStringList notImported; ///< What the file holds that an export lacks, such as "animations".

    Source embed(QByteArray picture, const QString& name) {
        pictures.push_back(std::move(picture));
        pictureNames << name;
        return embeddedPicture(pictures.size() - 1);
    }

    size_t bytes() const {
        size_t sum = mesh.bytes() + rig.bytes();
        for (const QByteArray& picture : pictures)
            sum += size_t(picture.size());
        return sum;
    }
};

} // namespace lb
