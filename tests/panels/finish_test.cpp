#include "support/lit_scene.h"
#include "widgets/theme.h"
#include "window/window_fixture.h"

namespace lb::test {
namespace {

TEST_F(Window, ATemperatureIsThatOfTheSelectedLight) {
    load(changed({}, {R"(lights=[{}, {}, {"color": [0, 1, 0]}])"}));
    click(control("Diffuse by RGB, temperature or wavelength"));
    auto* field = qobject_cast<QLineEdit*>(control("Temperature", "light.color"));
    type(field, "2856");
    EXPECT_EQ(field->text(), "2856 K");
    document().selection().selectLight(1);
    EXPECT_NEAR(field->text().chopped(2).toDouble(), 6500, 200);
    document().selection().selectLight(2);
    EXPECT_EQ(field->text(), "–");
}

TEST_F(Window, ResetLayoutGivesThePanelsOfAFirstStart) {
    const auto sizes = [&] {
        QTest::qWait(50);
        return QList{window->findChild<QDockWidget*>("Lights")->size(),
                     window->findChild<QDockWidget*>("Material")->size(),
                     window->findChild<QDockWidget*>("Presets")->size()};
    };
    const QList<QSize> first = sizes();
    window->resizeDocks({window->findChild<QDockWidget*>("Lights")}, {500}, Qt::Horizontal);
    window->docks().reveal("Object");
    answerMenu("Reset Layout");
    press("Alt+W");
    waitUntil([&] { return !control("Solo")->visibleRegion().isEmpty() && sizes()[0].width() < 500; });
    EXPECT_EQ(sizes(), first);
}

TEST_F(Window, TheReadoutOfASettledPictureTellsItsSamples) {
    load(changed(litScene(), {"display.samples=3"}));
    settledPicture();
    waitUntil([&] { return window->findChild<QLabel*>("frameReadout")->text().endsWith("forward · 3 samples"); });
    EXPECT_THAT(window->findChild<QLabel*>("frameReadout")->text(), testing::Not(Mentions("size")));
}

TEST_F(Window, AMissingMapIsMarkedInItsSlot) {
    load(changed(litScene(), {"material.diffuseMap=" + folder.path("gone.png"), "material.bumpMap=noise"}));
    EXPECT_THAT(control("Colour", "material.diffuseMap")->accessibleDescription(), Mentions("gone.png: no such file"));
    EXPECT_EQ(control("Bump", "material.bumpMap")->accessibleDescription(), "");
}

TEST_F(Window, ADisabledIconIsFaint) {
    const auto strongest = [](QIcon::Mode mode) {
        const QImage image = icon("remove").pixmap(32, mode).toImage();
        int alpha = 0;
        for (int pixel = 0; pixel < 32 * 32; ++pixel)
            alpha = std::max(alpha, image.pixelColor(pixel % 32, pixel / 32).alpha());
        return alpha;
    };
    EXPECT_GT(strongest(QIcon::Normal), 200);
    EXPECT_LT(strongest(QIcon::Disabled), 100);
}

TEST_F(Window, AnUnselectedLightHasOneIcon) {
    load(changed({}, {R"(lights=[{"name": " "}, {"name": " "}])"}));
    document().selection().selectLight(0);
    const QTreeWidget* list = sceneList();
    const auto inkIn = [&](int row) {
        const QImage image = list->viewport()->grab(list->visualItemRect(list->topLevelItem(1 + row))).toImage();
        int count = 0;
        for (int pixel = 0; pixel < image.width() * image.height(); ++pixel)
            count += image.pixelColor(pixel % image.width(), pixel / image.width()).blue() > 130 ? 1 : 0;
        return count;
    };
    EXPECT_NEAR(inkIn(1), inkIn(0), 0.2 * inkIn(0));
}

} // namespace
} // namespace lb::test
