#include "scene/cameras.h"
#include "stage/floor_finder.h"
#include "stage/standing.h"
#include "support/lit_scene.h"
#include "support/mesh_files.h"
#include "support/reported_files.h"
#include "window/window_fixture.h"

#include <QtWidgets>

namespace lb::test {
namespace {

class WhatWasMeant : public Window {
protected:
    void open(const QStringList& paths) {
        dropFiles(window.get(), paths);
        waitForLoad();
    }

    void addLight(const QString& type) { add(type + " Light"); }

    void chooseType(int steps) {
        for (int step = 0; step < std::abs(steps); ++step)
            QTest::keyClick(control("Type", "light.type"), steps < 0 ? Qt::Key_Up : Qt::Key_Down);
    }
};

TEST_F(WhatWasMeant, ANewMeshIsNotExportedThroughTheOldModelsShot) {
    load(sceneOf(R"({"display": {"samples": 1}, "shot": "Hero", "shotLocked": true,
        "cameras": [{"name": "Hero", "position": [30, 0, 4], "target": [30, 0, 0]}]})"));
    open({ordinary("obj-clean/model.obj")});
    EXPECT_EQ(throughShot(scene()).camera, scene().camera);
    EXPECT_EQ(scene().cameras.size(), 1U);
    EXPECT_THAT(window->notices().text(), Mentions("no longer the shot"));
}

TEST_F(WhatWasMeant, APhotographSaysWhichMapItHasBecome) {
    load(litScene());
    open({folder.write("holiday.jpg", filledPicture(Qt::red))});
    waitUntil([&] { return window->notices().text().contains("holiday.jpg is now a decal"); });
    press("Ctrl+Z");
    EXPECT_EQ(window->notices().text(), "");
    press("Ctrl+Shift+Z");
    click(control("Use as Colour Map"));
    waitUntil([&] { return document().shownMaterial().has("diffuseMap"); });
    EXPECT_THAT(window->notices().text(), testing::AllOf(Mentions("holiday.jpg is now the"), Mentions("Undo")));
    press("Ctrl+Z");
    EXPECT_EQ(window->notices().text(), "");
}

TEST_F(WhatWasMeant, ATextureSetGetsOnePlacementAndReplacesTheMaps) {
    folder.write("old.png", filledPicture(Qt::gray));
    const QByteArray tiled = R"({"index": 0, "extensions": {"KHR_texture_transform": {"scale": [3, 3]}}})";
    load(withMesh(litScene(),
                  folder.write("a.gltf", triangleGltf(R"({"images": [{"uri": "old.png"}], "textures": [{"source": 0}],
        "materials": [{"pbrMetallicRoughness": {"baseColorTexture": )" +
                                                      tiled + R"(, "metallicRoughnessTexture": )" + tiled + "}}]}"))));
    open({folder.write("oak_color.png", filledPicture(Qt::red)), folder.write("oak_rough.png", filledPicture(Qt::gray)),
          folder.write("oak_normal.png", filledPicture({128, 128, 255}))});
    const Material shown = document().stage().materials.at(0);
    for (const char* slot : {"diffuseMap", "roughnessMap", "normalMap"}) {
        EXPECT_THAT(shown.map(slot).source.file, Mentions("oak_"));
        EXPECT_EQ(shown.map(slot).textureFromUv(), glm::dmat3(1)) << slot;
    }
    EXPECT_FALSE(shown.has("metallicMap"));
    EXPECT_EQ(shown.metallic, 0);
    press("Ctrl+Z");
    EXPECT_TRUE(document().shownMaterial().has("metallicMap"));
}

TEST_F(WhatWasMeant, ATurntableShowsTheOrbitThatWasPreviewed) {
    load(changed(litScene(),
                 {"display.samples=1", "animation.target=light", "animation.light=1", "animation.seconds=2"}));
    answerMenu("Export Turntable…");
    answer([](QWidget* dialog) {
        EXPECT_EQ(qobject_cast<QSpinBox*>(controlIn(dialog, "Frames"))->value(), 60);
        for (const auto& [name, text] : {std::pair{"Frames", "2"}, {"Width", "64"}, {"Height", "64"}}) {
            QTest::keyClick(controlIn(dialog, name), Qt::Key_A, Qt::ControlModifier);
            QTest::keyClicks(controlIn(dialog, name), text);
        }
        QTest::keyClick(controlIn(dialog, "Format"), Qt::Key_P);
        click(controlIn(dialog, "Export…"));
    });
    answerFileDialog(folder.path("turn#.png"));
    QMenuBar* bar = window->menuBar();
    QTest::mouseClick(bar, Qt::LeftButton, {}, bar->actionGeometry(bar->actions().first()).center());
    waitUntil([&] { return QFile::exists(folder.path("turn2.png")) && hasAnswered(); });
    EXPECT_LE(
        largestDifference(QImage(folder.path("turn2.png")), render(changed(scene(), {"animation.time=0.5"}), {64, 64})),
        1);
}

TEST_F(WhatWasMeant, AHiddenPartCountsForNothing) {
    const QString mesh = folder.write(
        "a.obj", "o Base\nv -1 -3 0\nv 1 -3 0\nv 0 -2 1\nf 1 2 3\no Top\nv -1 0 0\nv 1 0 0\nv 0 1 0\nf 4 5 6\n");
    load(changed(withMesh(litScene(), mesh),
                 {"model.fit=false", "ground.kind=shadow", "display.samples=1",
                  R"(props=[{"builtin": "cube", "detail": 1, "fit": false, "scale": 0.1, "position": [4, 2, 0]}])"}));
    sceneList()->expandAll();
    clickRow("Base", true);
    ASSERT_THAT(scene().model().hidden, testing::ElementsAre("Base"));
    EXPECT_NEAR(FloorFinder(FloorFinder::Purpose::Ground).floorOf(document().stage()).value_or(9), 0, 1e-6);
    press("F");
    EXPECT_THAT(scene().camera.target, IsNear(Vec3(0, 0.5, 0), 1e-3));
    clickRow("Prop 1");
    view()->setFocus();
    press("G");
    EXPECT_NEAR(extentOf(document().stage().objects[1]).low.y, 0, 1e-3);

    answerFileDialog(folder.path("b.obj"));
    press("Ctrl+Shift+E");
    waitUntil([&] { return QFile::exists(folder.path("b.obj")) && hasAnswered(); });
    EXPECT_THAT(contentOf(folder.path("b.obj")),
                testing::AllOf(Mentions("Top"), testing::Not(Mentions("Base")), testing::Not(Mentions("v -1 -3 0"))));
}

TEST_F(WhatWasMeant, ANewLampPointsDownAndItsBeamDoesNotSwingWhileItIsAimed) {
    load(sceneOf(R"({"camera": {"position": [0, 1, 9]}, "display": {"samples": 1}, "lights": []})"));
    open({dataPath("light-profiles/lamp.ies")});
    const Light start = scene().lights[0];
    EXPECT_EQ(start.direction, Vec3(0, -1, 0));
    EXPECT_THAT(start.position, IsNear(Vec3(0, 2.5, 0), 1e-3));
    for (const QPoint way : {QPoint(20, 0), QPoint(-20, 0), QPoint(15, -60)}) {
        const QPoint aim = window->viewport().input().handles().placeOf({0, LightGrip::Aim}).toPoint();
        drag(view(), aim, aim + way);
        EXPECT_NE(scene().lights[0].direction, start.direction);
        EXPECT_GT(glm::dot(scene().lights[0].axes().right, start.axes().right), 0.95);
        press("Ctrl+Z");
    }
}

TEST_F(WhatWasMeant, NewRectanglesLandApart) {
    load(sceneOf(R"({"display": {"samples": 1}, "lights": []})"));
    for (size_t count = 0; count < 6; ++count) {
        addLight("Rectangle");
        for (size_t other = 0; other < count; ++other)
            EXPECT_GT(glm::distance(scene().lights[count].position, scene().lights[other].position),
                      scene().lights[count].size.x);
    }
}

TEST_F(WhatWasMeant, APointLightThatWasDirectionalIsWhereItWas) {
    load(sceneOf(
        R"({"display": {"samples": 1}, "lights": [{"position": [3, 1, 4], "attenuation": [0, 0, 1], "intensity": 13}]})"));
    chooseType(-1);
    ASSERT_EQ(scene().lights[0].type, LightType::Directional);
    chooseType(1);
    EXPECT_EQ(scene().lights[0].position, Vec3(3, 1, 4));
    EXPECT_EQ(scene().lights[0].intensity, 13);
}

TEST_F(WhatWasMeant, ANewLightLandsInTheRoomThatTheCameraIsIn) {
    load(changed(withMesh({}, dataPath("reported-files/room-with-window/room.obj")),
                 {"camera.position=[0.1,0,0.3]", "display.samples=1", "lights=[]"}));
    for (const char* type : {"Point", "Spot", "Rectangle"})
        addLight(type);
    open({dataPath("light-profiles/lamp.ies")});
    const ObjectBox room = extentOf(document().stage().model());
    ASSERT_EQ(scene().lights.size(), 4U);
    for (const Light& light : scene().lights)
        EXPECT_EQ(light.position, glm::clamp(light.position, room.low + 0.05, room.high - 0.05))
            << light.name.toStdString();
}

TEST_F(WhatWasMeant, LightsInCandelaAreExposedAndCastShadows) {
    load(changed(withMesh(litScene(), reportedFile("glb-lights-in-candela")), {"ambient=0", "display.samples=1"}));
    window->docks().reveal("Object");
    click(control("Use its lights"));
    EXPECT_THAT(window->notices().text(), Mentions("dimmer"));
    EXPECT_TRUE(std::ranges::all_of(scene().lights, &Light::shadow));
    const QImage picture = render(scene(), {64, 64});
    EXPECT_LT(shareWithin(picture, filledPicture(Qt::white, picture.size()), 5), 0.05);
    EXPECT_GT(meanDifference(picture, render(changed(scene(), {"lights=[]"}), picture.size())), 10);
}

TEST_F(WhatWasMeant, ASelectedBackdropIsOutlinedAndNotTheModelBeforeIt) {
    load(sceneOf(
        R"({"display": {"samples": 1}, "props": [{"builtin": "cube", "detail": 1, "fit": false, "scale": [20, 20, 0.1], "position": [0, 0, -2]}]})"));
    clickRow("Prop 1");
    const QImage& outline = window->viewport().input().outline();
    waitUntil([&] { return !outline.isNull(); });
    const int middle = outline.height() / 2;
    EXPECT_GT(outline.pixelColor(0, middle).alpha(), 200);
    for (int x = 10; x < outline.width() - 10; ++x)
        ASSERT_EQ(outline.pixelColor(x, middle).alpha(), 0) << x;
}

TEST_F(WhatWasMeant, TheLowerDocksKeepTheirHeightFromStartToStart) {
    const auto settledHeight = [&] {
        waitForLoad();
        QTest::qWait(50);
        return window->centralWidget()->height();
    };
    const int first = settledHeight();
    for (int start = 0; start < 3; ++start) {
        press("Ctrl+Q");
        waitUntil([&] { return !window->isVisible(); });
        reopen();
        EXPECT_EQ(settledHeight(), first) << start;
    }
}

} // namespace
} // namespace lb::test
