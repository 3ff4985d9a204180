#pragma once

#include "support/reference.h"
#include "support/support.h"

namespace lb::test {

/// Compares every pixel, but for those within 1/50 of a pixel of a jump in the true picture.
inline void expectMatchesReference(const Scene& scene, Vec3 textureColor = Vec3(1)) {
    constexpr int side = 48;
    const Stage stage = stageOf(scene);
    const QImage picture = render(scene, {side, side});
    const auto expectedAt = [&](Vec2 point) {
        return reference::displayed(scene, reference::trace(stage, point, Vec2(side), textureColor).color);
    };
    int lit = 0;
    int skipped = 0;
    double worst = 0;
    for (int pixel = 0; pixel < side * side; ++pixel) {
        const Vec2 center = Vec2(glm::ivec2(pixel % side, pixel / side)) + 0.5;
        const Vec3 expected = expectedAt(center);
        const QColor actual = picture.pixelColor(pixel % side, pixel / side);
        const Vec3 error = glm::abs(Vec3(actual.red(), actual.green(), actual.blue()) - expected);
        const double largest = std::max({error.x, error.y, error.z});
        const auto jumps = [&](Vec2 step) { return glm::distance(expectedAt(center + step / 50.0), expected) > 2; };
        if (largest > 1 && std::ranges::any_of(std::array<Vec2, 4>{{{1, 0}, {-1, 0}, {0, 1}, {0, -1}}}, jumps))
            ++skipped;
        else
            worst = std::max(worst, largest);
        lit += expected != Vec3(0) ? 1 : 0;
    }
    EXPECT_LE(worst, 2);
    EXPECT_LE(skipped, 5);
    EXPECT_GT(lit, side * side / 8);
    std::cout << "largest error " << worst << "/255, " << skipped << " pixels on an edge\n";
}

} // namespace lb::test
