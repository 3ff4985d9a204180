#include "publish/page_control.h"
#include "render/adaptive_sampling.h"
#include "render/compare_layout.h"
#include "scene/cameras.h"
#include "support/browser.h"
#include "support/homework_answers.h"
#include "support/programs.h"
#include "support/reported_files.h"
#include "support/rigs.h"
#include "support/twins.h"
#include "support/worn_scenes.h"

#include <QFileInfo>

namespace lb::test {
namespace {

constexpr QSize pagePictureSize(240, 180);

/// What `render` draws, without the labels and arrows that it lays over that.
QImage renderedWithoutMarks(const Stage& stage) {
    Progress progress;
    const int samples = std::max(stage.scene.samples(), stage.scene.display.samples);
    renderer().start(must(renderer().baked(stage, progress)), Crop::whole(pagePictureSize));
    while (renderer().samples() < samples)
        must(renderer().addSamples(samples - renderer().samples(), progress));
    return must(renderer().read());
}

/// One that is neither its start nor a knot of its table.
Json otherValueFor(const PageControl& control) {
    const auto [least, most] = control.parameter.slider;
    if (!control.stops.empty())
        return control.stops[size_t(std::ranges::find(control.stops, control.start) - control.stops.begin() + 1) %
                             control.stops.size()];
    if (control.parameter.kind == Kind::Integer)
        return control.start == 13 ? 9 : std::min(13.0, most);
    if (control.start.is_number() && control.parameter.logarithmic)
        return std::max(least, 0.1) * std::pow(most / std::max(least, 0.1), 0.43);
    if (control.start.is_number()) { // A control that moves in steps would snap back from a value near its start.
        const double usual = std::lerp(least, most, 0.37);
        return std::abs(usual - control.start.get<double>()) > 0.05 * (most - least) ? usual
                                                                                     : std::lerp(least, most, 0.57);
    }
    if (control.parameter.kind == Kind::Color)
        return {0.71, 0.33, 0.14};
    Json moved = control.start;
    for (size_t index = 0; index < moved.size(); ++index)
        moved[index] = std::clamp(
            moved[index].get<double>() + std::array{0.09, -0.04, 0.06, 0.0}[index] * (most - least), least, most);
    return moved;
}

struct PageShot {
    QString page;
    int step = 1;
    Scene scene;
    Json moves = Json::object();
};

void addShots(std::vector<PageShot>& shots, const QString& page, int step, const Scene& scene,
              const QStringList& controls) {
    shots.push_back({page, step, scene});
    if (controls.isEmpty())
        return;
    shots.push_back(shots.back());
    for (const QString& key : controls)
        shots.back().moves[key.toStdString()] = otherValueFor(PageControl::of(stageOf(scene), key).value());
}

/// The browser's rasterizer rounds corners and filters textures differently, so single pixels on edges may differ more.
void expectLikeRender(const std::vector<PageShot>& shots) {
    Json job{{"size", {pagePictureSize.width(), pagePictureSize.height()}}};
    for (const PageShot& shot : shots)
        job["shots"].push_back({{"page", shot.page}, {"step", shot.step}, {"moves", shot.moves}});
    const Json results = inBrowser("pictures", job);
    ASSERT_EQ(results.size(), shots.size());
    for (size_t index = 0; index < shots.size(); ++index) {
        const PageShot& shot = shots[index];
        const QString name =
            QFileInfo(shot.page).baseName() + QString(" step %1 ").arg(shot.step) + textOf(results[index]["taken"]);
        SCOPED_TRACE(name.toStdString());
        QStringList assignments;
        for (const auto& [key, value] : results[index]["taken"].items()) {
            assignments << QString::fromStdString(key + '=' + value.dump());
            EXPECT_NE(value, PageControl::of(stageOf(shot.scene), QString::fromStdString(key))->start) << key;
        }
        const Stage stage = stageOf(changed(shot.scene, assignments));
        const std::vector<Cell> cells = cellsOf(stage, pagePictureSize);
        const auto isTraced = [](const Cell& cell) { return cell.stage.scene.isTraced(); };
        const bool hasStills = std::ranges::any_of(cells, isTraced);
        EXPECT_TRUE(results[index]["notices"].empty()) << results[index]["notices"];
        EXPECT_TRUE(hasStills || size_t(assignments.size()) == shot.moves.size()) << "A control is missing.";
        QRect live;
        for (const Cell& cell : cells)
            if (!isTraced(cell) && !(hasStills && stage.scene.compare.layout == CompareLayout::Difference))
                live |= cell.visible;
        if (live.isEmpty())
            continue;
        const QImage onPage = pictureFromBrowser(results[index]["picture"]).copy(live);
        const QImage rendered = renderedWithoutMarks(stage).copy(live);
        const double mean = meanDifference(onPage, rendered);
        const double share = shareWithin(onPage, rendered, 2);
        std::printf("%s: mean %.3f/255, %.2f%% within 2/255\n", qPrintable(name), mean, 100 * share);
        EXPECT_LT(mean, 1);
        EXPECT_GT(share, 0.95);
        if (const QString folder = qEnvironmentVariable("LIGHTBENCH_KEEP_PICTURES"); !folder.isEmpty())
            for (const auto& [side, picture] : {std::pair("page", onPage), {"render", rendered}})
                picture.save(folder + '/' + QFileInfo(shot.page).baseName() +
                             QString("-%1-%2-%3.png").arg(shot.step).arg(shot.moves.size()).arg(side));
    }
}

class PublishedCourse : public testing::TestWithParam<int> {};

TEST_P(PublishedCourse, EveryLiveStepIsLikeRenderBeforeAndAfterItsControlsMove) {
    const Folder folder;
    const QString source = builtinLessons()[GetParam()];
    const QString page = folder.path(QFileInfo(source).baseName() + ".html");
    QStringList warnings;
    Lesson lesson = must(readLesson(source, warnings));
    for (LessonStep& step : lesson.steps) { // Stills are not compared, so they need no more than one path a pixel.
        step.scene.trace.samples = 1;
        step.scene.trace.denoise = false;
        for (Variation& variation : step.scene.compare.variations)
            std::erase_if(variation.changes, [](const auto& change) {
                return change.first.key == "trace.samples" || change.first.key == "trace.denoise";
            });
    }
    publishTo(page, lesson);
    std::vector<PageShot> shots;
    for (size_t index = 0; index < lesson.steps.size(); ++index)
        addShots(shots, page, int(index) + 1, lesson.steps[index].scene, lesson.steps[index].controls);
    expectLikeRender(shots);
}

INSTANTIATE_TEST_SUITE_P(Lessons, PublishedCourse, testing::Range(0, 24));

/// As the steps of one page, with controls where a look has any that the course does not move.
void expectLooksLikeRender(const std::vector<std::pair<Scene, QStringList>>& looks) {
    const Folder folder;
    const QString page = folder.path("looks.html");
    Lesson lesson{"Looks"};
    std::vector<PageShot> shots;
    for (const auto& [scene, controls] : looks) {
        lesson.steps.push_back({.scene = changed(scene, {"display.samples=4"}), .controls = controls});
        addShots(shots, page, int(lesson.steps.size()), lesson.steps.back().scene, controls);
    }
    EXPECT_THAT(publishTo(page, lesson), testing::Each(testing::Not(Mentions("still picture"))));
    expectLikeRender(shots);
}

Scene ballOnTheGround(const QStringList& changes) {
    return plainScene(
        QStringList{"display.encoding=srgb", "ground.kind=solid", "lights.0.shadow=true", "material.reflection=pbr"} +
        changes);
}

TEST(PublishedLooks, OverlaysDecalsAndPlates) {
    const Folder folder;
    const QString label = folder.write("label.png", labelPicture());
    const Scene worn = ballOnTheGround({"model=torus-knot", R"(material.overlays=[
        {"mask": "edges", "material": {"metallic": 1, "diffuse": 0.8}}, {"mask": "cavities", "material": {"diffuse": 0.1}},
        {"mask": "noise", "amount": 0.3, "material": {"diffuse": [0, 0.5, 0], "roughness": 1}}])"});
    const Scene labelled = ballOnTheGround(
        {R"(decals=[{"picture": {"file": ")" + label + R"("}, "position": [0, 0, 1], "direction": [0, 0, -1]}])"});
    expectLooksLikeRender({{worn, {"material.overlays.2.amount"}},
                           {labelled, {}},
                           {ballOnTheGround({"ground.kind=shadow", "display.plate=" + label, "display.toneMap=agx",
                                             "display.vignette=0.4", "display.whiteBalance=4500"}),
                            {"display.exposure"}}});
}

TEST(PublishedLooks, GobosProfilesLinksAndPanels) {
    expectLooksLikeRender(
        {{ballOnTheGround(
              {R"(lights=[{"type": "spot", "position": [0, 3, 1], "direction": [0, -3, -1], "gobo": "window", "shadow": true},
             {"position": [1.5, 1, 0], "direction": [0, -1, 0], "profile": "ringed", "skips": ["Model"]}])"}),
          {"lights.0.outerAngle"}},
         {ballOnTheGround(
              {R"(lights=[{"type": "disc", "position": [-1.2, 0.8, -1], "direction": [1, -0.3, 1], "visible": true, "shadow": true}])",
               "ground.reflection=0.6", "ground.roughness=0.1"}),
          {"lights.0.intensity"}}});
}

TEST(PublishedLooks, PosesTimelinesAndCameras) {
    const Folder folder;
    const Scene arm = withMesh(plainScene({"model.scale=1"}), folder.write("arm.gltf", armRig().bytes()));
    expectLooksLikeRender(
        {{changed(arm, {"model.clip=Bend", "timeline.seconds=2", "lights.0.shadow=true", "ground.kind=solid"}),
          {"timeline.time"}},
         {posed(arm, "Swell", 0.7), {}},
         {plainScene(
              {R"(timeline={"seconds": 3, "tracks": [{"key": "lights.0.orbit", "ease": "smooth", "keys": [[0, 0], [3, 200]]},
              {"key": "camera.position", "keys": [[0, [1, 1, 3]], [3, [-3, 1, 1]]]}]})"}),
          {"timeline.time"}},
         {plainScene({"camera.orthographic=true", "inspect.wireframe=true"}), {}},
         {plainScene({"camera.fStop=0.05", "camera.focus=1"}), {}}});
}

TEST(PublishedLooks, ProgramsInBothLanguages) {
    const Scene textured = withFragmentCode(plainScene({"material.diffuseMap=uv-grid"}),
                                            "uniform sampler2D diffuseMap; uniform float gain = 0.8;",
                                            "result = gain * texture(diffuseMap, uv);");
    expectLooksLikeRender({{withEffect(plainScene(), effectAnswer), {"material.shininess", "lights.0.position"}},
                           {textured, {"program.uniforms.gain"}}});
}

TEST(PublishedLooks, FilesAsTheyFirstOpen) {
    std::vector<std::pair<Scene, QStringList>> looks;
    for (const char* name : {"glb-clear-texture", "off-face-colours"})
        looks.push_back({reportedScene(name), {}});
    looks.push_back({withMesh(startupScene(), exporterFile("fbx-blender-rough-metal-maps")), {}});
    expectLooksLikeRender(looks);
}

TEST(PublishedLooks, AScenesPageOffersItsTickedCameras) {
    const Folder folder;
    const Scene scene =
        plainScene({R"(cameras=[{"name": "Top", "position": [0, 4, 1]}, {"name": "Side", "position": [4, 0, 0]}])",
                    R"(page.cameras=["Top"])", "display.samples=1"});
    publishTo(folder.path("a.html"), scene);
    Json job{{"size", {160, 120}}};
    for (const char* name : {"Top", "Side"})
        job["shots"].push_back({{"page", folder.path("a.html")}, {"step", 1}, {"moves", {{"shot", name}}}});
    const Json results = inBrowser("pictures", job);
    Scene fromTop = scene;
    lookThrough(fromTop, "Top");
    EXPECT_LT(meanDifference(pictureFromBrowser(results[0]["picture"]), render(fromTop, {160, 120})), 0.1);
    EXPECT_TRUE(results[1]["taken"].empty());
}

} // namespace
} // namespace lb::test
