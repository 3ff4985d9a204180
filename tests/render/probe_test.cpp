#include "glsl/shader_source.h"
#include "output/equation.h"
#include "output/plot.h"
#include "render/compare_layout.h"
#include "scene/reflection_models.h"
#include "support/lit_scene.h"
#include "support/reference.h"
#include "teaching/comparisons.h"

#include <numbers>

#include <QRegularExpression>

namespace lb::test {
namespace {

constexpr QSize probedSize(64, 48);

void expectProbeAddsUp(const Scene& scene, bool hasReference) {
    const Stage stage = stageOf(scene);
    const QImage picture = render(scene, probedSize, 1, {Depth::Float});
    for (const QPoint pixel : {QPoint(30, 17), QPoint(41, 22), QPoint(20, 27)}) {
        const Probe probe = must(renderer().probe(stage, probedSize, pixel));
        ASSERT_TRUE(probe.hit);
        EXPECT_THAT(probe.color, IsNear(radianceAt(picture, pixel.x(), pixel.y()), 0.003));
        EXPECT_THAT(typesetEquation(probe, scene), testing::Not(Mentions("{")));
        if (!hasReference)
            continue;
        const auto expected = reference::trace(stage, {pixel.x() + 0.5, pixel.y() + 0.5}, {64, 48});
        EXPECT_THAT(probe.position, IsNear(expected.position, 0.003));
        for (size_t light = 0; light < scene.lights.size(); ++light) {
            EXPECT_THAT(probe.lights[light].diffuse, IsNear(expected.lights[light].diffuse, 0.003));
            EXPECT_THAT(probe.lights[light].specular, IsNear(expected.lights[light].specular, 0.003));
        }
    }
}

TEST(Probe, AgreesWithTheReferenceAndThePixel) {
    for (const ReflectionModel& model : reflectionModels()) {
        for (const QString& how : QStringList{"flat", "gouraud", "mixed", "phong"}) {
            SCOPED_TRACE((model.key + ' ' + how).toStdString());
            expectProbeAddsUp(changed(litScene(), {"shading.reflection=" + model.key, "shading.interpolation=" + how}),
                              true);
        }
    }
}

/// Works out a formula as the probe shows it.
class Formula {
public:
    Formula(QString text, NamedValues values) : m_text(std::move(text.remove(' '))), m_values(std::move(values)) {}

    Vec3 sum() {
        Vec3 value = product();
        while (m_text.startsWith('+') || m_text.startsWith(u'−'))
            value += take("+") ? product() : take("−") ? -product() : Vec3(0);
        return value;
    }

    QString rest() const { return m_text; }

private:
    bool take(const QString& start) {
        const bool found = m_text.startsWith(start);
        m_text.remove(0, found ? start.size() : 0);
        return found;
    }

    Vec3 before(const QString& end) {
        const Vec3 value = sum();
        EXPECT_TRUE(take(end)) << m_text.toStdString();
        return value;
    }

    Vec3 product() {
        Vec3 value = power();
        while (m_text.startsWith(u'×') || m_text.startsWith('/'))
            value *= take("×") ? power() : take("/") ? 1.0 / power() : Vec3(1);
        return value;
    }

    Vec3 power() {
        const Vec3 base = atom();
        return take("<sup>") ? glm::pow(base, exponent()) : base;
    }

    Vec3 exponent() {
        const Vec3 value = atom();
        EXPECT_TRUE(take("</sup>"));
        return value;
    }

    Vec3 atom() {
        if (take("π"))
            return Vec3(std::numbers::pi);
        if (take("("))
            return before(")");
        if (take("max(")) {
            const Vec3 first = before(",");
            return glm::max(first, before(")"));
        }
        const QString word = QRegularExpression(R"(^(\{.*?\}|\d+))").match(m_text).captured();
        take(word);
        for (const auto& [name, value] : m_values)
            if (word == '{' + name + '}')
                return value;
        return Vec3(word.isEmpty() || word.startsWith('{') ? NAN : word.toDouble());
    }

    QString m_text;
    NamedValues m_values;
};

TEST(Probe, ItsFormulasGiveItsNumbers) {
    for (const ReflectionModel& model : reflectionModels()) {
        const Stage stage =
            stageOf(changed(litScene(), {"shading.reflection=" + model.key, "material.diffuseMap=uv-grid"}));
        const ProbeSite site = must(renderer().probe(stage, probedSize, {30, 17})).sites.at(0);
        for (const LightTerms& light : std::span(site.lights).first(3)) {
            ASSERT_GT(glm::dot(site.normal, light.toLight), 0);
            NamedValues values = light.values;
            values.insert(values.end(), site.values.begin(), site.values.end());
            for (const auto& [text, number] :
                 {std::pair(model.diffuseFormula, light.diffuse), {model.specularFormula, light.specular}}) {
                Formula formula(text.isEmpty() ? "0" : text, values);
                EXPECT_THAT(formula.sum(), IsNear(number, 1e-4)) << text.toStdString();
                EXPECT_EQ(formula.rest(), "");
            }
        }
    }
}

TEST(Probe, AddsUpWithMapsShadowsAndAnEnvironment) {
    for (const QString& how : QStringList{"gouraud", "phong"})
        expectProbeAddsUp(
            changed(litScene(), {"shading.interpolation=" + how, "shading.reflection=pbr", "environment=overcast",
                                 "occlusion=1", "lights.0.shadow=true", "material.diffuseMap=uv-grid",
                                 "material.normalMap=noise-normals", "material.roughnessMap=noise"}),
            false);
}

TEST(Probe, SeesThroughAMaskAndFindsPointsAndLines) {
    const Folder folder;
    const Scene masked = changed({}, {"material.alphaMode=mask", "material.opacity=0.2",
                                      R"(props=[{"builtin": "cube", "position": [0, 0, -3]}])"});
    EXPECT_EQ(must(renderer().probe(stageOf(masked), {33, 33}, {16, 16})).object, 1U);

    const Scene thin =
        changed(withMesh({}, folder.write("a.obj", "v -1 -0.3 0\nv 1 0.4 0.5\nv 0.1 0.8 0\nl 1 2\np 3\n")),
                {"material.diffuse=1"});
    const Stage stage = stageOf(thin);
    const QImage picture = render(thin, {24, 24});
    int disagreements = 0;
    for (int pixel = 0; pixel < 24 * 24; ++pixel)
        disagreements += int(must(renderer().probe(stage, {24, 24}, {pixel % 24, pixel / 24})).hit !=
                             (picture.pixelColor(pixel % 24, pixel / 24) != Qt::black));
    EXPECT_LE(disagreements, 2); // Drivers may end a line a pixel early or late.
}

TEST(Probe, TheCommandGivesJson) {
    const QStringList arguments{"probe", dataPath("version-1.lbscene"), "--size", "64x48", "--json", "--pixel"};
    const Json hit = must(parseJson(run(arguments + QStringList{"32,26"}).out.toUtf8()));
    EXPECT_EQ(hit["hit"], true);
    EXPECT_EQ(hit["lights"].size(), 3U);
    EXPECT_EQ(hit["sites"].size(), 3U);
    EXPECT_GT(hit["color"][0].get<double>() + hit["color"][1].get<double>(), 0);
    EXPECT_EQ(must(parseJson(run(arguments + QStringList{"0,0"}).out.toUtf8()))["hit"], false);
    EXPECT_EQ(run(arguments + QStringList{"64,0"}).status, 2);
}

TEST(Views, TheTermsAddUpToTheResult) {
    const Scene scene = changed(litScene(), {"environment=overcast", "shading.interpolation=mixed"});
    Vec3 sum(0);
    for (const QString& term : QStringList{"ambient", "environment", "diffuse", "specular", "emissive"})
        sum += centerRadiance(changed(scene, {"inspect.view=" + term}));
    EXPECT_THAT(sum, IsNear(centerRadiance(scene), 1e-5));
}

TEST(Views, InputsAreShownAsTheyAre) {
    const Scene scene = changed({}, {"model.builtin=cube", "material.roughness=0.3", "material.opacity=0.6",
                                     R"(lights=[{"type": "directional", "direction": [0, -3, -4]}])"});
    const std::vector<std::pair<QString, Vec3>> views{{"n-dot-l", Vec3(0.8)}, {"normals", {0.5, 0.5, 1}},
                                                      {"uvs", {0.5, 0.5, 0}}, {"roughness", Vec3(0.3)},
                                                      {"opacity", Vec3(0.6)}, {"shadow", Vec3(1)}};
    for (const auto& [view, expected] : views)
        EXPECT_THAT(centerRadiance(changed(scene, {"inspect.view=" + view})), IsNear(expected, 1e-3))
            << view.toStdString();
}

TEST(Compare, EachCellIsItsVariationsOwnPicture) {
    Scene scene = litScene();
    scene.compare = {.layout = CompareLayout::Grid, .variations = interpolationVariations()};
    for (Variation& variation : scene.compare.variations)
        variation.label.clear();
    const QImage flat = render(changed(litScene(), {"shading.interpolation=flat"}));
    const QImage smooth = render(litScene());
    const QRect inside(2, 0, 60, 64);
    EXPECT_EQ(largestDifference(render(scene, {192, 64}).copy(inside), flat.copy(inside)), 0);
    EXPECT_EQ(largestDifference(render(scene, {192, 64}).copy(inside.translated(128, 0)), smooth.copy(inside)), 0);

    scene.compare.variations.erase(scene.compare.variations.begin() + 1);
    const QImage wipe = render(changed(scene, {"compare.layout=wipe"}));
    EXPECT_EQ(wipe.pixel(26, 28), flat.pixel(26, 28));
    EXPECT_EQ(wipe.pixel(38, 28), smooth.pixel(38, 28));
    EXPECT_NEAR(qRed(render(changed(scene, {"compare.layout=difference", "compare.gain=2"})).pixel(26, 28)),
                2 * std::abs(qRed(flat.pixel(26, 28)) - qRed(smooth.pixel(26, 28))), 2);
}

TEST(Compare, TheCellsOfAnUnevenGridHaveOneScale) {
    Scene scene = litScene();
    scene.compare = {.layout = CompareLayout::Grid, .variations = interpolationVariations()};
    const std::vector<Cell> cells = cellsOf(stageOf(scene), {600, 800});
    ASSERT_NE(cells[0].area.width(), cells[2].area.width());
    const auto heightOfUnit = [](const Cell& cell) { return cell.project(Vec3(0)).y - cell.project({0, 1, 0}).y; };
    EXPECT_NEAR(heightOfUnit(cells[2]), heightOfUnit(cells[0]), 0.01);
}

TEST(Plots, EnergyMatchesTheClosedForms) {
    const Stage stage = stageOf(changed({}, {R"(plot={"kind": "energy", "models": ["lambert", "phong"]})",
                                             R"(material={"diffuse": 0.8, "specular": 1, "shininess": 6})"}));
    const Plot plot = must(Plot::of(renderer(), stage, stage.materials[0]));
    EXPECT_THAT(plot.curves[0].values, testing::Each(testing::DoubleNear(0.8, 0.004)));
    EXPECT_NEAR(plot.curves[1].values[0], 0.8 + 2.0 / (6 + 2), 0.004);
    const Folder folder;
    must(plot.save(folder.path("a.csv")));
    must(plot.save(folder.path("a.svg")));
    EXPECT_THAT(contentOf(folder.path("a.csv")), Mentions("light angle,Lambert,Phong\n0,0.8"));
    EXPECT_THAT(contentOf(folder.path("a.svg")), Mentions("<polyline"));
}

TEST(CustomShader, RestatingBlinnPhongGivesItsPicture) {
    Scene custom = changed(litScene(), {"shading.reflection=custom", "environment=overcast", "shader.uniforms.gain=1"});
    custom.shader.source = "uniform float gain = 0.0; // slider 0 2\n"
                           "Reflected reflection(Surface s, vec3 L) { // größer\n"
                           "    float peak = pow(max(dot(s.N, normalize(L + s.V)), 0.0), s.n);\n"
                           "    return Reflected(s.T * s.Kd * dot(s.N, L), s.Ks * peak * gain);\n}";
    for (const QString& how : QStringList{"flat", "gouraud", "mixed", "phong"}) {
        const Scene scene = changed(custom, {"shading.interpolation=" + how});
        EXPECT_LE(largestDifference(render(scene), render(changed(scene, {"shading.reflection=blinn-phong"}))), 1);
    }
    expectProbeAddsUp(custom, false);
}

TEST(CustomShader, ErrorsNameTheUsersLine) {
    const QString start = "// one\nReflected reflection(Surface s, vec3 L) {\n";
    EXPECT_THAT(errorOf(renderer().checkCustomShader(start + "  vec3 a = nope;\n  return Reflected(a, a);\n}")),
                testing::AllOf(Mentions("line 3: "), Mentions("nope")));
    EXPECT_THAT(errorOf(renderer().checkCustomShader(start + "\n  return Reflected(L, L;\n}")), Mentions("line 4: "));
    EXPECT_THAT(errorOf(renderer().checkCustomShader(start + "  return Reflected(L, L);\n")), Mentions("line 3: "));
    for (const QString& example : QStringList{"toon", "gooch", "minnaert", "ward"}) {
        Scene scene = changed(litScene(), {"shading.reflection=custom"});
        scene.shader.source = shaderFile("examples/" + example + ".glsl");
        EXPECT_GT(largestDifference(render(scene), render(litScene())), 10) << example.toStdString();
    }
}

} // namespace
} // namespace lb::test
