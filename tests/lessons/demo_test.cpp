#include "lessons/presentation.h"
#include "support/lit_scene.h"
#include "widgets/recent_files.h"
#include "window/window_fixture.h"

#include <QtWidgets>

namespace lb::test {
namespace {

class Demo : public Window {
protected:
    void SetUp() override {
        Window::SetUp();
        mesh = folder.path("knot.obj");
        ASSERT_EQ(run({"export", folder.write("a.lbscene", R"({"model": "torus-knot"})"), "-o", mesh}).status, 0);
        load(changed(withMesh(startupScene(), mesh), {"display.samples=1", "camera.position=[4,1,-1]"}));
        click(control("Classroom Look", "toolbar"));
        waitForLoad();
    }

    bool isDown(const QString& button) {
        return qobject_cast<QAbstractButton*>(control(button, "Inspect"))->isChecked();
    }

    QString mesh;
};

TEST_F(Demo, TheClassroomLookKeepsTheMeshAndTheCameraAndLightsItsSide) {
    EXPECT_EQ(scene().model().source.file, mesh);
    EXPECT_EQ(scene().camera.position, Vec3(4, 1, -1));
    EXPECT_GT(glm::dot(glm::normalize(scene().lights[0].position), glm::normalize(scene().camera.position)), 0.7);
}

TEST_F(Demo, InterpolationsAreComparedOnTheUsersOwnMeshMadeCoarse) {
    click(control("Interpolations"));
    click(control("Compare on a coarse mesh"));
    waitForLoad();
    for (const Stage& shown : document().stage().variations) {
        EXPECT_EQ(shown.scene.model().source.file, mesh);
        EXPECT_LE(shown.model().mesh->count(Primitive::Triangles), 400U);
    }
    type(control("Simplify", "inspect.simplify"), "150");
    waitForLoad();
    EXPECT_LE(document().stage().variations.at(2).model().mesh->count(Primitive::Triangles), 150U);
    EXPECT_TRUE(isDown("Interpolations"));
}

TEST_F(Demo, ACompareButtonShowsThatItIsOnAndTurnsOffAgain) {
    const QStringList buttons{"Interpolations", "Phong | Blinn", "All reflections", "Terms", "Kinds of light", "Pin"};
    for (const QString& button : buttons) {
        click(control(button, "Inspect"));
        for (const QString& other : buttons)
            EXPECT_EQ(isDown(other), other == button) << other.toStdString();
        click(control(button, "Inspect"));
        EXPECT_FALSE(scene().compare.isOn() || isDown(button));
    }
}

TEST_F(Demo, AllKindsOfLightFollowTheHandleInTheLastPicture) {
    click(control("Kinds of light"));
    waitForLoad();
    const std::vector<Stage> before = document().stage().variations;
    ASSERT_EQ(before.size(), 4U);
    EXPECT_EQ(scene().lights[0].type, LightType::Point);
    const ViewportInput& input = window->viewport().input();
    const QPoint badge = input.handles().placeOf({0}).toPoint() + input.handlesArea().topLeft();
    EXPECT_GT(badge.x(), view()->width() / 2);
    drag(view(), badge, badge + QPoint(60, 30));
    for (size_t index = 0; index < before.size(); ++index) {
        const Light& light = document().stage().variations[index].scene.lights[0];
        EXPECT_EQ(light.type, LightType(index));
        EXPECT_NE(light.position, before[index].scene.lights[0].position);
        EXPECT_NE(light.direction, before[index].scene.lights[0].direction);
    }
}

TEST_F(Demo, ASweepTakesALightsDistanceAndItsAttenuation) {
    const auto sweep = [&](const QString& number) {
        answer([number](QWidget* dialog) {
            qobject_cast<QComboBox*>(controlIn(dialog, "Number"))->setCurrentText(number);
            click(controlIn(dialog, "OK"));
        });
        click(control("Sweep…"));
        Light last = document().stage().variations.back().scene.lights[0];
        click(control("Sweep…"));
        return last;
    };
    EXPECT_NEAR(glm::length(sweep("Lamp: Distance").position), 8, 0.01);
    EXPECT_EQ(sweep("Lamp: Attenuation, square").attenuation, Vec3(1, 0, 1));
}

TEST_F(Demo, ASavedLessonIsInTheMenusAfterARestartAndItsBareStepFillsTheScreen) {
    press("Ctrl+Shift+L");
    type(QApplication::focusWidget(), "First");
    answerFileDialog(folder.path("Monday.lblesson"));
    ASSERT_TRUE(window->lessonFiles().save());
    reopen();
    EXPECT_EQ(recentFiles().value(0), folder.path("Monday.lblesson"));
    answerMenu("Monday");
    click(control("Lessons", "toolbar"));
    waitUntil([&] { return window->findChild<Presentation*>() != nullptr; });
    Presentation* shown = window->findChild<Presentation*>();
    EXPECT_EQ(shown->document().scene().model().source.file, mesh);
    waitUntil([&] { return shown->viewport().size() == shown->size(); });
    EXPECT_FALSE(controlIn(shown, "Next step")->visibleRegion().isEmpty());
}

TEST_F(Demo, AStepIsShownOnMyMeshUnlessItNeedsItsShape) {
    window->presentLesson(builtinLessons().filter("07-").first());
    Presentation* shown = window->findChild<Presentation*>();
    click(controlIn(shown, "Use my mesh"));
    const auto showsMine = [&] { return shown->document().scene().model().source.file == mesh; };
    waitUntil(showsMine);
    EXPECT_GT(shown->document().scene().model().simplify, 0);
    EXPECT_TRUE(controlIn(shown, "Simplify"));
    click(controlIn(shown, "Next step"));
    waitUntil(showsMine);
    click(controlIn(shown, "Next step"));
    waitUntil([&] { return !shown->document().live().isLoading(); });
    EXPECT_EQ(shown->document().scene().model().source.builtin, "cylinder");
}

TEST_F(Demo, TheProbeOfAStepLandsOnMyMesh) {
    load(withMesh({},
                  folder.write("a.obj", "v -1 -1 0\nv 1 -1 0\nv 1 -0.5 0\nv -0.1 0.2 0\nv -1 0.2 0\nf 1 2 3 4 5\n")));
    window->presentLesson(builtinLessons().filter("04-").first());
    Presentation* shown = window->findChild<Presentation*>();
    click(controlIn(shown, "Use my mesh"));
    waitUntil([&] { return !shown->document().scene().model().source.file.isEmpty(); });
    EXPECT_NEAR(shown->document().scene().inspect.probeAt.z, 0, 1e-3);
}

TEST_F(Demo, AttenuationsFieldsKeepTheirLabelsInAStep) {
    Presentation& shown = window->lessonFiles().present(
        {.steps = {{.text = "Try it.", .scene = scene(), .controls = {"lights.0.attenuation"}}}});
    QStringList labels;
    controlIn(&shown, "Attenuation a0");
    for (const QLabel* label : shown.findChildren<QLabel*>())
        if (label->isVisible())
            labels << label->text();
    EXPECT_THAT(labels, testing::IsSupersetOf({"constant", "linear", "square"}));
}

} // namespace
} // namespace lb::test
