#include "editors/glsl_editor.h"
#include "editors/parameter_row.h"
#include "window/manual_window.h"
#include "window/search_entries.h"
#include "window/window_fixture.h"

#include <QtWidgets>

namespace lb::test {
namespace {

class Search : public Window {
protected:
    void SetUp() override {
        Window::SetUp();
        startAsAUserDoes();
        load(changed({}, {"lights=[{}]", "display.samples=1"}));
    }

    QStringList bestMatchesOf(const QString& words) {
        QStringList names;
        answer([&](QWidget* dialog) {
            QTest::keyClicks(controlIn(dialog, "Name to find"), words);
            const auto* matches = dialog->findChild<QTreeWidget*>();
            for (int row = 0; row < std::min(matches->topLevelItemCount(), 5); ++row)
                names << matches->topLevelItem(row)->text(0);
            QTest::keyClick(dialog, Qt::Key_Escape);
        });
        press("Ctrl+K");
        return names;
    }

    /// The key of the row that has the focus, if that can be seen.
    QString focusedKey() {
        QCoreApplication::processEvents();
        for (QWidget* widget = window->focusWidget(); widget; widget = widget->parentWidget())
            if (const auto* row = qobject_cast<ParameterRow*>(widget))
                return QTest::qWaitFor([&] { return !row->visibleRegion().isEmpty(); }) ? row->parameter().key
                                                                                        : "(hidden)";
        return qobject_cast<GlslEditor*>(window->focusWidget()) ? "shader.source" : "(no row)";
    }
};

TEST_F(Search, FindsThingsByTheWordsThatPeopleUse) {
    for (const auto& [words, name] : {std::pair("depth of field", "f-stop"),
                                      {"hdri", "Environment"},
                                      {"render", "Export Snapshot"},
                                      {"softbox", "Rectangle Light"},
                                      {"softbox", "Key softbox"},
                                      {"background color", "Background"},
                                      {"glossary", "Glossary"}})
        EXPECT_THAT(bestMatchesOf(words), testing::Contains(name)) << words;
    find("depth of field");
    EXPECT_EQ(focusedKey(), "camera.fStop");
    QTest::keyClicks(window->focusWidget(), "1.4\r");
    EXPECT_EQ(scene().camera.fStop, 1.4);
}

TEST_F(Search, ShowsAndFocusesEveryParameter) {
    const std::vector<SearchEntry> entries = searchEntriesOf(*window);
    for (const auto& [scope, prefix] :
         {std::pair(Scope::Scene, ""), {Scope::Light, "lights."}, {Scope::Material, "material."}}) {
        for (const Parameter* parameter : parametersOf(scope)) {
            // Each map has the same settings. The dialog is used for one map's, and its list for the others'.
            const QString key = prefix + parameter->key;
            if (scope == Scope::Material && parameter->key.contains('.') && !parameter->key.startsWith("normalMap.")) {
                const auto entry = std::ranges::find(entries, key, &SearchEntry::key);
                ASSERT_NE(entry, entries.end()) << key.toStdString();
                entry->run();
            } else {
                answer([key](QWidget* dialog) {
                    auto* words = qobject_cast<QLineEdit*>(controlIn(dialog, "Name to find"));
                    words->insert(key);
                    QTest::keyClick(words, Qt::Key_Return);
                });
                press("Ctrl+K");
            }
            EXPECT_EQ(focusedKey(), parameter->key);
        }
    }
    EXPECT_EQ(document().undoStack().count(), 0);
}

TEST_F(Search, ASettingThatDoesNotApplyCanBeSetAndSaysSo) {
    find("inner cone");
    const QWidget* row = window->focusWidget()->parentWidget()->parentWidget();
    EXPECT_THAT(row->parentWidget()->findChild<QLabel*>({}, Qt::FindDirectChildrenOnly)->text(), Mentions("no effect"));
    type(window->focusWidget(), "3");
    EXPECT_EQ(scene().lights[0].innerAngle, 3);
    find("model.hidden");
    type(window->focusWidget(), "Lid; Left wall");
    EXPECT_THAT(scene().model().hidden, testing::ElementsAre("Lid", "Left wall"));
}

TEST_F(Search, AppliesAPresetAndOpensASectionOfTheManual) {
    find("velvet");
    EXPECT_GT(document().shownMaterial().number("sheenRoughness"), 0);
    EXPECT_EQ(document().undoStack().undoText(), "Apply Velvet");
    find("adaptive pictures");
    const auto* text = qobject_cast<QTextBrowser*>(controlIn(window->findChild<ManualWindow*>(), "Manual"));
    EXPECT_TRUE(text->toPlainText().startsWith("Performance"));
    EXPECT_GT(text->verticalScrollBar()->value(), 0);
}

} // namespace
} // namespace lb::test
