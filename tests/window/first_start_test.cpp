#include "lessons/presentation.h"
#include "support/lit_scene.h"
#include "widgets/settings.h"
#include "window/window_fixture.h"

#include <QtWidgets>

namespace lb::test {
namespace {

class FirstStart : public Window {
protected:
    void SetUp() override {
        Window::SetUp();
        startAsAUserDoes();
    }

    bool isShown(const QString& objectName) {
        QCoreApplication::processEvents();
        const QWidget* widget = window->findChild<QWidget*>(objectName);
        return widget && !widget->visibleRegion().isEmpty();
    }
};

/// As a screen reader walks the window. A list is one control, and menus are left out.
void collectControls(QAccessibleInterface* node, QStringList& names) {
    if (node->state().invisible || node->role() == QAccessible::MenuBar || node->role() == QAccessible::PopupMenu ||
        node->rect().right() < 0) // Docks behind a tab are parked out there.
        return;
    if (QList{QAccessible::Button, QAccessible::ButtonMenu, QAccessible::ButtonDropDown, QAccessible::CheckBox,
              QAccessible::RadioButton, QAccessible::ComboBox, QAccessible::EditableText, QAccessible::SpinBox,
              QAccessible::Slider, QAccessible::List, QAccessible::Tree, QAccessible::Table, QAccessible::PageTab}
            .contains(node->role()))
        return names.append(node->text(QAccessible::Name));
    for (int index = 0; index < node->childCount(); ++index)
        if (QAccessibleInterface* child = node->child(index))
            collectControls(child, names);
}

TEST_F(FirstStart, ShowsAtMostSixtyControlsWithLightsMaterialAndShadingAmongThem) {
    QStringList names;
    collectControls(QAccessible::queryAccessibleInterface(window.get()), names);
    std::cout << names.size() << " controls\n";
    EXPECT_LE(names.size(), 60) << names.join(", ").toStdString();
    EXPECT_THAT(names, testing::IsSupersetOf({"Intensity", "Roughness", "Reflection", "Light: Traced", "Presets",
                                              "Lights", "Open a Mesh…", "Objects, lights and cameras"}));
    EXPECT_THAT(names, testing::Not(testing::Contains(testing::AnyOf(QString(), Mentions("Reset")))));
    for (const char* row : {"light.intensity", "material.roughness", "shading.reflection"})
        EXPECT_TRUE(isShown(row)) << row;
}

bool hasRoomForItsText(const QWidget& widget) {
    const auto fits = [&](const QString& text, int around) {
        return widget.fontMetrics().horizontalAdvance(text) + around <= widget.width();
    };
    if (const auto* label = qobject_cast<const QLabel*>(&widget))
        return label->wordWrap() ? label->heightForWidth(label->width()) <= label->height() : fits(label->text(), 0);
    if (const auto* button = qobject_cast<const QAbstractButton*>(&widget))
        return (button->isCheckable() || qobject_cast<const QPushButton*>(button)) ? fits(button->text(), 4) : true;
    if (const auto* field = qobject_cast<const QLineEdit*>(&widget))
        return fits(field->text(), 6);
    if (const auto* list = qobject_cast<const QComboBox*>(&widget))
        return fits(list->currentText(), 30);
    const bool isBar = qobject_cast<const QTabBar*>(&widget) || qobject_cast<const QToolBar*>(&widget);
    return !isBar || widget.sizeHint().width() <= widget.width();
}

TEST_F(FirstStart, ClipsNoTextInEitherWorkspace) {
    for (const char* workspace : {"F5", "F6"}) {
        press(workspace);
        QTest::qWait(50);
        for (const QWidget* widget : window->findChildren<QWidget*>())
            EXPECT_TRUE(widget->visibleRegion().isEmpty() || hasRoomForItsText(*widget))
                << widget->metaObject()->className() << ' ' << widget->property("text").toString().toStdString();
    }
}

TEST_F(FirstStart, OffersToOpenAMeshOnlyUntilOneWasOpened) {
    answerFileDialog(folder.write("a.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n"));
    click(control("Open a Mesh…"));
    waitUntil([&] { return scene().model().source.file == folder.path("a.obj"); });
    EXPECT_FALSE(isShown("welcome"));
    startAsAUserDoes();
    EXPECT_FALSE(isShown("welcome"));
}

TEST_F(FirstStart, TheOfferIsClosedForGood) {
    click(control("Close this offer", "welcome"));
    startAsAUserDoes();
    EXPECT_FALSE(isShown("welcome"));
}

TEST_F(FirstStart, EverySampleOpensAsAnUnchangedScene) {
    for (const QAction* sample : qobject_cast<QPushButton*>(control("Try a Sample"))->menu()->actions()) {
        const Scene before = scene();
        find(sample->text());
        waitUntil([&] { return scene() != before && scene() != startupScene(); });
        waitForLoad();
        EXPECT_FALSE(document().isModified()) << sample->text().toStdString();
        EXPECT_EQ(window->notices().text(), "");
    }
}

TEST_F(FirstStart, OneClickPresentsTheFirstLesson) {
    click(control("Start the Course"));
    waitUntil([] {
        return std::ranges::any_of(QApplication::topLevelWidgets(),
                                   [](QWidget* top) { return qobject_cast<Presentation*>(top) && top->isVisible(); });
    });
    EXPECT_EQ(document().workspace(), Workspace::Teach);
}

TEST_F(FirstStart, ADropDownSaysWhatItIsForAndItsValue) {
    const QAccessibleInterface* type = QAccessible::queryAccessibleInterface(control("Type", "light.type"));
    EXPECT_EQ(type->role(), QAccessible::ComboBox);
    EXPECT_EQ(type->text(QAccessible::Name), "Type");
    EXPECT_EQ(type->text(QAccessible::Value), "Directional");
}

} // namespace
} // namespace lb::test
