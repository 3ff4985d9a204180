#pragma once

#include "geometry/world_rays.h"
#include "stage/stage.h"

namespace lb {

/// Which of a stage's triangles stop light: those that are shown, and are more than half opaque where they are hit.
class Blockers {
public:
    explicit Blockers(const Stage& stage);

    /// Whether that stage would give the same ones. A draft's are those of its full meshes.
    bool areThoseOf(const Stage& stage) const;
    /// Whether no hit needs to be asked about.
    bool areAll() const;
    bool stops(const WorldHit& hit) const;
    /// The same for the camera, which looks through the back of a one-sided face.
    bool isSeen(const WorldHit& hit) const;

private:
    struct AlphaMap {
        TextureMap map;
        std::shared_ptr<const Texture> texture;

        bool operator==(const AlphaMap&) const = default;
    };
    struct Cover {
        bool doubleSided = true;
        double leastAlpha = 0; ///< Of the maps' product. Over 1, nothing is enough.
        std::vector<AlphaMap> maps;

        bool operator==(const Cover&) const = default;
    };

    bool isThere(const WorldHit& hit) const;
    static Cover coverOf(const Stage& stage, const Material& material);

    std::vector<StageObject> m_objects;
    std::vector<Cover> m_covers;            ///< For each material.
    std::vector<std::vector<bool>> m_shown; ///< For each part of each object.
};

} // namespace lb
