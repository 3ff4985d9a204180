#include "output/equation.h"
#include "output/plot.h"
#include "output/side_view.h"
#include "render/compare_layout.h"
#include "scene/color.h"
#include "support/lit_scene.h"
#include "teaching/comparisons.h"

namespace lb::test {
namespace {

TEST(PerVertex, AHighlightFollowsTheBlendOfTheCornersVectors) {
    const Scene floor = sceneOf(R"({"model": {"builtin": "plane", "detail": 1}, "camera": {"position": [0.2, 1.5, 1.5]},
        "lights": [{"position": [0.3, 0.6, -0.4]}], "material": {"diffuse": 0, "specular": 1, "shininess": 4}})");
    const auto probed = [](const Scene& scene) { return must(renderer().probe(stageOf(scene), {33, 33}, {18, 15})); };
    const Probe corners = probed(changed(floor, {"shading.interpolation=gouraud"}));
    const Vec3 up(0, 1, 0);
    const auto vectorsAtPoint = [&](Vec3 point) {
        const Vec3 toLight = glm::normalize(floor.lights[0].position - point);
        const Vec3 toCamera = glm::normalize(floor.camera.position - point);
        return glm::dmat3(glm::reflect(-toLight, up), toCamera, glm::normalize(toLight + toCamera));
    };
    glm::dmat3 blend(0);
    for (const ProbeSite& corner : corners.sites)
        blend += vectorsAtPoint(corner.position) * corner.diffuseWeight;
    const glm::dmat3 exact = vectorsAtPoint(corners.position);
    for (const auto& [vector, model, cosine] : {std::tuple("r", "phong", glm::dot(glm::normalize(blend[0]), exact[1])),
                                                {"v", "phong", glm::dot(exact[0], glm::normalize(blend[1]))},
                                                {"h", "blinn-phong", glm::normalize(blend[2]).y}}) {
        const Scene scene = changed(floor, {QString("shading.perVertex=") + vector,
                                            QString("shading.reflection=") + model, "shading.pipeline=deferred"});
        EXPECT_NEAR(radianceAt(render(scene, {33, 33}, 1, {Depth::Float}), 18, 15).x, std::pow(cosine, 4), 2e-3)
            << vector;
        EXPECT_NEAR(probed(scene).color.x, std::pow(cosine, 4), 2e-3) << vector;
        EXPECT_GT(std::abs(probed(changed(scene, {"shading.perVertex=none"})).color.x - std::pow(cosine, 4)), 5e-3)
            << vector;
    }
}

TEST(MixedSpaces, TheLightFollowsTheCamera) {
    const Scene scene =
        sceneOf(R"({"lights": [{"type": "directional", "direction": [0, 0, -1]}], "camera": {"position": [4, 0, 0]},
        "shading": {"reflection": "lambert"}, "material": {"diffuse": 1}})");
    EXPECT_NEAR(centerRadiance(scene).x, 0, 0.01);
    EXPECT_NEAR(centerRadiance(changed(scene, {"mistakes.mixedSpaces=true"})).x, 1, 0.01);
}

TEST(ProbeFigures, ShowOnlyTheModelsVectorsAndGouraudsSum) {
    const Probe probe = must(renderer().probe(
        stageOf(changed(litScene(), {"shading.interpolation=gouraud", "material.emissive=0"})), {33, 33}, {16, 16}));
    for (const auto& [model, names] : {std::pair("lambert", "NL"),
                                       {"oren-nayar", "NVL"},
                                       {"phong", "NVLR"},
                                       {"blinn-phong", "NVLH"},
                                       {"measured", "NVLH"}}) {
        QString found;
        for (const NamedVector& vector :
             vectorsAt(probe.sites[0], probe.sites[0].lights.data(), vectorsUsedBy(reflectionModel(model).source)))
            found += vector.name;
        EXPECT_EQ(found, names);
    }
    EXPECT_THAT(typesetEquation(probe, litScene(), EquationLength::Brief),
                testing::AllOf(Mentions("blend ="),
                               Mentions("<b>(" + QString::number(std::round(probe.color.r * 1000) / 1000))));
}

TEST(Spectrum, PeaksAtTheLightsWavelengthAndTheScreensCopyHasItsColour) {
    Scene scene = changed({}, {"lights=[{}]"});
    scene.lights[0].color = colorOfWavelength(590);
    const Plot single = Plot::ofSpectrum(scene);
    EXPECT_EQ(
        single.angles[size_t(std::ranges::max_element(single.curves[0].values) - single.curves[0].values.begin())],
        590);
    scene.lights[0].color = {0.8, 0.5, 0.9};
    const Plot mixed = Plot::ofSpectrum(scene);
    Color sum(0);
    for (size_t index = 0; index < mixed.angles.size(); ++index)
        sum += rgbOfWavelength(mixed.angles[index]) * mixed.curves.back().values[index];
    EXPECT_THAT(sum * 0.8 / sum.r, IsNear(scene.lights[0].color, 1e-6));
}

TEST(CompareGrid, FourLieTwoByTwo) {
    Scene scene;
    scene.compare = {.layout = CompareLayout::Grid,
                     .variations = reflectionVariations({"lambert", "phong", "pbr", "blinn-phong"})};
    EXPECT_EQ(cellsOf(stageOf(scene), {1000, 400})[3].area, QRect(500, 200, 500, 200));
}

} // namespace
} // namespace lb::test
