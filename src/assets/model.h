#pragma once

#include "assets/mesh.h"
#include "scene/scene.h"

namespace lb {

constexpr size_t maxTriangles = 50'000'000;

struct MeshMaterial {
    QString name;
    MaterialEdits values;
};

struct NamedCamera {
    QString name;
    Camera camera;
};

struct Problem {
    QString message;
    QString missingFile; ///< What the user could locate to solve it, if anything.

    bool operator==(const Problem&) const = default;
};

/// What a mesh file or a built-in shape holds.
struct Model {
    Mesh mesh;
    std::vector<MeshMaterial> materials;
    std::vector<QByteArray> pictures; ///< Embedded picture files; see embeddedPicture().
    std::vector<Light> lights;        ///< In the file's coordinates, like the cameras.
    std::vector<NamedCamera> cameras;
    std::vector<Problem> warnings;
    QStringList files; ///< Those that were read for it, apart from textures.
};

inline Source embeddedPicture(size_t index) {
    return {.builtin = "embedded:" + QString::number(index)};
}

inline std::optional<size_t> embeddedIndex(const Source& source) {
    if (!source.builtin.startsWith("embedded:"))
        return std::nullopt;
    return source.builtin.section(':', 1).toULongLong();
}

} // namespace lb
