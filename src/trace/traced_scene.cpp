#include "trace/traced_scene.h"

namespace lb {

TracedScene::TracedScene(const Stage& traced, Pieces allPieces, std::shared_ptr<const PlacedTriangles> placed,
                         std::shared_ptr<const SkyShares> skyShares, std::optional<double> groundLevel)
    : stage(traced), pieces(std::move(allPieces)), triangles(std::move(placed)), lamps(lampsOf(stage)),
      sky(stage, std::move(skyShares)), glows(pieces.parts) {
    constexpr double belowFlatFeet = 4e-5;
    if (groundLevel)
        groundHeight = float(*groundLevel - belowFlatFeet);
    const double fromSky = sky.brightness();
    const double fromGlows = glows.power(); // At about the scene's radius, which is 1.
    if (fromGlows > 0)
        glowChance = fromSky > 0 ? float(std::clamp(fromGlows / (fromGlows + fromSky), 0.05, 0.7)) : 1;
    skyChance = fromSky > 0 ? 1 - glowChance : 0;
}

Result<std::shared_ptr<const TracedScene>> TracedScenes::of(const Stage& stage, std::optional<double> groundLevel) {
    Pieces pieces(stage);
    return trianglesOf(pieces.layout).map([&](const std::shared_ptr<const PlacedTriangles>& triangles) {
        pieces.place(*triangles);
        return std::make_shared<const TracedScene>(stage, std::move(pieces), triangles, sharesOf(stage.environment),
                                                   groundLevel);
    });
}

Result<std::shared_ptr<const PlacedTriangles>> TracedScenes::trianglesOf(const PlacedTriangles::Layout& layout) {
    for (const auto& triangles : m_triangles)
        if (triangles->layout == layout)
            return triangles;
    std::erase_if(m_triangles, [](const auto& triangles) { return triangles.use_count() == 1; });
    return PlacedTriangles::of(m_engine, layout).map([&](PlacedTriangles placed) {
        return m_triangles.emplace_back(std::make_shared<const PlacedTriangles>(std::move(placed)));
    });
}

std::shared_ptr<const SkyShares> TracedScenes::sharesOf(const std::shared_ptr<const Environment>& environment) {
    if (environment && m_environment.lock() != environment) {
        m_environment = environment;
        m_skyShares = std::make_shared<SkyShares>(environment->background);
    }
    return environment ? m_skyShares : nullptr;
}

} // namespace lb
