#include "support/lit_scene.h"
#include "widgets/settings.h"
#include "window/window_fixture.h"

#include <QtWidgets>

namespace lb::test {
namespace {

TEST_F(Window, OpenTakesSeveralPictures) {
    load(litScene());
    folder.write("wood_albedo.png", filledPicture(Qt::red));
    folder.write("wood_gloss.png", filledPicture(Qt::gray));
    folder.write("wood_cavity.png", filledPicture(Qt::gray));
    rememberSettings(window.get(), {{"lastFolder", folder.path()}});
    answerFileDialog(R"("wood_albedo.png" "wood_gloss.png" "wood_cavity.png")");
    press("Ctrl+O");
    waitForLoad();
    EXPECT_EQ(document().stage().textures.size(), 2U);
    EXPECT_TRUE(document().shownMaterial().map("roughnessMap").invert);
    EXPECT_THAT(window->notices().text(), Mentions("wood_cavity.png"));
    EXPECT_EQ(document().undoStack().count(), 1);
}

TEST_F(Window, OfTwoSetsTheUserIsAskedWhich) {
    load(litScene());
    answer([](QWidget* dialog) {
        for (QListView* list : dialog->findChildren<QListView*>())
            if (list->isVisible())
                QTest::mouseClick(list->viewport(), Qt::LeftButton, {},
                                  list->visualRect(list->model()->index(1, 0)).center());
        QTest::keyClick(dialog, Qt::Key_Return);
    });
    dropFiles(window.get(), {dataPath("exporter-files/set-two-materials/maps")});
    waitUntil([&] { return document().shownMaterial().hasMaps(); });
    EXPECT_THAT(document().shownMaterial().map("diffuseMap").source.file, Mentions("Head"));
    EXPECT_FALSE(document().shownMaterial().has("roughnessMap"));
    EXPECT_THAT(window->notices().text(), Mentions(R"(name of the set: "Robot Body")"));
}

TEST_F(Window, APackedMapPicksItsChannelAndInvertIsUndone) {
    load(changed(litScene(), {"material.reflection=pbr"}));
    dropFiles(control("Roughness", "material.roughnessMap")->parentWidget(),
              {dataPath("exporter-files/set-hdrp/maps/Crate_MaskMap.png")});
    waitForLoad();
    const auto map = [&] { return document().shownMaterial().map("roughnessMap"); };
    EXPECT_EQ(map().channel, Channel::Alpha);
    EXPECT_TRUE(map().invert);

    answer([](QWidget* popup) {
        QWidget* invert = controlIn(popup, "Invert");
        click(invert);
        popup->close();
    });
    click(control("Roughness map settings"));
    waitUntil([&] { return !map().invert; });
    window->activateWindow();
    press("Ctrl+Z");
    EXPECT_TRUE(map().invert);
}

} // namespace
} // namespace lb::test
