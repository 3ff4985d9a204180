// Each way to draw a direction must match the density that it claims, by Pearson's χ² test.

#include "render/gpu.h"
#include "support/traced_scenes.h"
#include "trace/integrator.h"

#include <numbers>

namespace lb::test {
namespace {

constexpr int bands = 12;
constexpr int sectors = 24;
constexpr int stepsInCell = 16;
constexpr size_t drawnCount = 20'000;

/// They cover the sphere evenly.
std::vector<glm::vec3> evenDirections(int steps = stepsInCell) {
    std::vector<glm::vec3> directions;
    for (int row = 0; row < bands * steps; ++row) {
        for (int column = 0; column < sectors * steps; ++column) {
            const double z = 2 * (row + 0.5) / (bands * steps) - 1;
            const double turn = std::numbers::pi * (2 * (column + 0.5) / (sectors * steps) - 1);
            directions.emplace_back(std::sqrt(1 - z * z) * Vec2(std::cos(turn), std::sin(turn)), z);
        }
    }
    return directions;
}

size_t cellOf(glm::vec3 direction) {
    const int band = std::clamp(int((direction.z + 1) / 2 * bands), 0, bands - 1);
    const int sector =
        std::min(int((std::atan2(direction.y, direction.x) / std::numbers::pi + 1) / 2 * sectors), sectors - 1);
    return size_t(band) * sectors + size_t(sector);
}

/// By how many standard deviations χ² exceeds its mean. A drawn direction of no length is a refusal.
double misfit(const std::vector<glm::vec3>& drawn, const std::vector<glm::vec3>& even,
              const std::vector<float>& densities) {
    std::vector<double> expected(size_t(bands) * sectors);
    std::vector<double> counted(expected.size());
    for (size_t index = 0; index < even.size(); ++index)
        expected[cellOf(even[index])] +=
            densities[index] * 4 * std::numbers::pi / double(even.size()) * double(drawn.size());
    for (const glm::vec3 direction : drawn)
        counted[cellOf(direction)] += glm::length(direction) > 0.5F ? 1 : 0;
    double sum = 0;
    double rareExpected = 5;
    double rareCounted = 5;
    int cells = 1;
    for (size_t cell = 0; cell < expected.size(); ++cell) {
        if (expected[cell] < 5) {
            rareExpected += expected[cell];
            rareCounted += counted[cell];
        } else {
            sum += std::pow(counted[cell] - expected[cell], 2) / expected[cell];
            ++cells;
        }
    }
    return (sum + std::pow(rareCounted - rareExpected, 2) / rareExpected - cells) / std::sqrt(2 * cells);
}

std::vector<glm::vec2> randomPairs() {
    std::mt19937 random(7);
    std::vector<glm::vec2> pairs(drawnCount);
    for (glm::vec2& pair : pairs)
        pair = {fractionOf(uint32_t(random())), fractionOf(uint32_t(random()))};
    return pairs;
}

template <class Draw, class Density>
double misfitOf(Draw draw, Density density) {
    std::vector<glm::vec3> drawn;
    std::ranges::transform(randomPairs(), std::back_inserter(drawn), draw);
    const std::vector<glm::vec3> even = evenDirections(40);
    std::vector<float> densities;
    std::ranges::transform(even, std::back_inserter(densities), density);
    return misfit(drawn, even, densities);
}

std::shared_ptr<const TracedScene> tracedSceneOf(const Scene& scene) {
    return must(TracedScenes().of(stageOf(scene), {}));
}

constexpr double mostMisfit = 4;

TEST(TraceSamplers, TheTestRefusesAWrongDensity) {
    const auto cosine = [](glm::vec2 u) { return glm::vec3(inDisc(u), std::sqrt(1 - u.y)); };
    const auto power = [](float exponent) {
        return [=](glm::vec3 to) {
            return to.z > 0 ? (exponent + 1) * std::pow(to.z, exponent) / glm::two_pi<float>() : 0;
        };
    };
    EXPECT_LT(misfitOf(cosine, power(1)), mostMisfit);
    EXPECT_GT(misfitOf(cosine, power(1.2F)), mostMisfit);
}

TEST(TraceSamplers, TheSky) {
    const auto scene = tracedSceneOf(sceneOf(R"({"environment": {"builtin": "studio", "rotation": 70}})"));
    EXPECT_LT(misfitOf([&](glm::vec2 u) { return scene->sky.draw(u).direction; },
                       [&](glm::vec3 to) { return scene->sky.along(to).density; }),
              mostMisfit);
}

TEST(TraceSamplers, Panels) {
    for (const QString& type : QStringList{"rectangle", "disc"}) {
        const auto scene = tracedSceneOf(changed(
            {}, {R"(lights=[{"position": [0.3, 1, 0.2], "direction": [0.2, -1, 0.3], "size": [3, 2], "roll": 20}])",
                 "lights.0.type=" + type}));
        const Lamp& lamp = scene->lamps.at(0);
        const auto density = [&](glm::vec3 to) {
            const auto distance = lamp.distanceAlong({{}, to});
            return distance ? lamp.densityOf(to, *distance) : 0;
        };
        EXPECT_LT(misfitOf([&](glm::vec2 u) { return lamp.draw({}, u, false).direction; }, density), mostMisfit);
    }
}

TEST(TraceSamplers, GlowingTriangles) {
    const auto scene = tracedSceneOf(
        sceneOf(R"({"model": {"builtin": "cube", "detail": 2, "scale": [1, 0.6, 1.5]}, "material": {"emissive": 1}})"));
    const glm::vec3 from(0.1, 0, 0.2);
    const Path path;
    const auto density = [&](glm::vec3 to) {
        Sight sight(scene->pieces, path, Sight::Of::Path);
        const auto hit = scene->triangles->tree.nearest({from, to}, sight);
        return hit ? scene->glows.densityOf(*hit, to * hit->distance) : 0;
    };
    EXPECT_LT(misfitOf([&](glm::vec2 u) { return scene->glows.draw(from, u).direction; }, density), mostMisfit);
}

TEST(TraceSamplers, EachOfManyLightsIsAskedAsOftenAsIsClaimed) {
    Scene scene;
    for (int index = 0; index < 8; ++index)
        scene.lights.add({.intensity = index == 0 ? 30.0 : index, .position = {index, 2, 0}});
    const std::vector<Lamp> lamps = lampsOf(stageOf(scene));
    std::vector<double> counted(lamps.size());
    std::vector<double> expected(lamps.size());
    for (const glm::vec2 u : randomPairs()) {
        for (const AskedLamp& asked : chooseLamps(lamps, {}, {0, 1, 0}, u.x)) {
            ++counted[asked.index];
            expected[asked.index] = asked.chance * double(drawnCount);
        }
    }
    double sum = 0;
    for (size_t index = 0; index < lamps.size(); ++index)
        sum += std::pow(counted[index] - expected[index], 2) / expected[index];
    EXPECT_LT(sum, 8 + mostMisfit * 4);
}

TEST(TraceSamplers, APixelsNumbersFillEveryStratum) {
    for (const uint32_t use : {0U, 5U, 400U}) {
        for (int columns = 1; columns <= 256; columns *= 2) {
            std::set<std::pair<int, int>> strata;
            for (uint32_t sample = 0; sample < 256; ++sample) {
                const glm::vec2 u = Sampler(use + 77, sample).pair(use);
                strata.emplace(int(u.x * float(columns)), int(u.y * 256 / float(columns)));
            }
            EXPECT_EQ(strata.size(), 256);
        }
    }
}

/// Runs the shader on a surface that faces +Z.
double misfitOfLobes(Gpu& gpu, const QString& material, glm::vec3 toCamera, float side) {
    const Scene scene =
        changed(sceneOf(R"({"environment": "studio", "model": {"detail": 2}})"), {"material=" + material});
    const auto prepared = must(gpu.hits.prepare(gpu, stageOf(scene)));
    const std::vector<glm::vec3> even = evenDirections();
    const std::vector<glm::vec2> pairs = randomPairs();
    Wave wave;
    wave.runs = {{prepared->pieces.parts.at(0).group, 0, even.size()}};
    wave.mostRows = wave.rows();
    wave.questions.resize(even.size());
    wave.answers.resize(even.size());
    wave.questions.used.set();
    wave.answers.use(ShadingResult::Onward);
    wave.answers.use(ShadingResult::OfSky);
    for (size_t hit = 0; hit < even.size(); ++hit) {
        wave.questions.at(ShadingRequest::Normal, hit) = {0, 0, side, side};
        wave.questions.at(ShadingRequest::Tangent, hit) = {1, 0, 0, 1};
        wave.questions.at(ShadingRequest::ToCamera, hit) = {glm::normalize(toCamera), 0};
        wave.questions.at(ShadingRequest::Drawn, hit) = {pairs[hit % pairs.size()], 0, 0};
        wave.questions.at(ShadingRequest::ToSky, hit) = {even[hit], 0};
    }
    must(gpu.hits.answer(gpu, *prepared, wave));
    std::vector<glm::vec3> drawn;
    std::vector<float> densities;
    for (size_t hit = 0; hit < even.size(); ++hit) {
        densities.push_back(SignedDensity(wave.answers.at(ShadingResult::OfSky, hit).w).value);
        if (hit < pairs.size())
            drawn.emplace_back(wave.answers.at(ShadingResult::Onward, hit));
    }
    return misfit(drawn, even, densities);
}

TEST(TraceSamplers, TheLobesOfMaterials) {
    renderer(); // For its context.
    Gpu gpu;
    for (
        const char* material :
        {R"({"reflection": "lambert"})", R"({"reflection": "blinn-phong", "shininess": 20})",
         R"({"reflection": "pbr", "metallic": 1, "roughness": 0.5})",
         R"({"reflection": "pbr", "metallic": 0.7, "anisotropy": 0.8, "anisotropyRotation": 30, "clearcoat": 1, "clearcoatRoughness": 0.5})",
         R"({"reflection": "pbr", "diffuseTransmission": 0.4, "transmission": 0.5, "sheen": 0.5})",
         R"({"reflection": "pbr", "transmission": 1, "thickness": 1, "roughness": 0.7})"})
        for (const auto& [toCamera, side] :
             {std::pair(glm::vec3(0.2, 0.3, 1), 1.0F), {{1, -0.5, 0.5}, 1.0F}, {{0.6, 0.2, 1}, -1.0F}})
            EXPECT_LT(misfitOfLobes(gpu, material, toCamera, side), mostMisfit) << material << toCamera.x;
}

} // namespace
} // namespace lb::test
