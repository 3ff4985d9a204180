#include "support/lit_scene.h"
#include "support/mesh_files.h"
#include "support/system_support.h"
#include "support/three_parts.h"
#include "window/window_fixture.h"

#include <QtWidgets>

namespace lb::test {
namespace {

class MaterialWindow : public Window {
protected:
    void addLayer(const QString& label) {
        answerMenu(label);
        click(control("Add layer"));
        waitUntil([&] { return hasSection(label); });
    }

    bool hasSection(const QString& label) { return window->findChild<QWidget*>("section." + label)->isVisible(); }

    int rowsShownFor(const QString& key) {
        QCoreApplication::processEvents();
        return int(std::ranges::count_if(window->findChildren<QWidget*>("material." + key), &QWidget::isVisible));
    }

    QLineEdit* field(const QString& name) { return qobject_cast<QLineEdit*>(control(name, "Material")); }
};

TEST_F(MaterialWindow, EveryLayerIsAddedAndRemovedInOneStepEach) {
    const Scene start = changed(litScene(), {"material.reflection=pbr"});
    for (const LayerSection& layer : layerSections()) {
        SCOPED_TRACE(layer.label.toStdString());
        load(start);
        EXPECT_FALSE(hasSection(layer.label));
        addLayer(layer.label);
        const Material shown = document().shownMaterial();
        EXPECT_TRUE(layer.needsPbr ? bool(layersOf(shown)) : document().stage().scatters(shown));
        EXPECT_EQ(rowsShownFor(layer.keys.first()), 1);
        for (const QLabel* label : window->findChild<QWidget*>("section." + layer.label)->findChildren<QLabel*>())
            EXPECT_LE(label->property("role") == "name" ? label->maximumWidth() : 0, labelWidth(*label))
                << label->text().toStdString();
        click(control("Remove " + layer.label));
        EXPECT_FALSE(hasSection(layer.label));
        EXPECT_TRUE(scene() == start);
        EXPECT_EQ(document().undoStack().count(), 2);
    }
}

TEST_F(MaterialWindow, ALayerStaysWhileItIsDraggedToNothing) {
    load(changed(litScene(), {"material.reflection=pbr", "material.clearcoat=1"}));
    QWidget* slider = control("Coat slider");
    drag(slider, slider->rect().center(), {-20, 5});
    EXPECT_EQ(document().shownMaterial().number("clearcoat"), 0);
    type(field("Roughness"), "0.2");
    EXPECT_TRUE(hasSection("Clear coat"));
    click(control("Remove Clear coat"));
    EXPECT_FALSE(hasSection("Clear coat"));

    addLayer("Sheen");
    press("Ctrl+Z");
    EXPECT_FALSE(hasSection("Sheen"));
}

TEST_F(MaterialWindow, RemovingALayerTakesItsMapsAndLeavesTheOthersIor) {
    load(changed(litScene(), {"material.reflection=pbr", "material.ior=2"}));
    EXPECT_TRUE(hasSection("Reflectance"));
    EXPECT_FALSE(hasSection("Glass"));
    type(field("Reflectance strength"), "0.4");
    addLayer("Glass");
    EXPECT_EQ(rowsShownFor("ior"), 1);
    EXPECT_EQ(rowsShownFor("thicknessMap"), 0);
    click(control("Glass maps"));
    dropFiles(control("Thickness", "material.thicknessMap")->parentWidget(),
              {folder.write("t.png", filledPicture(Qt::gray))});
    EXPECT_TRUE(document().shownMaterial().has("thicknessMap"));
    EXPECT_EQ(document().shownMaterial().number("thickness"), 0.5);

    click(control("Remove Glass"));
    EXPECT_TRUE(scene() ==
                changed(litScene(), {"material.reflection=pbr", "material.ior=2", "material.specularWeight=0.4"}));
    EXPECT_EQ(rowsShownFor("ior"), 1);
}

TEST_F(MaterialWindow, ALayerMakesAClassicMaterialPbr) {
    load(litScene());
    addLayer("Clear coat");
    EXPECT_EQ(document().shownMaterial().reflection, "pbr");
    EXPECT_THAT(window->notices().text(), Mentions("now PBR"));
    press("Ctrl+Z");
    EXPECT_TRUE(scene() == litScene());

    load(changed(litScene(), {"shading.reflection=phong", "material.metallic=1"}));
    addLayer("Glass");
    EXPECT_EQ(scene().shading.reflection, "pbr");
    EXPECT_EQ(document().shownMaterial().metallic, 0);
}

TEST_F(MaterialWindow, PbrHasTheArtistsWordsAndFitsWithoutScrolling) {
    startAsAUserDoes();
    waitForLoad();
    type(field("Base colour"), "0.25");
    EXPECT_EQ(document().shownMaterial().diffuse, Color(0.25));
    EXPECT_EQ(document().undoStack().undoText(), "Change Base colour");
    EXPECT_EQ(rowsShownFor("diffuse"), 1);
    EXPECT_EQ(rowsShownFor("ambient"), 0);
    addLayer("Clear coat");
    QTest::qWait(100);
    EXPECT_EQ(window->findChild<QDockWidget*>("Material")->findChild<QScrollArea*>()->verticalScrollBar()->maximum(),
              0);
    click(control("More settings", "Material"));
    EXPECT_EQ(rowsShownFor("ambient"), 1);
}

TEST_F(MaterialWindow, AValueThatDiffersSaysSoUntilItIsSet) {
    load(changed(threeParts(folder), {"materials.Grass.shininess=7", "materials.Grass.diffuseMap=noise",
                                      "materials.Grass.doubleSided=false", "materials.Grass.reflection=phong"}));
    document().selection().selectMaterial({});
    for (const char* name : {"Diffuse Kd", "Shininess n"}) {
        field(name)->setFocus();
        QTest::keyClick(field(name), Qt::Key_Return);
        EXPECT_EQ(field(name)->text(), "");
        EXPECT_EQ(field(name)->placeholderText(), "Mixed");
    }
    EXPECT_EQ(control("Opacity", "material.opacity")->property("text"), "1");
    EXPECT_THAT(control("Colour", "material.diffuseMap")->property("text").toString(), Mentions("Mixed"));
    EXPECT_EQ(control("Two-sided")->property("text"), "Mixed");
    EXPECT_EQ(control("Reflection", "material.reflection")->property("currentIndex"), -1);
    EXPECT_EQ(document().undoStack().count(), 0);

    type(field("Diffuse Kd"), "1 0 0");
    EXPECT_EQ(field("Diffuse Kd")->text(), "1 0 0");
    EXPECT_EQ(document().stage().materials[1].diffuse, Color(1, 0, 0));
    click(control("Two-sided"));
    EXPECT_TRUE(document().stage().materials[1].doubleSided);
    EXPECT_EQ(control("Two-sided")->property("text"), "");
}

TEST_F(MaterialWindow, OneTilingServesAllMaps) {
    load(litScene());
    EXPECT_EQ(rowsShownFor("tiling"), 0);
    load(changed(litScene(), {"material.diffuseMap=bricks", "material.bumpMap=noise", "material.bumpMap.tiling=3"}));
    type(field("Tiling U"), "2");
    EXPECT_EQ(document().stage().materials[0].map("diffuseMap").tiling, Vec2(2, 1));
    EXPECT_EQ(document().stage().materials[0].map("bumpMap").tiling, Vec2(6, 3));
}

TEST_F(MaterialWindow, LinkedTilingKeepsItsRatio) {
    load(changed(litScene(), {"material.diffuseMap=bricks", "material.tiling=[1,2]"}));
    const auto tiling = [this] { return document().stage().materials[0].map("diffuseMap").tiling; };
    click(control("Change U and V together"));
    type(field("Tiling U"), "3");
    EXPECT_EQ(tiling(), Vec2(3, 6));
    press("Ctrl+Z");
    EXPECT_EQ(tiling(), Vec2(1, 2));
    type(field("Tiling U"), "1000000");
    EXPECT_EQ(tiling(), Vec2(1e6));
    type(field("Tiling V"), "0");
    type(field("Tiling V"), "4");
    EXPECT_EQ(tiling(), Vec2(4));
    click(control("Change U and V together"));
    type(field("Tiling V"), "5");
    EXPECT_EQ(tiling(), Vec2(4, 5));
}

TEST_F(MaterialWindow, APictureInTheMeshHasItsNameOrItsRole) {
    const QByteArray uri =
        "data:image/png;base64," + contentOf(folder.write("a.png", filledPicture(Qt::green))).toBase64();
    const QByteArray pictures = R"({"images": [{"name": "C:\\maps\\oak", "uri": "URI"}, {"uri": "URI"}],
        "textures": [{"source": 0}, {"source": 1}],
        "materials": [{"pbrMetallicRoughness": {"baseColorTexture": {"index": 0}}, "normalTexture": {"index": 1}}]})";
    load(showing(folder.write("a.gltf", triangleGltf(QByteArray(pictures).replace("URI", uri)))));
    const auto nameIn = [this](const QString& row) {
        return window->findChild<QWidget*>(row)->findChild<QPushButton*>()->text().trimmed();
    };
    EXPECT_EQ(nameIn("material.diffuseMap"), "oak");
    EXPECT_EQ(nameIn("material.normalMap"), "Normal");
}

TEST_F(MaterialWindow, AMapShowsItsWholeNameAndItsPicture) {
    needsUnix("Windows allows no < in a file's name.");
    const QString name = "rusty_<b>metal_02_diffuse_4k.png";
    load(changed(litScene(), {"material.diffuseMap=" + folder.write(name, filledPicture(Qt::green, {8, 4}))}));
    auto* caption = window->findChild<QWidget*>("material.diffuseMap")->findChild<QLabel*>("caption");
    waitUntil([&] { return caption->isVisible(); });
    EXPECT_EQ(caption->text().remove(QChar(0x200b)), name);

    QWidget* slot = control("Colour", "material.diffuseMap");
    QHelpEvent hover(QEvent::ToolTip, {5, 5}, slot->mapToGlobal(QPoint(5, 5)));
    QApplication::sendEvent(slot, &hover);
    const QWidgetList windows = QApplication::topLevelWidgets();
    const auto tip = std::ranges::find(windows, Qt::ToolTip, &QWidget::windowType);
    ASSERT_NE(tip, windows.end());
    EXPECT_EQ((*tip)->grab().toImage().pixelColor(100, 60), QColor(Qt::green));
    EXPECT_THAT(QToolTip::text(), testing::AllOf(Mentions("8×4"), Mentions("&lt;b&gt;")));
    QToolTip::hideText();
}

} // namespace
} // namespace lb::test
