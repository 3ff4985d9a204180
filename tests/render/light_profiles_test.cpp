#include "library/preset_library.h"
#include "storage/scene_file.h"
#include "support/profile_files.h"
#include "support/support.h"

namespace lb::test {
namespace {

/// A white wall at z = 0, and a lamp one unit before it that points at it. Its width is along X.
Scene wallBefore(const QString& profile, const QStringList& assignments = {}) {
    return changed(sceneOf(R"({"model": {"builtin": "plane", "fit": false, "scale": 4, "rotation": [90, 0, 0]},
        "camera": {"position": [0, 0, 3]}, "material": {"reflection": "lambert", "diffuse": 1},
        "lights": [{"position": [0, 0, 1], "direction": [0, 0, -1], "attenuation": [0, 0, 1], "intensity": 2}]})"),
                   QStringList{"lights.0.profile=" + profile} + assignments);
}

/// From the wall's brightness, by the inverse square and the cosine law.
double candelaOnWall(Scene scene, double fromAxis, double around) {
    constexpr double peakPerIntensity = 800.0 / 2;
    const Vec3 place =
        std::tan(glm::radians(fromAxis)) * Vec3(std::cos(glm::radians(around)), std::sin(glm::radians(around)), 0);
    scene.camera = {place + Vec3(0, 0, 0.1), place, {0, 1, 0}, 1};
    return centerRadiance(scene).x / std::pow(std::cos(glm::radians(fromAxis)), 3) * peakPerIntensity;
}

TEST(LightProfiles, AWallShowsTheCandelaByAngle) {
    const Folder folder;
    for (const QString& pipeline : QStringList{"forward", "deferred"}) {
        const Scene scene = wallBefore(folder.write("a.ies", lopsidedIes()), {"shading.pipeline=" + pipeline});
        for (const Vec3& row :
             {Vec3(0, 0, 500), Vec3(20, 0, 800), Vec3(20, 90, 400), Vec3(20, 180, 200), Vec3(20, 270, 600),
              Vec3(30, 0, 600), Vec3(40, 270, 50), Vec3(20, 315, 700), Vec3(65, 90, 100)})
            EXPECT_NEAR(candelaOnWall(scene, row.x, row.y), row.z, 0.005 * row.z) << row.x << ' ' << row.y;
    }
}

TEST(LightProfiles, TheyRollAndASpotKeepsItsCone) {
    const Folder folder;
    const QString path = folder.write("a.ies", lopsidedIes());
    EXPECT_NEAR(candelaOnWall(wallBefore(path, {"lights.0.roll=90"}), 20, 90), 800, 4);
    const Scene spot = wallBefore(path, {"lights.0.type=spot", "lights.0.innerAngle=25", "lights.0.outerAngle=30"});
    EXPECT_NEAR(candelaOnWall(spot, 20, 90), 400, 2);
    EXPECT_EQ(candelaOnWall(spot, 40, 90), 0);
}

TEST(LightProfiles, EachLightHasItsOwnOrNone) {
    const Folder folder;
    Scene scene = wallBefore(folder.write("a.ies", lopsidedIes()));
    const Light lamp = scene.lights[0];
    for (const Source& other : {Source{.file = folder.write("b.ies", iesFile("0 40", "0", "10 0"))}, Source()})
        scene.lights.find(scene.lights.add(lamp))->profile = other;
    EXPECT_NEAR(candelaOnWall(scene, 20, 180), 200 + 400 + 800, 7);

    const Scene panel = wallBefore("narrow-beam", {"lights.0.type=rectangle"});
    EXPECT_EQ(largestDifference(render(panel), render(changed(panel, {"lights.0.profile=none"}))), 0);
}

TEST(LightProfiles, AFileIsReportedSavedRelativeCollectedAndKeptByPresets) {
    const Folder folder;
    Progress progress;
    EXPECT_EQ(
        StageLoader(LIGHTBENCH_PROGRAM).load(wallBefore(folder.path("gone.ies")), progress).errors.at(0).missingFile,
        folder.path("gone.ies"));

    const Scene scene = wallBefore(folder.write("lamps/a.ies", lopsidedIes()));
    const QImage picture = render(scene);
    must(saveScene(scene, folder.path("a.lbscene")));
    EXPECT_THAT(contentOf(folder.path("a.lbscene")), Mentions(R"("lamps/a.ies")"));
    EXPECT_EQ(run({"collect", folder.path("a.lbscene"), "-o", folder.path("all")}).err, "");
    const PresetLibrary library(folder.path("presets"));
    must(library.save({.name = "Lamp", .parts = PresetPart::Lights, .scene = scene}));

    ASSERT_TRUE(QFile::remove(folder.path("lamps/a.ies")));
    EXPECT_EQ(
        largestDifference(render(must(must(readSceneFile(folder.path("all/a.lbscene"))).appliedTo({})).scene), picture),
        0);
    EXPECT_EQ(largestDifference(render(must(withPreset(scene, must(library.find("Lamp")))).scene), picture), 0);
}

} // namespace
} // namespace lb::test
