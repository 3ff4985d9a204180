#include "storage/scene_file.h"
#include "window/window_fixture.h"

#include <QtWidgets>

namespace lb::test {
namespace {

class ShapedLight : public Window {
protected:
    void loadBall() {
        load(sceneOf(R"({"model": {"detail": 8}, "camera": {"position": [0, 1, 4]}, "display": {"samples": 1},
            "material": {"reflection": "lambert", "diffuse": 0.9},
            "lights": [{"name": "Key", "type": "spot", "position": [1, 2, 4], "direction": [-1, -2, -4], "shadow": true},
                       {"name": "Red", "type": "directional", "color": [1, 0, 0], "direction": [0, 0, -1]}]})"));
    }
    void choose(const QString& row, const QString& label, const QString& entry, const QString& file = {}) {
        answerMenu(entry);
        if (!file.isEmpty())
            answerFileDialog(file);
        const Scene before = scene();
        click(control(label, row));
        waitUntil([&] { return hasAnswered() && scene() != before; });
        waitForLoad();
    }
    /// From the viewport's menu for the model.
    void toggleLitBy(const QString& light) {
        answer([light](QWidget* menu) {
            QTest::keyClick(menu, Qt::Key_L);
            auto* lights = qobject_cast<QMenu*>(QApplication::activePopupWidget());
            for (QAction* action : lights->actions())
                if (action->text() == light)
                    return QTest::mouseClick(lights, Qt::LeftButton, {}, lights->actionGeometry(action).center());
        });
        const Scene before = scene();
        QTest::mouseClick(view(), Qt::RightButton, {}, view()->rect().center() + QPoint(-25, 30));
        waitUntil([&] { return scene() != before; });
    }
};

TEST_F(ShapedLight, AShotWithAGoboALinkAndAPlateIsBuiltSavedReopenedAndExported) {
    loadBall();
    const Scene start = scene();
    clickRow("Key");
    choose("light.gobo", "Gobo", "Blinds");
    type(control("Softness", "light.goboSoftness"), "0.2");
    toggleLitBy("Red");
    EXPECT_EQ(scene().lights[1].skips, QStringList{"Model"});
    window->docks().reveal("Environment");
    choose("display.plate", "Plate", "File…",
           folder.write("street.png", filledPicture(QColor(40, 90, 160), {120, 90})));
    EXPECT_EQ(scene().ground.kind, GroundKind::Shadow);
    clickRow("Red");
    choose("light.skips", "Skips", "Ground");
    EXPECT_EQ(scene().lights[1].skips, QStringList({"Model", "Ground"}));

    const Scene made = scene();
    for (int step = 0; step < 5; ++step)
        press("Ctrl+Z");
    EXPECT_TRUE(scene() == start);
    for (int step = 0; step < 5; ++step)
        press("Ctrl+Shift+Z");
    answerFileDialog(folder.path("shot"));
    press("Ctrl+S");
    waitUntil([&] { return !document().isModified(); });
    press("Ctrl+N");
    dropFiles(window.get(), {folder.path("shot.lbscene")});
    waitUntil([&] { return scene() == made; });
    waitForLoad();

    answerButton("Export…");
    answerFileDialog(folder.path("shot.png"));
    press("Ctrl+E");
    const QImage exported(folder.path("shot.png"));
    ASSERT_EQ(exported.size(), QSize(120, 90));
    EXPECT_EQ(exported.pixelColor(2, 2), QColor(40, 90, 160));
    int darkest = 255;
    int brightest = 0;
    for (int y = 32; y < 52; ++y) {
        const QColor color = exported.pixelColor(60, y);
        EXPECT_EQ(color.red(), color.green());
        darkest = std::min(darkest, color.red());
        brightest = std::max(brightest, color.red());
    }
    EXPECT_GT(brightest, darkest + 150); // The slats.
}

TEST_F(ShapedLight, AReferenceIsWipedAndProbedInRealTimeAndTraced) {
    loadBall();
    window->docks().reveal("Camera");
    choose("camera.compare.reference", "Reference", "File…",
           folder.write("photo.png", filledPicture(QColor(10, 120, 230), {120, 90})));
    EXPECT_EQ(settledPicture().pixelColor(view()->width() / 2 - 20, 10), QColor(10, 120, 230));
    drag(view(), {view()->width() / 2, 30}, {view()->width() / 2 + 40, 30});
    EXPECT_GT(scene().compare.wipe, 0.52);

    document().setValue({Scope::Scene, "inspect.probe"}, true);
    window->docks().reveal("Probe");
    auto* text = qobject_cast<QTextBrowser*>(control("Equation at the probe"));
    for (const char* transport : {"direct", "traced"}) {
        document().setValue({Scope::Scene, "shading.transport"}, QString(transport));
        for (const int y : {-30, 30}) {
            const auto values = [&] { return text->toPlainText().section("Scene", 1).section(')', 0, 0); };
            const QString before = values();
            QTest::mouseClick(view(), Qt::LeftButton, {}, view()->rect().center() + QPoint(-20, y));
            waitUntil([&] { return text->toPlainText().contains("(10, 120, 230)") && values() != before; });
        }
    }
}

TEST_F(ShapedLight, AMissingDenoiserIsToldOfWithTheWayToGetIt) {
    qputenv("LIGHTBENCH_OIDN", folder.path("nowhere").toUtf8());
    load(changed(sceneOf(R"({"model": {"detail": 4}})"),
                 {"shading.transport=traced", "trace.samples=1", "trace.denoise=true", "trace.denoiser=oidn"}));
    waitUntil([&] { return window->notices().text().contains("openimagedenoise.org"); });
    EXPECT_EQ(document().stage().scene.trace.denoiser, Denoiser::Builtin);
    EXPECT_EQ(scene().trace.denoiser, Denoiser::Oidn);
    load(changed(scene(), {"trace.denoiser=builtin"}));
    waitUntil([&] { return !window->notices().text().contains("openimagedenoise.org"); });
}

} // namespace
} // namespace lb::test
