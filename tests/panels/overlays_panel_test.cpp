#include "presets/presets_panel.h"
#include "support/worn_scenes.h"
#include "viewport/decal_tool.h"
#include "window/window_fixture.h"

#include <QtWidgets>

namespace lb::test {
namespace {

class WornWindow : public Window {
protected:
    void loadCube() {
        load(sceneOf(
            R"({"model": {"builtin": "cube", "detail": 1}, "camera": {"position": [0.4, 0.6, 3]}, "ambient": 0.3, "display": {"samples": 1},
            "lights": [{"type": "directional", "direction": [1, -1, -2]}], "material": {"reflection": "pbr", "diffuse": [0.1, 0.3, 0.6]}})"));
    }
    void addOverlay(const QString& mask) {
        answerMenu(mask);
        click(control("Add overlay"));
        waitUntil([&] { return hasAnswered(); });
        waitForLoad();
    }
    void dropOnWindow(const QMimeData& data, const QWidget* on, QPoint place) {
        drop(window.get(), data, on->mapTo(window.get(), place));
    }
    void dropLabel() {
        QMimeData data;
        data.setUrls({QUrl::fromLocalFile(folder.write("label.png", labelPicture().scaled(64, 32)))});
        dropOnWindow(data, view(), view()->rect().center());
        waitUntil([&] { return !scene().model().decals.empty(); });
        waitForLoad();
    }
    DecalTool::Handles handles() {
        return window->decalTool().handles().value_or(DecalTool::Handles{QPolygonF(QRectF())});
    }
    std::vector<Overlay> overlays() { return document().shownMaterial().overlays; }
    QListWidget* overlayList() { return qobject_cast<QListWidget*>(control("Overlays")); }
};

TEST_F(WornWindow, AWornAndLabelledObjectIsMadeSavedReopenedAndExported) {
    loadCube();
    const QImage clean = settledPicture();
    addOverlay("Edges");
    type(control("Amount", "material.overlays.0.amount"), "0.7");
    EXPECT_EQ(overlays().at(0).amount, 0.7);
    addOverlay("Upward faces");
    dropLabel();
    EXPECT_EQ(scene().model().decals[0].size, Vec2(0.6, 0.3));

    const QPoint middle = handles().middle.toPoint();
    drag(view(), middle, middle + QPoint(-20, 10));
    EXPECT_LT(QLineF(handles().middle, middle + QPoint(-20, 10)).length(), 1.5);
    const QPoint corner = handles().corners[2].toPoint();
    drag(view(), corner, corner + (corner - handles().middle.toPoint()) / 2);
    EXPECT_NEAR(scene().model().decals[0].size.x, 0.9, 0.03);
    drag(view(), handles().knob.toPoint(), handles().middle.toPoint() + QPoint(-60, -60), Qt::ControlModifier);
    EXPECT_EQ(scene().model().decals[0].roll, 45);
    const QImage worn = settledPicture();
    EXPECT_GT(meanDifference(worn, clean), 1);

    answerFileDialog(folder.path("worn.lbscene"));
    press("Ctrl+S");
    waitUntil([&] { return !document().isModified(); });
    const Scene saved = scene();
    press("Ctrl+N");
    dropFiles(window.get(), {folder.path("worn.lbscene")});
    waitUntil([&] { return scene() == saved; });
    waitForLoad();

    answer([](QWidget* dialog) {
        QTest::keyClick(controlIn(dialog, "Map size"), Qt::Key_Home);
        QTest::keyClick(dialog, Qt::Key_Return);
    });
    answerFileDialog(folder.path("worn.glb"));
    press("Ctrl+Shift+E");
    waitUntil([&] { return hasAnswered() && QFileInfo::exists(folder.path("worn.glb")); });
    EXPECT_EQ(scene().mapExport.size, 512);
    EXPECT_LT(
        meanDifference(render(withMesh(saved, folder.path("worn.glb")), {120, 120}, 8), render(saved, {120, 120}, 8)),
        1);
}

TEST_F(WornWindow, TheListReordersHidesShowsAMaskAndRemovesWithUndo) {
    loadCube();
    addOverlay("Edges");
    addOverlay("Noise");
    const Scene both = scene();
    waitUntil([&] {
        return qGray(overlayList()->item(1)->icon().pixmap(32).toImage().pixel(0, 0)) !=
               qGray(overlayList()->item(1)->icon().pixmap(32).toImage().pixel(16, 16));
    });
    EXPECT_NE(overlayList()->item(0)->icon().pixmap(32).toImage(), overlayList()->item(1)->icon().pixmap(32).toImage());

    click(control("Move the overlay down"));
    EXPECT_EQ(overlays().at(0).mask, MaskKind::Noise);
    click(control("Invert", "material.overlays.0.invert"));
    EXPECT_TRUE(overlays()[0].invert);
    const QRect top = overlayList()->visualItemRect(overlayList()->item(0));
    QTest::mouseClick(overlayList()->viewport(), Qt::LeftButton, {}, QPoint(top.left() + 10, top.center().y()));
    EXPECT_FALSE(overlays()[1].visible);
    QTest::mouseClick(overlayList()->viewport(), Qt::LeftButton, {}, top.center());
    click(control("Leave Metallic to the material below"));
    EXPECT_FALSE(overlays()[1].material.contains("metallic"));
    click(control("Show the mask alone"));
    EXPECT_EQ(scene().inspect.view, InspectView::Mask);
    EXPECT_EQ(scene().inspect.overlay, 1);
    click(control("Remove the overlay"));
    click(control("Remove the overlay"));
    EXPECT_EQ(scene().inspect.view, InspectView::Result);
    EXPECT_FALSE(scene().model().material.contains("overlays"));
    for (int step = 0; step < 7; ++step)
        press("Ctrl+Z");
    EXPECT_EQ(scene(), both);
}

TEST_F(WornWindow, ALibraryMaterialThatIsDroppedOnThePanelBecomesAnOverlay) {
    loadCube();
    for (const char* file : {"01-gold", "45-dust"}) {
        QMimeData data;
        data.setData(PresetsPanel::mimeType, QString(":/resources/presets/materials/%1.lbscene").arg(file).toUtf8());
        dropOnWindow(data, control("Material to edit"), {5, 5});
    }
    ASSERT_EQ(overlays().size(), 3U);
    EXPECT_EQ(overlays()[0].name, "Gold");
    EXPECT_EQ(overlays()[1].mask, MaskKind::Up);
    EXPECT_EQ(document().shownMaterial().diffuse, Color(0.1, 0.3, 0.6));
}

TEST_F(WornWindow, ADecalIsPickedByAClickAndCanBecomeAColourMap) {
    loadCube();
    dropLabel();
    view()->setFocus();
    press("Esc");
    EXPECT_FALSE(window->decalTool().handles());
    QTest::mouseClick(view(), Qt::LeftButton, {}, view()->rect().center());
    EXPECT_TRUE(window->decalTool().handles());
    press("Del");
    EXPECT_TRUE(scene().model().decals.empty());
    press("Ctrl+Z");
    click(control("Use as Colour Map"));
    waitUntil([&] { return document().shownMaterial().has("diffuseMap"); });
    EXPECT_TRUE(scene().model().decals.empty());
}

} // namespace
} // namespace lb::test
