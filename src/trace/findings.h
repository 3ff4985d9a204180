#pragma once

#include "scene/value.h"

#include <vector>

namespace lb {

// What the tracer finds besides pictures. Positions are the scene's.

/// Where a path meets a surface.
struct PathVertex {
    Vec3 position{0};
    QString material;
    int bounce = 0;  ///< Of the light that it gathers.
    Color weight{1}; ///< The share of the light from here that reaches the camera.
    Color added{
        0}; ///< What it adds to the sample: its own glow, the light that it gathers, and a sky that it sees next.
    /// The points that it asked for light, and whether they were in sight. Those of a sky or a sun are far away.
    std::vector<std::pair<Vec3, bool>> lightRays;
};

struct TracedPath {
    std::vector<PathVertex> vertices;
    std::optional<Vec3> leavesAlong; ///< Unless it ended on a surface.
    Color color{0};                  ///< The sum of what its vertices add.
};

/// A point that asks how much light reaches it.
struct Receiver {
    Vec3 position{0};
    glm::vec3 normal{0, 1, 0};
    glm::vec3 faceNormal{0, 1, 0}; ///< On the same side.
};

struct Received {
    /// What a white matte surface shows there, apart from the light that comes straight from the scene's lights.
    glm::vec3 light{0};
    float open = 0;     ///< The share of its rays that meet no object.
    float buried = 0;   ///< The share that meet a face from behind, as they do inside a wall.
    float variance = 0; ///< Of the luminance of one sample.
};

} // namespace lb
