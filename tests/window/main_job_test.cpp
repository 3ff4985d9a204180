#include "storage/scene_file.h"
#include "support/lit_scene.h"
#include "support/system_support.h"
#include "window/window_fixture.h"

#include <QtWidgets>

namespace lb::test {
namespace {

TEST_F(Window, OpensAMeshLightsItSavesReopensAndExports) {
    answerFileDialog(dataPath("ordinary-files/obj-clean/model.obj"));
    press("Ctrl+O");
    waitForLoad();
    EXPECT_EQ(document().stage().model().mesh->count(Primitive::Triangles), 6U);
    EXPECT_FALSE(window->isWindowModified());

    add("Spot Light");
    type(control("Intensity", "light.intensity"), "0,5");
    type(control("Diffuse", "light.color"), "#ff0000");
    drag(view(), view()->rect().center(), view()->rect().center() + QPoint(10, 20), Qt::ControlModifier);
    press("Ctrl+0");
    window->docks().reveal("Shading");
    QTest::keyClick(control("Interpolation"), Qt::Key_G);
    type(control("Samples", "display.samples"), "4");
    EXPECT_EQ(scene().lights.items().back().intensity, 0.5);
    EXPECT_EQ(scene().lights.items().back().color, Color(1, 0, 0));
    EXPECT_EQ(scene().shading.interpolation, Interpolation::Gouraud);
    EXPECT_TRUE(window->isWindowModified());

    const Scene made = scene();
    answerFileDialog(folder.path("lit"));
    press("Ctrl+S");
    EXPECT_FALSE(window->isWindowModified());
    press("Ctrl+N");
    EXPECT_TRUE(scene() == startupScene());
    dropFiles(window.get(), {folder.path("lit.lbscene")});
    waitForLoad();
    EXPECT_TRUE(scene() == made);

    const QImage shown = settledPicture();
    answerButton("Export…");
    answerFileDialog(folder.path("lit.png"));
    press("Ctrl+E");
    EXPECT_LE(largestDifference(QImage(folder.path("lit.png")), shown), 1);
    press("Ctrl+Shift+C");
    EXPECT_LE(largestDifference(QApplication::clipboard()->image(), shown), 1);
}

TEST_F(Window, TheSettledStartupSceneEqualsTheCommandLinesPicture) {
    const QImage shown = settledPicture();
    must(saveScene(scene(), folder.path("a.lbscene")));
    run({"render", folder.path("a.lbscene"), "-o", folder.path("a.png"), "--size",
         QString("%1x%2").arg(shown.width()).arg(shown.height())});
    EXPECT_LE(largestDifference(QImage(folder.path("a.png")), shown), 1);
}

TEST_F(Window, AsksBeforeLosingChanges) {
    load(litScene());
    type(control("Intensity", "light.intensity"), "3");
    answerButton("Cancel");
    press("Ctrl+N");
    EXPECT_EQ(scene().lights[0].intensity, 3);
    answerButton("Save");
    answerFileDialog(folder.path("kept.lbscene"));
    EXPECT_TRUE(window->close());
    EXPECT_THAT(contentOf(folder.path("kept.lbscene")), Mentions("\"intensity\": 3"));
}

TEST_F(Window, ABadFileGetsAMessageAndLeavesTheScene) {
    load(litScene());
    for (const QString& name : QStringList{markupForFileName() + "bad.lbscene", "bad.ply"}) {
        dropFiles(window.get(), {folder.write(name, "{ nonsense")});
        waitForLoad();
        EXPECT_THAT(window->notices().text(), Mentions(name));
        EXPECT_TRUE(scene() == litScene());
    }
}

TEST_F(Window, ASceneWhoseMeshMovedOpensAndOffersToLocateIt) {
    must(saveScene(changed(litScene(), {"model.file=" + folder.path("model.stl")}), folder.path("a.lbscene")));
    dropFiles(window.get(), {folder.path("a.lbscene")});
    waitForLoad();
    EXPECT_TRUE(scene().lights == litScene().lights);
    answerFileDialog(dataPath("ordinary-files/stl-clean/model.stl"));
    click(control("Locate…"));
    waitForLoad();
    EXPECT_EQ(document().stage().model().mesh->count(Primitive::Triangles), 6U);
    EXPECT_EQ(window->notices().text(), "");
}

TEST_F(Window, RemembersAndResetsItsLayout) {
    window->findChild<QDockWidget*>("Presets")->close();
    window->close();
    reopen();
    EXPECT_FALSE(window->findChild<QDockWidget*>("Presets")->isVisible());
    answerMenu("Reset Layout");
    press("Alt+W");
    waitUntil([&] { return window->findChild<QDockWidget*>("Presets")->isVisible(); });
}

TEST_F(Window, FitsASmallScreenAndNamesEveryControl) {
    EXPECT_LE(window->minimumSizeHint().width(), 1366);
    EXPECT_LE(window->minimumSizeHint().height(), 700);
    for (QDockWidget* dock : window->docks().all()) {
        window->docks().reveal(dock->objectName());
        QCoreApplication::processEvents();
        if (const auto* panel = qobject_cast<QScrollArea*>(dock->widget())) {
            EXPECT_LE(panel->widget()->width(), panel->viewport()->width()) << dock->objectName().toStdString();
        }
        for (QWidget* widget : dock->findChildren<QWidget*>()) {
            if (widget->isVisible() && (widget->focusPolicy() & Qt::TabFocus) && !widget->focusProxy()) {
                EXPECT_FALSE(QAccessible::queryAccessibleInterface(widget)->text(QAccessible::Name).isEmpty())
                    << widget->metaObject()->className();
            }
        }
    }
}

} // namespace
} // namespace lb::test
