#include "analysis/brdf_error.h"
#include "analysis/fit.h"
#include "analysis/report_card.h"
#include "measured/measured_files.h"
#include "output/annotations.h"
#include "output/equation.h"
#include "output/model_export.h"
#include "output/plot.h"
#include "storage/scene_file.h"
#include "support/measured_files.h"
#include "support/reference.h"
#include "support/support.h"

namespace lb::test {
namespace {

const Material knownMetal{.reflection = "pbr", .diffuse = {0.7, 0.4, 0.15}, .roughness = 0.35, .metallic = 0.6};

Vec3 colorOfKnown(Vec3 toLight, Vec3 toCamera) {
    const reference::Terms terms = reference::reflected("pbr", knownMetal, Vec3(1), {0, 0, 1}, toLight, toCamera);
    return terms.diffuse + terms.specular;
}

QString knownTable(const Folder& folder) {
    return folder.write("known.binary",
                        merlFile([](Vec3 l, Vec3 v) { return colorOfKnown(l, v) / (M_PI * l.z); }, {90, 45, 30}));
}

Scene measuredBall(const QString& file, const QStringList& more = {}) {
    return changed({}, QStringList{"material.reflection=measured", "material.measured=" + file} + more);
}

std::vector<Color> colorsOfTable(const QString& file, const std::vector<DirectionPair>& pairs) {
    const Stage stage = stageOf(measuredBall(file));
    return must(renderer().reflectedColors(stage, stage.materials[0], "measured", pairs));
}

TEST(Merl, ATableOfAKnownModelReadsBackAsThatModel) {
    const Folder folder;
    const std::vector<DirectionPair> pairs = comparedDirections();
    const std::vector<Color> colors = colorsOfTable(knownTable(folder), pairs);
    for (size_t index = 0; index < pairs.size(); ++index) {
        const Vec3 expected = colorOfKnown(pairs[index].toLight, pairs[index].toCamera);
        ASSERT_THAT(colors[index], IsNear(expected, std::max(0.03 * expected.r, 0.005))) << index;
    }
}

TEST(Merl, TheReportCardAllowsForNoiseButNotForAFault) {
    const Folder folder;
    const auto failedBy = [&](const std::function<double(Vec3, Vec3)>& albedo) {
        const Stage stage = stageOf(measuredBall(folder.write(
            "a.binary", merlFile([&](Vec3 l, Vec3 v) { return Vec3(albedo(l, v) / M_PI); }, {45, 45, 45}))));
        QString keys;
        for (const Verdict& verdict : must(reportCard(renderer(), stage, stage.materials[0])))
            keys += verdict.passes ? QString() : verdict.key;
        return keys;
    };
    // White paper as an instrument sees it: a few percent of noise, and far too bright near the horizon.
    EXPECT_EQ(
        failedBy([](Vec3 l, Vec3 v) { return (0.98 + 0.06 * std::sin(40 * l.z + 23 * v.x)) * (l.z < 0.12 ? 1.5 : 1); }),
        "");
    EXPECT_EQ(failedBy([](Vec3, Vec3) { return 1.15; }), "energy");

    const auto cardOfRgl = run({"check", dataPath("measured/ramp.bsdf")});
    EXPECT_THAT(cardOfRgl.out, Mentions("not reciprocal, even for a measurement"));
}

TEST(Merl, AnExportSaysThatItLosesTheTable) {
    const Folder folder;
    for (const char* name : {"a.glb", "a.obj"})
        EXPECT_THAT(
            must(exportModel(stageOf(measuredBall(dataPath("measured/grey.binary"))), folder.path(name))).join('\n'),
            Mentions("measured table"));
}

TEST(Merl, TheFitRanksItsModelFirstAndFindsItsValues) {
    const Folder folder;
    const Finished done = run({"fit", knownTable(folder), "--json", "-o", folder.path("fit.lbscene")});
    const Json json = must(parseJson(done.out.toUtf8()));
    EXPECT_EQ(json["model"], "pbr");
    EXPECT_LT(json["error"].get<double>(), 0.005);
    EXPECT_GT(json["ranking"][1]["error"].get<double>(), json["error"].get<double>());
    EXPECT_EQ(json["ranking"].size(), 6U);
    const Material saved =
        resolved(must(must(readSceneFile(folder.path("fit.lbscene"))).appliedTo({})).scene.model().material);
    EXPECT_THAT(saved.diffuse / knownMetal.diffuse, IsNear(Vec3(1), 0.05));
    EXPECT_NEAR(saved.roughness / knownMetal.roughness, 1, 0.05);
    EXPECT_NEAR(json["material"]["metallic"].get<double>() / knownMetal.metallic, 1, 0.05);
}

TEST(Fit, MovesTheSlidersOfAUsersModelAndCanBeCancelled) {
    const Folder folder;
    const QString table = folder.write(
        "a.binary",
        merlFile([](Vec3 l, Vec3 v) { return Vec3(0.1, 0.2, 0.05) + std::pow(glm::normalize(l + v).z, 40); },
                 {60, 20, 10}));
    const QString model = folder.write(
        "m.brdf", "analytic\n::begin parameters\nfloat n 1 1000 300\ncolor c 1 1 1\n::end parameters\n::begin shader\n"
                  "vec3 BRDF(vec3 L, vec3 V, vec3 N, vec3 X, vec3 Y) { return c + pow(dot(N, normalize(L + V)), n); "
                  "}\n::end shader");
    const Json json =
        must(parseJson(run({"fit", table, "--model", model, "--json", "-o", folder.path("p.lbscene")}).out.toUtf8()));
    EXPECT_NEAR(json["uniforms"]["n"].get<double>(), 40, 2);
    EXPECT_NEAR(json["uniforms"]["c"][1].get<double>(), 0.2, 0.01);
    const Scene lit = changed({}, {R"(lights=[{"type": "directional", "direction": [0.5, 0, -1], "intensity": 0.3}])"});
    EXPECT_LT(meanDifference(render(must(must(readSceneFile(folder.path("p.lbscene"))).appliedTo(lit)).scene),
                             render(changed(lit, {"material.reflection=measured", "material.measured=" + table}))),
              0.3);
    EXPECT_EQ(run({"fit", table, "--model", "fong"}).status, 2);

    const Stage stage = stageOf(measuredBall(table));
    Progress progress;
    progress.cancelled = true;
    EXPECT_THAT(errorOf(fitModels(renderer(), stage, stage.materials[0], {"pbr"}, progress)), Mentions("cancelled"));
}

TEST(Measured, IsLitLikeTheModelThatItWasMadeFrom) {
    const Folder folder;
    const Scene table = measuredBall(knownTable(folder), {"model.detail=24"});
    const Scene model = changed(
        table, {R"(material={"reflection": "pbr", "diffuse": [0.7, 0.4, 0.15], "roughness": 0.35, "metallic": 0.6})"});
    const QString sun = R"(lights=[{"type": "directional", "direction": [1, -1, -1]}])";
    for (
        const QStringList& light :
        {QStringList{sun},
         {sun, "shading.interpolation=gouraud"},
         {sun, "shading.pipeline=deferred"},
         {sun, "shading.transport=traced"},
         {R"(lights=[{"type": "rectangle", "position": [0, 3, 2], "direction": [0, -3, -2], "size": [2, 2], "intensity": 8}])"}})
        EXPECT_LT(
            meanDifference(render(changed(table, light), {48, 48}, 16), render(changed(model, light), {48, 48}, 16)),
            0.3)
            << light.last().toStdString();
    for (const char* sky : {"environment=studio", "environment=sunset"})
        EXPECT_LT(meanDifference(render(changed(table, {sky}), {48, 48}, 24),
                                 render(changed(table, {sky, "shading.transport=traced"}), {48, 48}, 256)),
                  1)
            << sky;

    const Scene probed = changed(table, {sun});
    const Probe probe = must(renderer().probe(stageOf(probed), {33, 33}, {14, 14}));
    EXPECT_THAT(probe.color, IsNear(radianceAt(render(probed, {33, 33}, 1, {Depth::Float}), 14, 14), 2e-3));
    EXPECT_THAT(typesetEquation(probe, probed), testing::Not(Mentions("{")));

    const Stage sliced = stageOf(changed(model, {"plot.kind=slice", R"(plot.models=["measured", "pbr"])"}));
    const Plot slices = must(Plot::of(renderer(), sliced, sliced.materials[0]));
    const size_t cell = 20 * Plot::sliceSide + 30;
    const auto [toLight, toCamera] =
        directionsAt(glm::radians(Plot::halfAngleAt(30)), glm::radians(Plot::differenceAngleAt(20)), M_PI_2, 0);
    for (const Plot::Curve& curve : slices.curves)
        EXPECT_THAT(curve.slice.at(cell), IsNear(colorOfKnown(toLight, toCamera) / toLight.z, 0.01));
}

TEST(Rgl, UndoesTheWarpOfIsotropicAndAnisotropicFiles) {
    const Folder folder;
    const Vec3 toLight = glm::normalize(Vec3(0.1, 0.7, 1));
    const Vec3 toCamera = glm::normalize(Vec3(0.4, 0.2, 1));
    const Vec3 half = glm::normalize(toLight + toCamera);
    for (const bool isAnisotropic : {false, true}) {
        const QString file = folder.write(isAnisotropic ? "a.bsdf" : "i.bsdf",
                                          rglFile(isAnisotropic ? rampFields({-3.14F, 0, 3.14F}) : rampFields()));
        const double turn = std::atan2(half.y, half.x) - (isAnisotropic ? 0 : std::atan2(toCamera.y, toCamera.x));
        EXPECT_THAT(colorsOfTable(file, {{toLight, toCamera}})[0],
                    IsNear(M_PI * Vec3(std::acos(half.z) / M_PI_2, turn / (2 * M_PI) + 0.5, 1), 0.01));
    }
}

TEST(Rgl, AnEvenSpectrumIsGrey) {
    std::vector<RglField> fields = rampFields();
    fields.back() = {"spectra", {1, 2, 5, 2, 2}, std::vector(40, 0.25F)};
    fields.push_back({"wavelengths", {5}, {420, 470, 540, 600, 650}});
    EXPECT_THAT(must(readRgl(rglFile(fields))).first({0, 0, 1}, {0, 0, 1}), IsNear(Vec3(0.25), 1e-5));
}

TEST(Measured, ABadFileNamesItselfAndItsCause) {
    const Folder folder;
    const QByteArray merl = merlFile([](Vec3, Vec3) { return Vec3(1); }, {3, 3, 3});
    const QByteArray rgl = rglFile(rampFields());
    const auto with = [](size_t index, const RglField& field) {
        std::vector<RglField> fields = rampFields();
        fields[index] = field;
        return rglFile(fields);
    };
    for (const auto& [name, bytes, cause] : std::vector<std::tuple<QString, QByteArray, QString>>{
             {"a.binary", merl.chopped(1), "cut short"},
             {"a.binary", QByteArray(12, 0x7f), "each count must be"},
             {"a.bsdf", merl, "not an RGL file"},
             {"a.bsdf", rgl.chopped(1), "rgb runs past the end"},
             {"a.bsdf", rgl.left(40), "cut short"},
             {"a.bsdf", with(2, {"sigma", {1ULL << 40, 2}, {1}}), "the limit is"},
             {"a.bsdf", with(2, {"sigma", {2, 2}, {1, NAN, 1, 1}}), "not a number"},
             {"a.bsdf", with(3, {"other", {1}, {1}}), "no table ndf"},
             {"a.bsdf", with(1, {"theta_i", {1}, {0}}), "vndf has sizes"}})
        EXPECT_THAT(errorOf(loadMeasurement(folder.write(name, bytes))),
                    testing::AllOf(Mentions(name), Mentions(cause)));
    for (qsizetype length = 0; length < rgl.size(); ++length)
        EXPECT_FALSE(readRgl(rgl.left(length))) << length;
}

} // namespace
} // namespace lb::test
