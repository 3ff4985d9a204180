#pragma once

#include "geometry/triangle_tree.h"
#include "stage/map_reader.h"

namespace lb {

/// The hits that one draw shades: those on one material of one object.
struct HitGroup {
    Material material;
    size_t object = 0;
    const Mesh* mesh = nullptr; ///< Null for the ground, which is matte under every reflection model.
    const Part* part = nullptr;
    bool isSolidGlass = false;
};

/// A part of an object, or the ground, with all that a path needs to know of it before a shader has run.
struct Piece {
    const Mesh* mesh = nullptr;
    const Part* part = nullptr;
    const glm::vec3* positions = nullptr; ///< In the world.
    glm::mat3 worldFromMesh{1};
    glm::mat3 worldFromNormal{1};
    bool isMirrored = false;
    uint32_t group = 0;
    QString materialName;

    bool showsItsBack = true;
    bool letsLightPass = false; ///< Only the camera meets it.
    bool hasMaps = false;
    bool readsRestPose = false;
    std::optional<size_t> reliefUvs; ///< The set of its normal or bump map.
    bool hasColors = false;
    bool decodesColors = false;

    AlphaMode alphaMode = AlphaMode::Opaque;
    float opacity = 1;
    float alphaCutoff = 0;
    std::vector<MapReader> alphaMaps;

    bool isMatte = false;    ///< It takes much of its light from all over its side, so paths from it can be guided.
    bool hasFarSide = false; ///< Light may leave it there.
    bool isGlass = false;    ///< All such light goes on, and none is scattered.
    bool isPane = false;     ///< It also goes straight, or leaves a solid as it came.
    bool isSolid = false;    ///< It bends, and is absorbed inside.
    bool disperses = false;
    glm::vec3 absorption{0}; ///< For each unit of the world.

    size_t object = 0;
    LightSet skippedBy;
    bool isSurfacing = false;              ///< It stands for the surface where a path has gone inside.
    std::optional<glm::vec3> meanFreePath; ///< In the world, where light travels inside it.

    bool givesOff = false;
    glm::vec3 glow{0};       ///< Ke.
    bool glowVaries = false; ///< Only a shader then knows it.
    std::optional<MapReader> glowMap;

    MeshPoint pointOf(const TriangleHit& hit) const {
        return {*mesh, *part, part->first + 3 * hit.triangle, {1 - hit.weights.x - hit.weights.y, hit.weights}};
    }
    std::array<glm::vec3, 3> cornersOf(uint32_t triangle) const {
        const uint32_t* corners = &mesh->indices[part->first + 3 * triangle];
        return {positions[corners[0]], positions[corners[1]], positions[corners[2]]};
    }
    glm::vec4 colorAt(const MeshPoint& point) const;
    bool isBack(const TriangleHit& hit) const { return hit.isClockwise != isMirrored; }
    /// Whether there is anything at the hit. Over even `luck` from 0 to 1, a blended material is there as often as it
    /// is opaque.
    bool isThere(const TriangleHit& hit, float luck) const {
        return alphaMode == AlphaMode::Opaque || isCovered(hit, luck);
    }
    bool needsFilter() const { return alphaMode != AlphaMode::Opaque || isGlass || !showsItsBack; }

private:
    bool isCovered(const TriangleHit& hit, float luck) const;
};

/// The triangles of a stage in one tree. It serves until an object moves, or a part needs another filter.
struct PlacedTriangles {
    struct Layout {
        std::vector<std::pair<std::shared_ptr<const Mesh>, glm::dmat4>> objects;
        std::vector<std::tuple<size_t, const Part*, bool>> runs;

        bool operator==(const Layout&) const = default;
    };

    static Result<PlacedTriangles> of(const std::shared_ptr<RayEngine>& engine, Layout layout);

    Layout layout;
    std::vector<std::vector<glm::vec3>> positions; ///< For each object.
    TriangleTree tree;
};

/// They point into the stage's meshes.
struct Pieces {
    explicit Pieces(const Stage& stage);

    /// Points the pieces at their positions.
    void place(const PlacedTriangles& triangles);

    std::vector<Piece> parts; ///< In the order of the tree's runs.
    Piece ground;
    Piece white;     ///< For a ground that only catches shadows, and for receivers.
    Piece surfacing; ///< As white, for light that comes out of a solid that scatters.
    std::vector<HitGroup> groups;
    PlacedTriangles::Layout layout;
};

} // namespace lb
