#include "window/window_fixture.h"

#include <QtWidgets>

namespace lb::test {
namespace {

class Publishing : public Window {
protected:
    static void tick(QWidget* dialog, const QString& list, const QString& text) {
        auto* ticks = qobject_cast<QListWidget*>(controlIn(dialog, list));
        const QList<QListWidgetItem*> found = ticks->findItems(text, Qt::MatchContains);
        ASSERT_FALSE(found.isEmpty());
        ticks->setCurrentItem(found.first());
        QTest::keyClick(ticks, Qt::Key_Space);
    }
};

TEST_F(Publishing, TheTicksOfAScenesPageAreKeptInTheSceneAndCanBeUndone) {
    load(changed({}, {"ambient=1", "display.samples=1", "material.reflection=pbr",
                      R"(cameras=[{"name": "Top", "position": [0, 4, 1]}])"}));
    answer([](QWidget* dialog) { type(controlIn(dialog, "Name to find"), "publish"); });
    answer([](QWidget* dialog) {
        EXPECT_FALSE(controlIn(dialog, "The open lesson")->isEnabled());
        const auto* controls = dialog->findChild<QListWidget*>();
        EXPECT_EQ(controls->findItems("Material: Base colour", Qt::MatchExactly).size(), 1);
        QTest::keyClicks(controlIn(dialog, "Find a control"), "exposure");
        tick(dialog, findParameter(Scope::Scene, "page.controls")->label, "Exposure");
        EXPECT_TRUE(std::ranges::any_of(dialog->findChildren<QLabel*>(),
                                        [](const QLabel* each) { return each->text() == "1 ticked"; }));
        tick(dialog, findParameter(Scope::Scene, "page.cameras")->label, "Top");
        click(controlIn(dialog, "Publish…"));
    });
    answerFileDialog(folder.path("ball"));
    press("Ctrl+K");
    waitUntil([&] { return hasAnswered() && QFile::exists(folder.path("ball.html")); });
    EXPECT_THAT(scene().page.controls, testing::ElementsAre(Mentions("exposure")));
    EXPECT_EQ(scene().page.cameras, QStringList{"Top"});
    EXPECT_TRUE(contentOf(folder.path("ball.html")).contains("<title>ball</title>"));
    press("Ctrl+Z");
    EXPECT_TRUE(scene().page.cameras.isEmpty());
}

TEST_F(Publishing, TheOpenLessonIsPublishedAndWhatIsLeftOutIsTold) {
    const Lesson lesson{"Mine",
                        {{"Step", "Text", changed({}, {"ambient=1", "display.samples=1"}), {"lights.3.color"}}}};
    window->lesson().open(lesson, lesson, {});
    answer([](QWidget* dialog) { type(controlIn(dialog, "Name to find"), "publish"); });
    answer([](QWidget* dialog) {
        QTest::keyClick(controlIn(dialog, "The open lesson"), Qt::Key_Space);
        click(controlIn(dialog, "Publish…"));
    });
    answerFileDialog(folder.path("mine"));
    press("Ctrl+K");
    waitUntil([&] {
        return std::ranges::any_of(window->findChildren<QLabel*>(), [](const QLabel* each) {
            return each->isVisible() && each->text().contains("is left out");
        });
    });
    EXPECT_TRUE(contentOf(folder.path("mine.html")).contains("<title>Mine</title>"));
}

} // namespace
} // namespace lb::test
