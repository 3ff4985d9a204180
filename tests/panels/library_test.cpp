#include "storage/presets.h"
#include "support/lit_scene.h"
#include "window/window_fixture.h"

#include <QtWidgets>

namespace lb::test {
namespace {

class LibraryWindow : public Window {
protected:
    QListWidget* list() { return qobject_cast<QListWidget*>(control("Presets", "Presets")); }

    QStringList listed() {
        QStringList names;
        for (int row = 0; row < list()->count(); ++row)
            names << list()->item(row)->text();
        return names;
    }

    void applyFirstFound(const QString& words) {
        type(control("Search presets"), words);
        QTest::mouseClick(list()->viewport(), Qt::LeftButton, {}, list()->visualItemRect(list()->item(0)).center());
    }
};

TEST_F(LibraryWindow, ItIsNarrowedByCategoryAndSearched) {
    load(litScene());
    type(control("Search presets"), "GLASS fro");
    EXPECT_EQ(listed().value(0), "Frosted glass");
    type(control("Search presets"), "unobtainium");
    EXPECT_THAT(listed(), testing::IsEmpty());

    auto* kinds = qobject_cast<QComboBox*>(control("Kind of preset"));
    const auto goDownTo = [&](const QString& kind) {
        for (int step = 0; step < kinds->count() && !kinds->currentText().startsWith(kind); ++step)
            QTest::keyClick(kinds, Qt::Key_Down);
    };
    goDownTo("Materials");
    EXPECT_THAT(listed(), testing::IsSupersetOf({"Gold", "Velvet"}));
    goDownTo("Materials: Cloth");
    EXPECT_THAT(listed(), testing::AllOf(testing::Contains("Velvet"), testing::Not(testing::Contains("Gold"))));
}

TEST_F(LibraryWindow, AMaterialClearsEarlierLayersAndSavesOnlyWhatItNeeds) {
    load(changed(litScene(), {"material.sheen=1", "material.clearcoat=1"}));
    applyFirstFound("clear glass");
    EXPECT_EQ(layersOf(document().shownMaterial()), Layers(Layer::Transmission) | Layer::Volume);
    applyFirstFound("gold");
    EXPECT_FALSE(layersOf(document().shownMaterial()));
    EXPECT_LE(scene().model().material.size(), 5U);
}

} // namespace
} // namespace lb::test
