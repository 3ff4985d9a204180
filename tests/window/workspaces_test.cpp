#include "scene/cameras.h"
#include "support/lit_scene.h"
#include "support/reported_files.h"
#include "window/window_fixture.h"

#include <QtWidgets>

namespace lb::test {
namespace {

class Workspaces : public Window {
protected:
    void SetUp() override {
        Window::SetUp();
        startAsAUserDoes();
    }

    bool isShown(const QString& objectName) {
        QCoreApplication::processEvents();
        return window->findChild<QWidget*>(objectName)->isVisible();
    }

    bool isInFront(const QString& dock) {
        return QTest::qWaitFor([&] { return isShown(dock) && window->findChild<QWidget*>(dock)->x() >= 0; }, 2000);
    }

    QString secretsOf(const QString& dock) {
        const auto* note = window->findChild<QWidget*>(dock)->findChild<QLabel*>("hiddenSettings");
        return note->isVisibleTo(window.get()) ? note->text() : QString();
    }

    QString textIn(const QString& name, const QString& row) {
        return qobject_cast<QLineEdit*>(control(name, row))->text();
    }

    bool hasResetArrow(const QString& row) {
        return std::ranges::any_of(
            window->findChild<QWidget*>(row)->findChildren<QToolButton*>(),
            [](QToolButton* button) { return button->accessibleName().startsWith("Reset") && button->isVisible(); });
    }
};

TEST_F(Workspaces, AreOneClickApartAndLeaveTheSceneAlone) {
    load(changed(litScene(), {"display.samples=1"}));
    const Scene before = scene();
    clickRow("Light 2");
    const QStringList ofTeach{"light.specular", "light.ambient", "light.attenuation", "shading.interpolation",
                              "Inspect"};
    for (const bool teaches : {true, false}) {
        click(control(teaches ? "Teach workspace" : "Studio workspace"));
        for (const QString& name : ofTeach)
            EXPECT_EQ(isShown(name), teaches) << name.toStdString();
        EXPECT_EQ(isShown("light.colorInStudio"), !teaches);
        for (const char* dock : {"Lights", "Material", "Shading"})
            EXPECT_TRUE(isInFront(dock)) << dock;
    }
    EXPECT_EQ(scene(), before);
    EXPECT_EQ(document().undoStack().count(), 0);
}

TEST_F(Workspaces, EachRemembersItsLayoutAlsoAfterARestart) {
    window->findChild<QDockWidget*>("Presets")->close();
    press("F6");
    EXPECT_TRUE(isShown("Presets"));
    window->docks().reveal("Plots");
    press("F5");
    EXPECT_FALSE(isShown("Presets") || isShown("Plots"));
    press("F6");
    press("Ctrl+Q");
    waitUntil([&] { return !window->isVisible(); });
    startAsAUserDoes();
    EXPECT_EQ(document().workspace(), Workspace::Teach);
    EXPECT_TRUE(isShown("Presets") && isInFront("Plots"));
    press("F5");
    EXPECT_FALSE(isShown("Presets") || isShown("Plots"));
}

TEST_F(Workspaces, SwitchingBackAndForthKeepsTheViewportsSize) {
    const QSize first = view()->size();
    for (int round = 0; round < 3; ++round) {
        press("F6");
        QTest::qWait(30);
        press("F5");
        QTest::qWait(30);
        EXPECT_EQ(view()->size(), first);
    }
}

TEST_F(Workspaces, ADockKeepsItsTitleBarWhileItIsDragged) {
    auto* dock = window->findChild<QDockWidget*>("Material");
    const QPointer<QWidget> title = dock->titleBarWidget();
    QTest::mousePress(window->windowHandle(), Qt::LeftButton, {}, view()->mapTo(window.get(), QPoint(5, 5)));
    dock->setFloating(true);
    QTest::qWait(150);
    EXPECT_TRUE(title && dock->titleBarWidget() == title);
    QTest::mouseRelease(window->windowHandle(), Qt::LeftButton, {}, view()->mapTo(window.get(), QPoint(5, 5)));
    waitUntil([&] { return dock->titleBarWidget() == nullptr; });
}

TEST_F(Workspaces, StudioNamesWhatIsInEffectButHiddenAndShowsItOnAClick) {
    EXPECT_EQ(secretsOf("Lights") + secretsOf("Shading"), "");
    load(changed(litScene(), {"display.samples=1", "shading.interpolation=gouraud", "mistakes.noClamp=true"}));
    clickRow("Light 2");
    EXPECT_THAT(secretsOf("Lights"), Mentions("Specular, Attenuation."));
    click(control("Show the hidden settings", "Lights"));
    EXPECT_EQ(secretsOf("Lights"), "");
    EXPECT_FALSE(isShown("light.ambient"));
    type(control("Attenuation a2"), "2");
    EXPECT_EQ(scene().lights[1].attenuation.z, 2);

    EXPECT_THAT(secretsOf("Shading"), Mentions("Interpolation, Negative light."));
    click(control("Show the hidden settings", "Shading"));
    click(control("Negative light"));
    EXPECT_FALSE(scene().mistakes.noClamp);
}

TEST_F(Workspaces, ANewPointLightFallsOffAsRealLightOnlyInStudio) {
    add("Point Light");
    const Light real = scene().lights[2];
    EXPECT_EQ(real.attenuation, Vec3(0, 0, 1));
    EXPECT_EQ(secretsOf("Lights"), "");
    press("F6");
    add("Point Light");
    EXPECT_EQ(scene().lights[3].attenuation, Vec3(1, 0, 0));
    EXPECT_NEAR(real.intensity / glm::dot(real.position, real.position), scene().lights[3].intensity, 0.01);
}

TEST_F(Workspaces, ThePanelShowsWhatIsSelectedInTheListOrTheViewport) {
    add("Camera");
    EXPECT_TRUE(isInFront("Camera"));
    clickRow("Rim");
    EXPECT_TRUE(isInFront("Lights"));
    EXPECT_EQ(window->findChild<QLabel*>("lightName")->text(), "Rim");
    QTest::mouseClick(view(), Qt::LeftButton);
    EXPECT_TRUE(isInFront("Object"));
    EXPECT_EQ(sceneList()->selectedItems().value(0)->text(0), "Model");
}

TEST_F(Workspaces, AResetArrowShowsOnlyOnWhatWasChangedAndBringsThatBack) {
    for (const auto& [name, row] : {std::pair("Intensity", "light.intensity"), {"Roughness", "material.roughness"}}) {
        EXPECT_FALSE(hasResetArrow(row));
        type(control(name, row), "0.9");
        click(control(QString("Reset ") + name, row));
        EXPECT_FALSE(hasResetArrow(row));
        EXPECT_EQ(scene(), startupScene());
    }
    type(control("Roughness", "material.roughness"), "0.9");
    find("Rembrandt");
    EXPECT_FALSE(hasResetArrow("light.intensity"));
    EXPECT_TRUE(hasResetArrow("material.roughness"));
    press("Ctrl+Z");
    EXPECT_FALSE(hasResetArrow("light.intensity"));
    add("Spot Light");
    EXPECT_FALSE(hasResetArrow("light.intensity"));

    answerMenu("Reset to the Default");
    QContextMenuEvent menu(QContextMenuEvent::Mouse, {5, 5}, window->mapToGlobal(QPoint(50, 300)));
    QApplication::sendEvent(window->findChild<QWidget*>("light.intensity"), &menu);
    EXPECT_EQ(scene().lights[2].intensity, 1);
}

TEST_F(Workspaces, AMeshBringsItsSizeAndStudioShowsRealDistances) {
    const QString cube = folder.write("a.amf", R"(<amf unit="millimeter"><object id="0"><mesh><vertices>
        <vertex><coordinates><x>-200</x><y>0</y><z>0</z></coordinates></vertex>
        <vertex><coordinates><x>200</x><y>0</y><z>0</z></coordinates></vertex>
        <vertex><coordinates><x>0</x><y>0</y><z>0.1</z></coordinates></vertex></vertices>
        <volume><triangle><v1>0</v1><v2>1</v2><v3>2</v3></triangle></volume></mesh></object></amf>)");
    dropFiles(window.get(), {cube});
    waitUntil([&] { return scene().model().source.file == cube; });
    waitForLoad();
    EXPECT_EQ(scene().model().size, 0.4);
    add("Point Light");
    type(control("Distance", "light.distance"), "1 m");
    EXPECT_NEAR(glm::length(scene().lights[2].position), 5, 1e-3);
    EXPECT_EQ(textIn("Distance", "light.distance"), "100 cm");
    clickRow("Model");
    EXPECT_EQ(textIn("Real size", "model.size"), "40 cm");
    type(control("Real size"), "4 m");
    clickRow("Point");
    EXPECT_EQ(textIn("Distance", "light.distance"), "10 m");
    press("F6");
    EXPECT_EQ(textIn("Distance", "light.distance"), "5");
}

TEST_F(Workspaces, EachCameraKeepsItsOwnExposure) {
    load(changed(litScene(), {"display.samples=1"}));
    add("Camera");
    drag(view(), {20, 300}, {120, 300});
    add("Camera");
    type(control("Compensation"), "-2");
    EXPECT_EQ(findCamera(scene(), "Camera 2")->camera.exposure, -2);
    EXPECT_EQ(document().stage().scene.display.exposure, -2);
    clickRow("Camera");
    EXPECT_EQ(document().stage().scene.display.exposure, 0);
}

TEST_F(Workspaces, TheEyedropperTakesAColourFromTheScreen) {
    load(changed(litScene(), {"display.samples=1", "display.background=#3a7bc8"}));
    settledPicture();
    click(control("Pick Colour"));
    QTest::qWait(200);
    const QPoint corner = view()->mapToGlobal(QPoint(5, view()->height() - 5));
    answer([corner](QWidget* screen) { QTest::mouseClick(screen, Qt::LeftButton, {}, screen->mapFromGlobal(corner)); });
    click(control("Take Colour from the screen"));
    waitUntil([&] { return hasAnswered() && !QApplication::activePopupWidget(); });
    EXPECT_THAT(scene().lights[0].color, IsNear(scene().display.background, 1e-9));
}

TEST_F(Workspaces, AComparisonsPicturesAreRenamedAndRemovedInTheirRows) {
    load(changed(litScene(), {"display.samples=1"}));
    press("F6");
    window->docks().reveal("Inspect");
    click(control("Interpolations"));
    type(control("Label", "compare.variations.1.label"), "<b>Mine");
    EXPECT_EQ(scene().compare.variations[1].label, "<b>Mine");
    click(control("Remove variation 1"));
    ASSERT_EQ(scene().compare.variations.size(), 2U);
    EXPECT_EQ(textIn("Label", "compare.variations.0.label"), "<b>Mine");
    press("Ctrl+Z");
    EXPECT_EQ(scene().compare.variations.size(), 3U);
}

} // namespace
} // namespace lb::test
