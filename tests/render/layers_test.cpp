#include "output/equation.h"
#include "scene/color.h"
#include "scene/material_inputs.h"
#include "scene/reflection_models.h"
#include "support/lit_scene.h"
#include "support/reference_layers.h"
#include "support/reference_picture.h"

namespace lb::test {
namespace {

const std::map<std::string, QStringList>& layerSettings() {
    static const auto settings = [] {
        std::map<std::string, QStringList> each{
            {"specular", {"ior=2", "specularWeight=0.7", "specularTint=[1,0.5,0.2]"}},
            {"anisotropy", {"anisotropy=0.8", "anisotropyRotation=30"}},
            {"iridescence", {"iridescence=0.9", "iridescenceIor=1.8", "iridescenceThickness=350"}},
            {"sheen", {"sheen=[0.2,0.4,0.9]", "sheenRoughness=0.6"}},
            {"clearcoat", {"clearcoat=0.8", "clearcoatRoughness=0.3"}},
            {"glass",
             {"transmission=0.6", "thickness=0.3", "attenuationColor=[0.9,0.5,0.7]", "attenuationDistance=0.5",
              "dispersion=2"}},
            {"translucency", {"diffuseTransmission=0.6", "diffuseTransmissionColor=[0.4,0.9,0.2]"}}};
        QStringList all;
        for (const auto& [name, keys] : each)
            all << keys;
        each["all"] = all;
        each["unlit"] = QStringList{"unlit=true", "clearcoat=1"};
        for (auto& [name, keys] : each) {
            for (QString& key : keys)
                key.prepend("material.");
            keys << "material.reflection=pbr";
        }
        return each;
    }();
    return settings;
}

/// The coarse sphere without its UVs, and with a light behind it as well.
Scene layeredScene(const Folder& folder, const std::string& layer) {
    const Stage stage = stageOf(litScene());
    const Mesh& mesh = *stage.model().mesh;
    QString text;
    for (const glm::vec3& at : mesh.positions)
        text += QString("v %1 %2 %3\nvn %1 %2 %3\n").arg(at.x).arg(at.y).arg(at.z);
    mesh.forEachTriangle([&](uint32_t first) {
        text += QString("f %1//%1 %2//%2 %3//%3\n")
                    .arg(mesh.indices[first] + 1)
                    .arg(mesh.indices[first + 1] + 1)
                    .arg(mesh.indices[first + 2] + 1);
    });
    // The camera sees neither pole, where the tangent has no direction.
    return changed(litScene(), QStringList{"model.file=" + folder.write("ball.obj", text.toUtf8()),
                                           "camera.position=[1,0.1,2.8]", "lights.3.enabled=true", "lights.3.ambient=0",
                                           "lights.3.position=[-1.5,0.3,-3]", "lights.3.intensity=0.3"} +
                                   layerSettings().at(layer));
}

QString evenSky(const Folder& folder) {
    return folder.write("even.hdr", "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 2 +X 4\n" +
                                        QByteArray("\x80\x80\x80\x81").repeated(8));
}

class EachLayer : public testing::TestWithParam<std::string> {};

TEST_P(EachLayer, MatchesTheReferenceUnderEveryInterpolation) {
    const Folder folder;
    for (const QString& how : QStringList{"interpolation=flat", "interpolation=gouraud", "interpolation=mixed",
                                          "pipeline=forward", "pipeline=deferred"})
        expectMatchesReference(changed(layeredScene(folder, GetParam()), {"shading." + how}));
}

TEST_P(EachLayer, GainsNothingInAWhiteFurnace) {
    const Folder folder;
    const Scene furnace = changed({}, layerSettings().at(GetParam()) +
                                          QStringList{"environment=" + evenSky(folder), "environment.visible=true",
                                                      "camera.fov=30", "material.diffuse=1"});
    for (const double roughness : {0.0, 0.3, 0.6, 1.0}) {
        for (const int metallic : {0, 1}) {
            QStringList white{QString("material.roughness=%1").arg(roughness),
                              QString("material.metallic=%1").arg(metallic),
                              QString("material.sheenRoughness=%1").arg(roughness)};
            if (GetParam() == "sheen")
                white << "material.sheen=1";
            const Scene scene = changed(furnace, white);
            const QImage picture = render(scene, {65, 65}, 1, {Depth::Float});
            for (int x = 0; x <= 32; ++x)
                for (int channel = 0; channel < 3; ++channel)
                    ASSERT_LE(radianceAt(picture, x, 32)[channel], 1.03) << roughness << ' ' << metallic << ' ' << x;
            EXPECT_GT(luminance(radianceAt(picture, 32, 32)), 0.3);
        }
    }
}

TEST_P(EachLayer, IsProbedTermByTerm) {
    const Folder folder;
    const Scene scene = changed(layeredScene(folder, GetParam()),
                                {"environment=sunset", "environment.visible=true", "lights.0.shadow=true"});
    const Probe probe = must(renderer().probe(stageOf(scene), {33, 33}, {16, 16}));
    EXPECT_THAT(probe.color, IsNear(centerRadiance(scene), 0.003));
    EXPECT_THAT(typesetEquation(probe, scene), testing::Not(Mentions("{")));
    for (const LightTerms& light : probe.sites[0].lights) {
        if (GetParam() == "unlit")
            break;
        const std::map<QString, Vec3> v(light.values.begin(), light.values.end());
        const Vec3 cosine = glm::abs(v.at("N·L"));
        EXPECT_THAT(v.at("underCoat") * v.at("underSheen") * v.at("entering") * v.at("matte") * v.at("Ed") * cosine,
                    IsNear(light.diffuse, 1e-4));
        EXPECT_THAT(v.at("Es") *
                        (v.at("underCoat") * (v.at("underSheen") * M_PI * cosine * v.at("F") * v.at("D") * v.at("Vis") +
                                              v.at("sheen")) +
                         v.at("coat")),
                    IsNear(light.specular, 1e-4));
    }
}

INSTANTIATE_TEST_SUITE_P(Layers, EachLayer,
                         testing::Values("specular", "anisotropy", "iridescence", "sheen", "clearcoat", "glass",
                                         "translucency", "unlit", "all"),
                         [](const auto& info) { return info.param; });

TEST(Layers, TheReferenceAndTheShadersGiveTheWorkedValues) {
    const Json worked = must(readJsonFile(dataPath("worked-layers.json")));
    const auto vector = [](const Json& json) {
        return Vec3(json[0].get<double>(), json[1].get<double>(), json[2].get<double>());
    };
    for (const Json& example : worked["cases"]) {
        Json keys = worked["material"];
        keys.update(example["layers"]);
        const Material material = resolved(sceneOf(formatJson({{"material", keys}})).model().material);
        const Vec3 toLight = glm::normalize(vector(example["toLight"]));
        const Vec3 toCamera = glm::normalize(vector(example["toCamera"]));
        const auto matches = IsNear(vector(example["color"]), keys.contains("sheen") ? 1e-3 : 2e-5);
        const auto terms = reference::layered(material, Vec3(1), vector(worked["normal"]), vector(worked["tangent"]),
                                              toLight, toCamera);
        EXPECT_THAT(terms.diffuse + terms.specular, matches) << keys;
        EXPECT_THAT(must(renderer().reflectedColors({}, material, "pbr", {{toLight, toCamera}}))[0], matches) << keys;
    }
}

TEST(Layers, AFilmsColoursAreThoseOfASpectralSum) {
    double sum = 0;
    double worst = 0;
    int count = 0;
    for (const double baseF0 : {0.0, 0.04, 0.3, 0.8}) {
        for (const double ior : {1.33, 1.8}) {
            for (int thickness = 100; thickness <= 1000; thickness += 75) {
                for (const double cosine : {1.0, 0.7, 0.4}) {
                    // A white metal's highlight is D·Vis alone.
                    const Material mirror{.diffuse = Color(1), .metallic = 1};
                    const Material filmed{.diffuse = Color(baseF0),
                                          .metallic = 1,
                                          .others = {{"iridescence", 1.0},
                                                     {"iridescenceIor", ior},
                                                     {"iridescenceThickness", double(thickness)}}};
                    const double sine = std::sqrt(1 - cosine * cosine);
                    const auto shown = [&](const Material& material) {
                        return must(renderer().reflectedColors({}, material, "pbr",
                                                               {{Vec3(sine, 0, cosine), Vec3(-sine, 0, cosine)}}))[0];
                    };
                    const Vec3 error = glm::abs(shown(filmed) / shown(mirror) -
                                                reference::spectralFilm(ior, thickness, baseF0, cosine));
                    sum += error.r + error.g + error.b;
                    count += 3;
                    worst = std::max({worst, error.r, error.g, error.b});
                }
            }
        }
    }
    std::cout << "mean error " << sum / count << ", largest " << worst << '\n';
    EXPECT_LT(sum / count, 0.015);
    EXPECT_LT(worst, 0.1);
}

TEST(Layers, EachMapMultipliesItsInput) {
    const Folder folder;
    const QString grey = folder.write("grey.png", filledPicture(QColor(153, 153, 153)));
    const Scene all =
        changed(litScene(),
                layerSettings().at("all") + QStringList{"display.encoding=linear", "material.iridescenceThicknessMin=0",
                                                        "lights.0.direction=[2,-1,1]", "display.background=0.4"});
    const Material material = stageOf(all).materials[0];
    QStringList maps;
    QStringList values;
    for (const MaterialInput& input : materialInputs()) {
        if (!input.isLayers || !input.map || !input.hasValue() || input.map->content == MapContent::Directions)
            continue;
        const Color dimmed = 0.6 * (input.isColor() ? material.color(input.key) : Color(material.number(input.key)));
        maps << "material." + input.map->key + '=' + folder.write(input.key + ".png", QImage(grey));
        values << "material." + input.key +
                      (input.isColor() ? QString("=[%1,%2,%3]").arg(dimmed.r).arg(dimmed.g).arg(dimmed.b)
                                       : QString("=%1").arg(dimmed.r));
    }
    EXPECT_EQ(maps.size(), 12);
    EXPECT_LE(largestDifference(render(changed(all, maps)), render(changed(all, values))), 1);
    EXPECT_GT(largestDifference(render(changed(all, maps)), render(all)), 20);
}

TEST(Layers, ADirectionMapTurnsTheGrainAndACoatHasItsOwnNormals) {
    const Folder folder;
    const Scene brushed = changed(litScene(), {"material.reflection=pbr", "material.metallic=1",
                                               "material.anisotropy=1", "material.anisotropyRotation=20"});
    const QImage mapped = render(
        changed(brushed, {"material.anisotropyMap=" + folder.write("d.png", filledPicture(QColor(255, 255, 153)))}));
    EXPECT_LE(largestDifference(
                  mapped, render(changed(brushed, {"material.anisotropy=0.6", "material.anisotropyRotation=65"}))),
              1);

    // Over a base that reflects nothing, the coat's highlight moves with its own map alone.
    const QString tilt = folder.write("n.png", filledPicture(QColor(180, 128, 240)));
    const Scene coated = changed(
        litScene(),
        {R"(material={"reflection": "pbr", "diffuse": 0, "ambient": 0, "emissive": 0, "metallic": 0, "specularWeight": 0, "clearcoat": 1, "clearcoatRoughness": 0.3})"});
    EXPECT_LE(largestDifference(render(coated), render(changed(coated, {"material.normalMap=" + tilt}))), 1);
    EXPECT_GT(largestDifference(render(coated), render(changed(coated, {"material.clearcoatNormalMap=" + tilt}))), 40);
}

TEST(Layers, OnlyPbrAndModelsThatAskHaveThem) {
    const Scene all = changed(litScene(), layerSettings().at("all"));
    EXPECT_EQ(largestDifference(render(changed(all, {"shading.reflection=phong"})),
                                render(changed(litScene(), {"shading.reflection=phong"}))),
              0);
    Scene own = changed(all, {"shading.reflection=custom", "shader.basedOn=pbr"});
    own.shader.source = "float largest = 2.0;\n" + layerStackSource();
    EXPECT_LE(largestDifference(render(own), render(all)), 1);
    own.shader.source = "Reflected reflection(Surface s, vec3 L) { return Reflected(s.sheen, vec3(0)); }";
    EXPECT_THAT(must(renderer().reflectedColors(stageOf(own), stageOf(own).materials[0], "custom",
                                                {{Vec3(0, 0, 1), Vec3(0, 0, 1)}}))[0],
                IsNear(Vec3(0.2, 0.4, 0.9), 1e-5));
}

TEST(Layers, ASunLightsThemAsALightDoes) {
    const Folder folder;
    constexpr int width = 1024;
    QByteArray texels(qsizetype(4) * width * width / 2, 0);
    texels.replace(qsizetype(4) * (width * 160 + 100), 4, "\x80\x80\x80\x90");
    const Scene dark = changed(layeredScene(folder, "all"), {"lights=[]", "ambient=0", "material.transmission=0"});
    const Scene sunny =
        changed(dark, {"environment=" +
                       folder.write("sun.hdr", "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 512 +X 1024\n" + texels)});
    const BrightSource sun = stageOf(sunny).environment->sourcesUnder(sunny.environment).at(0);
    Scene lit = dark;
    lit.lights.add({.type = LightType::Directional, .color = sun.color, .direction = -sun.towards});
    // What enters is the mean for all directions under a sky, and that of the one direction under a light.
    EXPECT_LE(meanDifference(render(sunny), render(lit)), 1.5);
    EXPECT_GT(meanDifference(render(sunny), render(dark)), 10);
}

} // namespace
} // namespace lb::test
