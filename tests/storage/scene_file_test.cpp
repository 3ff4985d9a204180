#include "scene/color.h"
#include "scene/parameters.h"
#include "storage/scene_file.h"
#include "support/support.h"

#include <rapidcheck.h>

namespace lb::test {
namespace {

Result<ReadScene> openScene(const QString& path) {
    return readSceneFile(path).and_then([](const SceneFile& file) { return file.appliedTo({}); });
}

Result<ReadScene> openText(const QByteArray& text) {
    return openScene(Folder().write("a.lbscene", text));
}

TEST(SceneFile, SavingThenOpeningGivesAnEqualSceneAndTheSameBytes) {
    const Folder folder;
    EXPECT_TRUE(rc::check([&](unsigned seed) {
        std::mt19937 random(seed);
        const Scene scene = randomScene(random, folder.path());
        must(saveScene(scene, folder.path("a.lbscene")));
        const ReadScene read = must(openScene(folder.path("a.lbscene")));
        RC_ASSERT(read.warnings.isEmpty());
        RC_ASSERT(bool(read.scene == scene));
        must(saveScene(read.scene, folder.path("b.lbscene")));
        RC_ASSERT(bool(contentOf(folder.path("a.lbscene")) == contentOf(folder.path("b.lbscene"))));
    }));
}

TEST(SceneFile, AFileOfVersion1OpensWhole) {
    const ReadScene read = must(openScene(dataPath("version-1.lbscene")));
    const Scene& scene = read.scene;
    EXPECT_THAT(read.warnings, testing::IsEmpty());
    EXPECT_EQ(scene.model().source.file, dataPath("ordinary-files/obj-clean/model.obj"));
    ASSERT_EQ(scene.lights.size(), 3U);
    EXPECT_EQ(scene.lights[1].specular, Color(0, 1, 0));
    EXPECT_EQ(scene.lights[2].outerAngle, 30);
    EXPECT_EQ(scene.model().materialFor("paint", {}).shininess, 80);
    EXPECT_EQ(hexFromColor(scene.model().materialFor("other", {}).diffuse), "#c83c28");
    EXPECT_EQ(scene.shading.interpolation, Interpolation::Gouraud);
    EXPECT_EQ(warningsOf(stageOf(scene)), "");
}

TEST(SceneFile, OneChangedValueIsOneChangedLine) {
    const Folder folder;
    must(saveScene(startupScene(), folder.path("a")));
    must(saveScene(changed(startupScene(), {"lights.1.direction=[1,2,3]"}), folder.path("b")));
    const auto before = contentOf(folder.path("a")).split('\n');
    const auto after = contentOf(folder.path("b")).split('\n');
    ASSERT_EQ(before.size(), after.size());
    EXPECT_EQ(std::inner_product(before.begin(), before.end(), after.begin(), 0, std::plus(), std::not_equal_to()), 1);
}

TEST(SceneFile, OpensAsPeopleSaveIt) {
    const QByteArray clean =
        "{\n\"lights\": [{\"name\": \"Café €\", \"type\": \"spot\", \"intensity\": 0.5, \"enabled\": false}]\n}\n";
    const auto with = [&](const char* from, const char* to) { return QByteArray(clean).replace(from, to); };
    const Scene expected = must(openText(clean)).scene;
    for (const QByteArray& variant :
         {QByteArray("\xEF\xBB\xBF" + clean), asUtf16(clean), asUtf16(clean).mid(2), with("é €", "\xE9 \x80"),
          with("\n", "\r\n"), QByteArray("// note\n" + with("[", "[ /* one */")), with("0.5", "\"0.5\""),
          with("0.5", "\" 0,5\""), with("spot", "SPOT"), with("false", "\"False\""), QByteArray(clean + '\x1a')})
        EXPECT_TRUE(must(openText(variant)).scene == expected) << variant.toPercentEncoding().toStdString();
}

TEST(SceneFile, ErrorsNameTheFileAndTheCause) {
    const std::vector<std::pair<QByteArray, QString>> cases{
        {"{\n  \"ambient\": 1\n  oops}", "line 3, column 3"},
        {"", "is empty"},
        {"[1]", "not a Lightbench file"},
        {R"({"lightbench": 2, "ambient": {}})", "newer Lightbench"},
        {R"({"lights": [{}, {"type": "laser"}]})", "lights.1.type: expected one of directional, point, spot"},
        {R"({"camera": {"fov": 400}})", "camera.fov: 400 is outside"},
        {R"({"lights": [{"direction": [0, 0, 0]}]})", "lights.0.direction"},
        {R"({"materials": {"Red": {"diffuse": "#12"}}})", "materials.Red.diffuse: expected a colour"},
        {R"({"camera": 3})", "camera: expected an object"},
        {R"({"ambient": "nan"})", "ambient"},
        {"{\"lights\": [{}" + QByteArray(",{}").repeated(64) + "]}", "limit of 64"},
        {QByteArray(100000, '['), "deeper than the limit of 64"},
        {QByteArray((16 << 20) + 1, ' '), "limit of 16 MB"}};
    for (const auto& [text, cause] : cases)
        EXPECT_THAT(errorOf(openText(text)), testing::AllOf(Mentions("a.lbscene: "), Mentions(cause)));
}

TEST(SceneFile, AnUnknownKeyIsNamedWithTheNearestKnownOne) {
    const ReadScene read = must(openText(R"({"ambiant": 1, "lights": [{"colour": 1, "intensity": 2}]})"));
    EXPECT_THAT(read.warnings,
                testing::ElementsAre(Mentions(R"("ambiant"; the nearest known key is "ambient")"),
                                     Mentions(R"("lights.0.colour"; the nearest known key is "lights.0.color")")));
    EXPECT_EQ(read.scene.lights[0].intensity, 2);
}

TEST(SceneFile, APresetMergesObjectsAndReplacesLists) {
    const Scene base = sceneOf(
        R"({"model": {"file": "a.obj"}, "camera": {"fov": 20}, "lights": [{}, {}], "material": {"shininess": 5}})");
    const Scene scene = sceneOf(
        R"({"model": {"builtin": "cube"}, "camera": {"target": [1, 0, 0]}, "lights": [{}], "material": {"diffuse": 1}})",
        base);
    EXPECT_EQ(scene.camera.fov, 20);
    EXPECT_EQ(scene.lights.size(), 1U);
    EXPECT_EQ(scene.model().material.size(), 2U);
    EXPECT_TRUE(scene.model().source == Source{.builtin = "cube"});
}

TEST(SceneFile, UnsetColoursFollowTheirLeaders) {
    const Scene scene =
        changed(sceneOf(R"({"lights": [{}]})"), {"lights.0.color=[1,0,0]", "materials.Wood.001.diffuse=0.25"});
    EXPECT_EQ(scene.lights[0].specularColor(), Color(1, 0, 0));
    EXPECT_EQ(scene.model().materialFor("Wood.001", {}).ambientColor(), Color(0.25));
    EXPECT_EQ(scene.model().materialFor("Wood.001", {{"ambient", Color(0.5)}}).ambientColor(), Color(0.5));
}

TEST(Colour, TemperatureAndWavelengthGiveTheKnownHues) {
    EXPECT_THAT(colorOfTemperature(6500), IsNear(Vec3(1), 0.07));
    EXPECT_THAT(colorOfTemperature(2856), IsNear(Vec3(1, 0.448, 0.126), 0.02)); // CIE illuminant A.
    EXPECT_THAT(colorOfWavelength(700), IsNear(Vec3(1, 0, 0), 0.02));
    EXPECT_THAT(colorOfWavelength(530), IsNear(Vec3(0, 1, 0), 0.02));
    EXPECT_THAT(colorOfWavelength(465), IsNear(Vec3(0, 0, 1), 0.02));
}

} // namespace
} // namespace lb::test
