#pragma once

#include "support/support.h"

namespace lb::test {

/// Three squares in a row, under even light. Left and Middle are of red "Paint", and Right is of green "Grass".
inline Scene threeParts(const Folder& folder) {
    folder.write("three.mtl", "newmtl Paint\nKd 1 0 0\nKs 0 0 0\nnewmtl Grass\nKd 0 1 0\nKs 0 0 0\n");
    const QString mesh = folder.write("three.obj", "mtllib three.mtl\n"
                                                   "v -3 -1 0\nv -1 -1 0\nv 1 -1 0\nv 3 -1 0\n"
                                                   "v -3 1 0\nv -1 1 0\nv 1 1 0\nv 3 1 0\n"
                                                   "o Left\nusemtl Paint\nf 1 2 6 5\n"
                                                   "o Middle\nusemtl Paint\nf 2 3 7 6\n"
                                                   "o Right\nusemtl Grass\nf 3 4 8 7\n");
    return withMesh(sceneOf(R"({"ambient": 1, "display": {"samples": 1}})"), mesh);
}

/// Where the middle of one of them, from 0, is seen. `across` moves on by that many of its widths.
inline QPoint placeOfPart(const Scene& scene, QSize frame, int part, double across = 0) {
    const Vec3 place =
        scene.camera.project({2 * (part - 1 + across) / std::sqrt(10.0), 0, 0}, {frame.width(), frame.height()});
    return {int(place.x), int(place.y)};
}

} // namespace lb::test
