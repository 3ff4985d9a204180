#include "lessons/presentation.h"
#include "support/lit_scene.h"
#include "window/window_fixture.h"

#include <QtWidgets>

namespace lb::test {
namespace {

TEST_F(Window, AComparisonIsOneClickAndItsWipeIsDragged) {
    load(litScene());
    window->docks().reveal("Inspect");
    click(control("Pin"));
    document().setValue({Scope::Material, "diffuse"}, Color(0, 0, 1));
    waitForLoad();
    EXPECT_NE(document().stage().variations.at(0).materials[0].diffuse,
              document().stage().variations.at(1).materials[0].diffuse);
    answerButton("OK");
    click(control("Sweep…"));
    EXPECT_EQ(scene().compare.variations.size(), 6U);
    click(control("Phong | Blinn"));
    document().setValue({Scope::Scene, "compare.layout"}, QString("wipe"));
    drag(view(), {view()->width() / 2, view()->height() - 70}, {view()->width() / 4, view()->height() - 70});
    EXPECT_NEAR(scene().compare.wipe, 0.25, 0.01);
}

TEST_F(Window, TheProbeFollowsClicksAndEdits) {
    load(changed({}, {R"(lights=[{"type": "directional", "direction": [0, 0, -1]}])", "material.specular=0",
                      "material.diffuse=0.5"}));
    press("P");
    const auto* text = qobject_cast<QTextBrowser*>(control("Equation at the probe"));
    waitUntil([&] { return text->toPlainText().contains("= 0.5 × 1 × 1"); });
    type(control("Intensity", "light.intensity"), "2");
    waitUntil([&] { return text->toPlainText().contains("= 0.5 × 2 × 1"); });
    QTest::mouseClick(view(), Qt::LeftButton, {}, view()->rect().center() + QPoint(80, 0));
    EXPECT_GT(scene().inspect.probeAt.x, 0.2);
}

TEST_F(Window, ABrokenShaderKeepsThePictureAndNamesItsLine) {
    load(changed(litScene(), {"display.samples=1"}));
    window->docks().reveal("Shader");
    auto* editor = qobject_cast<QPlainTextEdit*>(control("Shader source"));
    editor->selectAll();
    QTest::keyClicks(editor, "Reflected reflection(Surface s, vec3 L) { return Reflected(vec3(0, 1, 0), vec3(0)); }");
    waitUntil([&] { return scene().shading.reflection == "custom"; });
    const QImage good = settledPicture();
    EXPECT_GT(good.pixelColor(good.rect().center()).green(), 2 * good.pixelColor(good.rect().center()).red());
    QTest::keyClick(editor, Qt::Key_Return);
    QTest::keyClicks(editor, "float x = oops;");
    waitUntil([&] { return window->findChild<QLabel*>("shaderStatus")->text().contains("line 2"); });
    EXPECT_EQ(largestDifference(settledPicture(), good), 0);

    answerMenu("Toon");
    click(control("Examples"));
    waitForLoad();
    type(control("bands"), "5");
    EXPECT_EQ(scene().shader.uniforms.at("bands"), Value(5.0));
}

TEST_F(Window, PlayingIsNoEditUntilItPauses) {
    load(changed(litScene(), {"animation.target=light"}));
    window->docks().reveal("Inspect");
    click(control("Play or pause"));
    waitUntil([&] { return document().playback().time() > 0.01; });
    EXPECT_NE(document().stage().scene.lights[0].direction, scene().lights[0].direction);
    EXPECT_FALSE(document().isModified());
    click(control("Play or pause"));
    EXPECT_EQ(document().undoStack().count(), 1);
}

TEST_F(Window, ALessonIsCapturedSavedAndPresentedWithoutTouchingTheScene) {
    load(litScene());
    window->docks().reveal("Lesson");
    for (const QString& title : QStringList{"One", "<b>Two"}) {
        click(control("Capture"));
        type(control("Steps")->findChild<QLineEdit*>(), title);
        QTest::qWait(1);
        QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
        document().setValue({Scope::Scene, "ambient"}, Color(0.5));
    }
    QTest::keyClicks(control("Step text"), "Look *here*");
    answerMenu("Save As…");
    answerFileDialog(folder.path("mine"));
    click(control("Lesson file"));
    const Scene open = scene();
    dropFiles(window.get(), {folder.path("mine.lblesson")});
    waitUntil([&] { return window->findChild<Presentation*>() != nullptr; });
    const QPointer<Presentation> lesson = window->findChild<Presentation*>();
    waitForFocusIn(lesson);
    Scene presented = lesson->document().scene();
    presented.camera.fov = litScene().camera.fov; // It is widened where the viewport is tall.
    EXPECT_TRUE(presented == litScene());
    QTest::keyClick(lesson->windowHandle(), Qt::Key_PageDown);
    EXPECT_EQ(lesson->findChild<QLabel*>("stepTitle")->text(), "<b>Two");
    EXPECT_EQ(lesson->findChild<QTextBrowser*>("stepText")->toPlainText(), "Look here");
    QTest::keyClick(lesson->windowHandle(), Qt::Key_Escape);
    waitUntil([&] { return lesson.isNull(); });
    EXPECT_TRUE(scene() == open);
}

} // namespace
} // namespace lb::test
