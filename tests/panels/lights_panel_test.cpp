#include "scene/color.h"
#include "support/lit_scene.h"
#include "support/profile_files.h"
#include "window/window_fixture.h"

#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QScrollArea>
#include <QScrollBar>

namespace lb::test {
namespace {

Scene matteBallUnder(const QString& lights) {
    return changed({}, {"material.reflection=lambert", "material.diffuse=1", "display.samples=1", "lights=" + lights});
}

TEST_F(Window, EveryNewLightShowsAndCastsAShadow) {
    for (const LightKind& kind : lightKinds()) {
        load(matteBallUnder("[]"));
        add(kind.label + QString(" Light"));
        EXPECT_TRUE(scene().lights[0].shadow);
        const Vec3 facing =
            scene().camera.project(-scene().lights[0].direction, Vec2(view()->width(), view()->height()));
        EXPECT_GT(settledPicture().pixelColor(int(facing.x), int(facing.y)).red(), 220) << kind.key;
    }
}

TEST_F(Window, AClickPlacesTheLightOrARim) {
    for (const QString& type : QStringList{"directional", "spot", "rectangle"}) {
        load(matteBallUnder(R"([{"attenuation": [0, 0, 1], "type": ")" + type + R"(", "intensity": )" +
                            (type == "directional" ? "0.8" : "5") + "}]"));
        const QPoint center = view()->rect().center();
        const QPoint aside(view()->height() * 3 / 10, 0);
        click(control("Place by click: Light"));
        QTest::mouseClick(view(), Qt::LeftButton, {}, center - aside / 2);
        QImage picture = settledPicture();
        EXPECT_GT(picture.pixelColor(center - aside / 2).red(), 220);
        for (const QPoint& step : {QPoint(30, 0), QPoint(-30, 0), QPoint(0, 30), QPoint(0, -30)})
            EXPECT_LT(picture.pixelColor(center - aside / 2 + step).red(),
                      picture.pixelColor(center - aside / 2).red());

        click(control("Place by click: Rim"));
        QTest::mouseClick(view(), Qt::LeftButton, {}, center + aside);
        picture = settledPicture();
        EXPECT_GT(picture.pixelColor(center + aside).red(), 90) << type.toStdString();
        EXPECT_EQ(picture.pixelColor(center).red(), 0);

        press("Esc");
        QTest::mouseClick(view(), Qt::LeftButton, {}, center - aside / 2);
        EXPECT_EQ(document().undoStack().count(), 2);
    }
}

TEST_F(Window, ALightOrbitsByAzimuthHeightAndDistance) {
    load(matteBallUnder(R"([{"type": "disc", "position": [0, 0, 2], "direction": [0, 0, -1]}])"));
    type(control("Azimuth"), "-90");
    type(control("Height", "light.height"), "30");
    type(control("Distance", "light.distance"), "4");
    EXPECT_THAT(scene().lights[0].position, IsNear(Vec3(-std::sqrt(12), 2, 0), 1e-3));
    EXPECT_THAT(scene().lights[0].direction, IsNear(Vec3(std::sqrt(0.75), -0.5, 0), 1e-3));
    QWidget* slider = control("Azimuth slider");
    drag(slider, {10, 5}, slider->rect().center());
    EXPECT_EQ(document().undoStack().count(), 4);
    press("Ctrl+Z");
    EXPECT_EQ(qobject_cast<QLineEdit*>(control("Azimuth"))->text(), "-90°");
}

TEST_F(Window, TheFirstLightsPanelShowsATemperatureAndNeedsNoScrolling) {
    startAsAUserDoes();
    press("F6");
    type(control("Temperature", "light.temperature"), "3200");
    EXPECT_EQ(scene().lights[0].color, colorOfTemperature(3200));
    EXPECT_EQ(window->findChild<QWidget*>("Lights")->findChild<QScrollArea*>()->verticalScrollBar()->maximum(), 0);
    EXPECT_FALSE(window->findChild<QWidget*>("light.attenuation")->isVisible());
    document().setValue({Scope::Light, "type", document().selection().lightId()}, QString("point"));
    EXPECT_TRUE(window->findChild<QWidget*>("light.attenuation")->isVisible());
}

TEST_F(Window, SoloDropsTheEnvironmentAndTheAmbientLight) {
    load(changed(matteBallUnder(R"([{"type": "directional", "direction": [1, 0, 0], "ambient": 0.1}])"),
                 {"environment=overcast", "ambient=0.2"}));
    const QPoint farSide = view()->rect().center() + QPoint(80, 0);
    click(control("Solo"));
    EXPECT_EQ(settledPicture().pixelColor(farSide).value(), 0);
    click(control("Solo"));
    EXPECT_GT(settledPicture().pixelColor(farSide).value(), 100);
}

TEST_F(Window, ADroppedProfileBecomesALampAndIsWatched) {
    load(matteBallUnder(R"([{"type": "directional"}])"));
    dropFiles(window.get(), {folder.write("broken.ies", iesFile("0 x", "0", "1 1"))});
    waitForLoad();
    EXPECT_THAT(window->notices().text(), Mentions("broken.ies: line 6"));
    EXPECT_EQ(scene().lights.size(), 1U);

    for (const QString& name :
         QStringList{"first.ies", "second.ies"}) { // The second goes to the lamp that the first made.
        dropFiles(window.get(), {folder.write(name, lopsidedIes())});
        waitForLoad();
        ASSERT_EQ(scene().lights.size(), 2U);
        EXPECT_EQ(scene().lights[1].profile.file, folder.path(name));
    }
    EXPECT_TRUE(window->findChild<QWidget*>("light.direction")->isVisible());
    EXPECT_TRUE(window->findChild<QWidget*>("light.roll")->isVisible());
    EXPECT_FALSE(qobject_cast<QLabel*>(control("Polar diagram"))->pixmap().isNull());
    const auto* figures = qobject_cast<QLabel*>(control("Lumens and peak"));
    EXPECT_THAT(figures->text(), Mentions("800 cd"));
    folder.write("second.ies", iesFile("0 180", "0", "100 100"));
    waitUntil([&] { return figures->text().contains("1257 lm"); });
}

TEST_F(Window, ABuiltInProfileHangsAPointLightPointingDown) {
    load(matteBallUnder(R"([{"position": [3, 0, 0]}])"));
    answerMenu("Narrow beam");
    click(control("Profile"));
    EXPECT_EQ(scene().lights[0].profile.builtin, "narrow-beam");
    EXPECT_EQ(scene().lights[0].direction, Vec3(0, -1, 0));
}

TEST_F(Window, ALightingPresetCanKeepThePanorama) {
    load(changed(litScene(), {"environment.file=" + folder.write("sky.png", filledPicture(Qt::blue, {8, 4})),
                              "environment.rotation=40"}));
    const EnvironmentSettings own = scene().environment;
    auto* list = qobject_cast<QListWidget*>(control("Presets", "Presets"));
    const auto applyFirst = [&] {
        QTest::mouseClick(list->viewport(), Qt::LeftButton, {}, list->visualItemRect(list->item(0)).center());
    };
    applyFirst();
    EXPECT_EQ(scene().environment.source.builtin, "studio");
    press("Ctrl+Z");
    click(control("Keep panorama"));
    applyFirst();
    EXPECT_EQ(scene().lights[0].name, "Key");
    EXPECT_TRUE(scene().environment == own);
}

TEST_F(Window, EscEndsPlacingBeforeItBringsThePanelsBack) {
    load(matteBallUnder("[{}]"));
    QWidget* rim = control("Place by click: Rim");
    const auto* hint = window->findChild<QLabel*>("mouseHint");
    click(rim);
    EXPECT_THAT(hint->text(), Mentions("where the rim should be"));
    press("F11");
    press("Esc");
    EXPECT_THAT(hint->text(), Mentions("Drag to orbit"));
    EXPECT_FALSE(document().placing());
    EXPECT_FALSE(rim->isVisible());
    press("Esc");
    waitUntil([&] { return rim->isVisible(); });
}

} // namespace
} // namespace lb::test
