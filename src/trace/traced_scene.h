#pragma once

#include "trace/glows.h"
#include "trace/lamps.h"
#include "trace/sky.h"

namespace lb {

/// A stage as paths meet it, in its RenderSpace.
struct TracedScene {
    TracedScene(const Stage& traced, Pieces allPieces, std::shared_ptr<const PlacedTriangles> placed,
                std::shared_ptr<const SkyShares> skyShares, std::optional<double> groundLevel);
    Q_DISABLE_COPY_MOVE(TracedScene)

    Stage stage;
    Pieces pieces;
    std::shared_ptr<const PlacedTriangles> triangles;
    std::vector<Lamp> lamps;
    Sky sky;
    Glows glows;
    std::optional<float> groundHeight;
    /// Each hit asks either the sky or a glow for light, with these chances.
    float skyChance = 0;
    float glowChance = 0;

    size_t lampsAsked() const { return std::min(lamps.size(), mostLampsAsked); }
    bool asksSky() const { return skyChance + glowChance > 0; }
};

/// Keeps what takes long to make from one picture to the next.
class TracedScenes {
public:
    Result<std::shared_ptr<const TracedScene>> of(const Stage& stage, std::optional<double> groundLevel);

private:
    Result<std::shared_ptr<const PlacedTriangles>> trianglesOf(const PlacedTriangles::Layout& layout);
    std::shared_ptr<const SkyShares> sharesOf(const std::shared_ptr<const Environment>& environment);

    std::shared_ptr<RayEngine> m_engine = std::make_shared<RayEngine>();
    std::vector<std::shared_ptr<const PlacedTriangles>> m_triangles;
    std::weak_ptr<const Environment> m_environment;
    std::shared_ptr<const SkyShares> m_skyShares;
};

} // namespace lb
