#include "generators/shapes.h"

#include "generators/patches.h"
#include "generators/prop_shapes.h"
#include "geometry/mesh_builder.h"
#include "geometry/normals.h"

#include <functional>

namespace lb {
namespace {

void addSquare(MeshBuilder& builder, int cells, Vec3 normal, double distance) {
    const Axes axes = axesLookingAlong(-normal);
    const Vec3 up = normal.y == 0 ? axes.up : Vec3(0, 0, -normal.y);
    const Vec3 right = glm::cross(up, normal);
    addPatch(builder, cells, cells, [&](Vec2 uv) {
        return SurfacePoint{normal * distance + right * (2 * uv.x - 1) + up * (2 * uv.y - 1), normal};
    });
}

void addSphere(MeshBuilder& builder, int detail) {
    addPatch(builder, 2 * (detail + 1), detail + 1, [](Vec2 uv) { return SurfacePoint{onSphere(uv), onSphere(uv)}; });
}

void addCube(MeshBuilder& builder, int detail) {
    for (const Vec3 axis : {Vec3(1, 0, 0), Vec3(0, 1, 0), Vec3(0, 0, 1)})
        for (const double side : {1.0, -1.0})
            addSquare(builder, (detail + 1) / 2, axis * side, 1);
}

void addCylinder(MeshBuilder& builder, int detail) {
    constexpr double radius = 0.75;
    const int slices = 2 * (detail + 1);
    addPatch(builder, slices, (detail + 1) / 2, [](Vec2 uv) {
        return SurfacePoint{aroundY(uv.x) * radius + Vec3(0, 2 * uv.y - 1, 0), aroundY(uv.x)};
    });
    for (const double side : {1.0, -1.0}) {
        const size_t first = builder.mesh.positions.size();
        addPatch(builder, slices, (detail + 3) / 4, [&](Vec2 uv) {
            return SurfacePoint{aroundY(uv.x) * radius * (side > 0 ? 1 - uv.y : uv.y) + Vec3(0, side, 0), {0, side, 0}};
        });
        for (size_t vertex = first; vertex < builder.mesh.positions.size(); ++vertex) {
            const glm::vec3 position = builder.mesh.positions[vertex];
            builder.mesh.uvs[0][vertex] = Vec2(position.x, -side * position.z) / (2 * radius) + 0.5;
        }
    }
}

void addTorus(MeshBuilder& builder, int detail) {
    addPatch(builder, 2 * (detail + 1), detail + 2,
             [](Vec2 uv) {
                 const Vec2 tube = -onCircle(uv.y);
                 const Vec3 normal = aroundY(uv.x) * tube.x + Vec3(0, tube.y, 0);
                 return SurfacePoint{aroundY(uv.x) * 0.7 + normal * 0.3, normal};
             },
             {2, 1});
}

void addTorusKnot(MeshBuilder& builder, int detail) {
    const auto curve = [](double t) {
        return Vec3(onCircle(2 * t + 0.25) * (2 + onCircle(3 * t).x), onCircle(3 * t).y);
    };
    addPatch(builder, 6 * (detail + 2), detail / 2 + 3,
             [&](Vec2 uv) {
                 constexpr double step = 1e-4;
                 const double t = glm::fract(uv.x);
                 const Axes frame = axesLookingAlong(curve(t + step) - curve(t - step), {0, 0, 1});
                 const Vec2 tube = onCircle(uv.y);
                 const Vec3 normal = frame.right * tube.x + frame.up * tube.y;
                 return SurfacePoint{curve(t) + normal * 0.62, normal};
             },
             {8, 1});
}

/// A cut stone: rings of corners from its point to its table, each half a step on from the last.
void addGem(MeshBuilder& builder, int detail) {
    constexpr int sides = 10;
    const std::array<Vec2, 6> rings{{{0, -0.92}, {0.56, -0.47}, {1, 0}, {0.86, 0.22}, {0.58, 0.4}, {0, 0.4}}};
    const auto corner = [&](size_t ring, int step) {
        return aroundY((step + 0.5 * double(ring)) / sides) * rings[ring].x + Vec3(0, rings[ring].y, 0);
    };
    const auto addFacet = [&](Vec3 left, Vec3 right, Vec3 tip) {
        const Vec3 normal = glm::normalize(glm::cross(right - left, tip - left));
        addPatch(builder, (detail + 3) / 4, (detail + 3) / 4, [&](Vec2 uv) {
            return SurfacePoint{glm::mix(glm::mix(left, right, uv.x), tip, uv.y), normal};
        });
    };
    for (size_t ring = 1; ring + 1 < rings.size(); ++ring) {
        for (int step = 0; step < sides; ++step) {
            addFacet(corner(ring, step), corner(ring, step + 1), corner(ring + 1, step));
            addFacet(corner(ring, step + 1), corner(ring, step), corner(ring - 1, step + 1));
        }
    }
}

void addTerrain(MeshBuilder& builder, const SceneObject& settings, const Texture& heightMap) {
    addPatch(builder, 2 * settings.detail, 2 * settings.detail, [&](Vec2 uv) {
        const double height = glm::dot(Vec3(heightMap.at(uv)), Vec3(1.0 / 3)) * settings.height;
        return SurfacePoint{{2 * uv.x - 1, height, 1 - 2 * uv.y}, Vec3(0)};
    });
}

/// Turns a profile of (distance from the axis, height) about an axis. The profile runs upward on the outside.
void addLathe(MeshBuilder& builder, int slices, int rows, Vec3 axis, const std::function<Vec2(double)>& profile,
              Vec2 uvScale) {
    const Axes frame = axesLookingAlong(axis, {0, -1, -1});
    const glm::dmat3 tilt(frame.right, frame.forward, frame.up);
    addPatch(
        builder, slices, rows,
        [&](Vec2 uv) {
            const Vec2 point = profile(uv.y);
            const Vec2 along = profile(std::min(uv.y + 1e-3, 1.0)) - profile(std::max(uv.y - 1e-3, 0.0));
            return SurfacePoint{tilt * (aroundY(uv.x) * point.x + Vec3(0, point.y, 0)),
                                tilt * (aroundY(uv.x) * along.y - Vec3(0, along.x, 0))};
        },
        uvScale);
}

/// A shell with broad curves, a groove and a rolled lip to show a material by, around a neutral core, on a stand.
void addMaterialBall(MeshBuilder& builder, int detail) {
    const int slices = 2 * (detail + 1);
    const Vec3 opening(0.72, 0.36, 0.6);
    const auto polar = [](double degrees, double radius) {
        return Vec2(onCircle(degrees / 360).y, onCircle(degrees / 360).x) * radius;
    };
    builder.usePart("Ball", 0);
    addLathe(builder, slices, 2 * detail + 4, opening,
             [&](double t) {
                 if (t > 0.86) // The lip rolls inward, like the inner half of a torus.
                     return polar(33, 0.9) + polar(33 - (t - 0.86) / 0.14 * 190, 0.1);
                 const double degrees = t < 0.4 ? glm::mix(180.0, 60.0, t / 0.4 * (1.55 - 0.55 * t / 0.4))
                                                : glm::mix(60.0, 33.0, (t - 0.4) / 0.46);
                 return polar(degrees, 1 - 0.04 * std::exp(-std::pow((degrees - 48) / 2.4, 2)));
             },
             {3, 1});
    builder.usePart("Core", 1);
    addLathe(builder, slices, detail / 3 + 2, opening, [&](double t) { return polar(44 * (1 - t), 0.82); }, {1, 1});
    builder.usePart("Stand", 2);
    addLathe(builder, slices, detail / 2 + 6, {0, 1, 0},
             [&](double t) {
                 const Vec2 round = polar(180 - 180 * glm::smoothstep(0.0, 1.0, t), 1);
                 return Vec2(0.8 * std::pow(std::abs(round.x), 0.12),
                             -1 + 0.11 * std::copysign(std::pow(std::abs(round.y), 0.6), round.y));
             },
             {3, 1});
}

} // namespace

MeshAsset builtinShape(const SceneObject& settings, const Texture* heightMap) {
    const QString& name = settings.source.builtin;
    if (auto prop = propShape(name, settings.detail))
        return std::move(*prop);
    MeshAsset model;
    model.materials = {{"Default"}};
    if (name == "material-ball") {
        const MaterialEdits dark{{"reflection", QString("pbr")}, {"diffuse", Color(0.045)}, {"roughness", 0.45}};
        model.materials = {{"Ball"},
                           {"Core", overlaid(dark, {{"diffuse", Color(0.62)}, {"metallic", 1.0}, {"roughness", 0.14}})},
                           {"Stand", dark}};
    }
    MeshBuilder builder;
    builder.usePart(name.left(1).toUpper() + name.mid(1).replace('-', ' '), 0);
    if (name == "cube")
        addCube(builder, settings.detail);
    else if (name == "cylinder")
        addCylinder(builder, settings.detail);
    else if (name == "torus")
        addTorus(builder, settings.detail);
    else if (name == "torus-knot")
        addTorusKnot(builder, settings.detail);
    else if (name == "gem")
        addGem(builder, settings.detail);
    else if (name == "plane")
        addSquare(builder, settings.detail, {0, 1, 0}, 0);
    else if (name == "material-ball")
        addMaterialBall(builder, settings.detail);
    else if (name == "terrain")
        addTerrain(builder, settings, *heightMap);
    else
        addSphere(builder, settings.detail);

    QStringList warnings;
    model.mesh = builder.finish(warnings).value();
    fillMissingNormals(model.mesh, 180);
    return model;
}

} // namespace lb
