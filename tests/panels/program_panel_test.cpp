#include "editors/glsl_editor.h"
#include "editors/line_notes.h"
#include "lessons/presentation.h"
#include "support/programs.h"
#include "window/window_fixture.h"

#include <QScrollBar>
#include <QTimer>

namespace lb::test {
namespace {

class ProgramWindow : public Window {
protected:
    void SetUp() override {
        Window::SetUp();
        load(plainScene({"display.samples=1"}));
    }
    void dropProgram() {
        dropFiles(window.get(), {folder.write("lit.frag", phongFragmentShader.toUtf8()),
                                 folder.write("lit.vert", worldVertexShader.toUtf8())});
        waitUntil([&] { return document().stage().program != nullptr; });
    }
    QImage picture() {
        waitForLoad();
        return settledPicture();
    }
    GlslEditor* editor() { return qobject_cast<GlslEditor*>(control("Program source")); }
    QString status() { return window->findChild<QLabel*>("programStatus")->text(); }
    void openTab(const QString& title) {
        auto* tabs = qobject_cast<QTabBar*>(control("Parts of the program"));
        for (int index = 0; index < tabs->count(); ++index)
            if (tabs->tabText(index).startsWith(title))
                QTest::mouseClick(tabs, Qt::LeftButton, {}, tabs->tabRect(index).center());
    }
    /// Replaces the first such text in the editor by typing.
    void retype(const QString& old, const QString& text) {
        const QString before = scene().program.fragment.source;
        editor()->setFocus();
        editor()->setTextCursor(editor()->document()->find(old));
        QTest::keyClicks(editor(), text);
        waitUntil([&] {
            return scene().program.fragment.source != before &&
                   scene().program.fragment.source == editor()->toPlainText();
        });
    }
    QPoint onNote(const QString& start) {
        QPoint place;
        waitUntil([&] {
            for (const auto& [box, note] : editor()->findChild<LineNotes*>()->boxes())
                place = note.text.startsWith(start) ? box.center() : place;
            return !place.isNull();
        });
        return place;
    }
};

TEST_F(ProgramWindow, ProgramsAreDroppedEditedBoundProbedSavedAndReopened) {
    dropProgram();
    const QImage builtIn = render(plainScene(), picture().size());
    EXPECT_GT(shareWithin(picture(), builtIn, 2), 0.999);
    EXPECT_EQ(editor()->toPlainText(), phongFragmentShader);

    retype("kd * facing", "kd.bgr * facing");
    const QImage edited = picture();
    EXPECT_GT(largestDifference(edited, builtIn), 20);
    EXPECT_EQ(contentOf(folder.path("lit.frag")), phongFragmentShader.toUtf8());

    openTab("Bindings");
    auto* table = qobject_cast<QTreeWidget*>(control("Bindings"));
    QTreeWidgetItem* row = table->findItems("lampPos", Qt::MatchExactly).at(0);
    EXPECT_EQ(row->text(1), "position of Key, world space");
    table->scrollToItem(row);
    answerMenu("In view space");
    QTest::mouseClick(table->viewport(), Qt::LeftButton, {}, table->visualItemRect(row).center());
    EXPECT_EQ(row->text(1), "position of Key, view space (your choice)");
    const QImage bound = picture();
    EXPECT_GT(largestDifference(bound, edited), 20);

    openTab("Fragment");
    click(control("Probe the program"));
    QTest::mouseClick(view(), Qt::LeftButton, {}, view()->rect().center());
    editor()->setTextCursor(editor()->document()->find("vec3 l ="));
    editor()->centerCursor();
    QTest::mouseClick(editor()->viewport(), Qt::LeftButton, {}, onNote("n = ("));
    EXPECT_EQ(scene().inspect.variable, "n:7");
    const QImage shown = picture();
    EXPECT_GT(largestDifference(shown, bound), 20);
    EXPECT_THAT(status(), Mentions("Showing n of line 7"));

    answerFileDialog(folder.path("mine.lbscene"));
    press("Ctrl+S");
    const Scene saved = scene();
    press("Ctrl+N");
    EXPECT_FALSE(scene().program.exists());
    dropFiles(window.get(), {folder.path("mine.lbscene")});
    waitUntil([&] { return scene().program.exists(); });
    EXPECT_TRUE(scene().program == saved.program);
    EXPECT_EQ(largestDifference(picture(), shown), 0);
}

TEST_F(ProgramWindow, ValuesNeverCoverTheCodeAndStayUnderAWipe) {
    dropProgram();
    retype("vec3 n =", "/*" + QString(90, '-') + "*/ vec3 n =");
    click(control("Probe the program"));
    QTest::mouseClick(view(), Qt::LeftButton, {}, view()->rect().center() - QPoint(20, 0));
    QScrollBar* bar = editor()->horizontalScrollBar();
    bar->setValue(0);
    EXPECT_GT(onNote("n = (").x(), editor()->viewport()->width());
    bar->setValue(bar->maximum());
    QTest::mouseClick(editor()->viewport(), Qt::LeftButton, {}, onNote("n = ("));
    EXPECT_EQ(scene().inspect.variable, "n:7");

    window->docks().reveal("Inspect");
    click(control("Built in | Program"));
    EXPECT_EQ(scene().inspect.variable, "");
    picture();
    EXPECT_FALSE(onNote("n = (").isNull());
}

TEST_F(ProgramWindow, TheBindingsTellWhichLightsAreLeftOutAndWhichSwitchesAreOn) {
    dropProgram();
    openTab("Bindings");
    EXPECT_EQ(status(), "");
    document().edit("Add", [](Scene& scene) { scene.lights.add(Light{.name = "Second"}); });
    waitUntil([&] { return status().contains("leaves out Second"); });

    auto* table = qobject_cast<QTreeWidget*>(control("Bindings"));
    table->setCurrentItem(table->findItems("matrix", Qt::MatchContains, 1).at(0));
    for (const bool isOn : {false, true}) {
        QTimer::singleShot(0, table, [isOn] {
            auto* menu = qobject_cast<QMenu*>(QApplication::activePopupWidget());
            const QList<QAction*> actions = menu->actions();
            menu->setActiveAction(*std::ranges::find(actions, "Inverted", &QAction::text));
            EXPECT_EQ(menu->activeAction()->isChecked(), isOn);
            QTest::keyClick(menu, Qt::Key_Return);
        });
        QTest::keyClick(table, Qt::Key_Return);
    }
}

TEST_F(ProgramWindow, ProgramsKeepTheirLastGoodPictureAndFollowTheirFiles) {
    dropProgram();
    const QImage good = picture();
    folder.write("lit.frag", QString(phongFragmentShader).replace("max(dot(n, l)", "max(dot(m, l)").toUtf8());
    waitUntil([&] { return status().contains("lit.frag, line 9: 'm'"); });
    EXPECT_EQ(editor()->extraSelections().at(0).cursor.blockNumber(), 8);
    EXPECT_EQ(largestDifference(picture(), good), 0);

    folder.write("lit.frag", QString(phongFragmentShader)
                                 .replace("uniform float", "uniform float lift = 0.25,")
                                 .replace("vec4(kd", "vec4(lift + kd")
                                 .toUtf8());
    waitUntil([&] { return status().contains("reloads whenever you save it"); });
    EXPECT_GT(largestDifference(picture(), good), 60);
    openTab("Controls");
    type(window->findChild<QWidget*>("program.uniforms.lift")->findChild<QLineEdit*>(), "0");
    EXPECT_LE(largestDifference(picture(), good), 1);
    press("Ctrl+Z");
    EXPECT_TRUE(scene().program.uniforms.empty());
}

TEST_F(ProgramWindow, ProgramsStartFromTheBuiltInModelAndSayWhatCannotApply) {
    window->docks().reveal("Shader");
    answerMenu("Show as a Program in HLSL");
    click(control("Whole program"));
    waitUntil([&] { return document().stage().program != nullptr; });
    EXPECT_THAT(editor()->toPlainText(), Mentions("SV_Target"));
    EXPECT_GT(shareWithin(picture(), render(plainScene(), picture().size()), 1), 0.999);

    EXPECT_THAT(window->findChild<QWidget*>("shading.transport")->toolTip(), Mentions("neither traced nor baked"));
    view()->setFocus();
    press("T");
    EXPECT_EQ(scene().shading.transport, Transport::Direct);
    EXPECT_THAT(window->findChild<NoticeBar*>()->text(), Mentions("neither traced nor baked"));

    answerFileDialog(folder.path("a.hlsl"));
    answerFileDialog(folder.path("b.hlsl"));
    const QString text = scene().program.fragment.source;
    qobject_cast<QPushButton*>(control("Program"))->menu()->actions().first()->trigger();
    EXPECT_EQ(contentOf(folder.path("b.hlsl")), text.toUtf8());
    EXPECT_TRUE(scene().program.fragment == ShaderText{{.file = folder.path("b.hlsl")}});
}

TEST_F(ProgramWindow, APastedShaderBecomesOneAndItsNaNsAreCounted) {
    window->docks().reveal("Shader");
    const auto paste = [&](QWidget* into, const QString& text) {
        QGuiApplication::clipboard()->setText(text);
        into->setFocus();
        QTest::keySequence(into, QKeySequence::SelectAll);
        QTest::keySequence(into, QKeySequence::Paste);
    };
    paste(control("Shader source"), QString(phongFragmentShader).replace("max(dot(n, l), 0.0)", "sqrt(dot(n, l))"));
    waitUntil([&] { return scene().program.exists() && status().contains("vertex shader: is missing"); });
    openTab("Vertex");
    paste(editor(), worldVertexShader);
    waitUntil([&] { return window->findChild<NoticeBar*>()->text().contains("NaN or infinity in"); });
    openTab("Fragment");
    retype("sqrt(", "abs(");
    waitUntil([&] { return window->findChild<NoticeBar*>()->text().isEmpty(); });
}

TEST_F(ProgramWindow, ALessonShowsTheirCodeAndOffersTheirUniforms) {
    const Scene step =
        withFragmentCode(plainScene({"display.samples=1"}), "uniform float grey = 0.5;", "result = vec4(grey);");
    window->lessonFiles().present({"Lesson", {{"Step", "Text", step, {"program.uniforms.grey"}, "shader"}}}, 0, {});
    auto* shown = window->findChild<Presentation*>();
    waitForFocusIn(shown);
    waitUntil([&] { return shown->findChild<QWidget*>("program.uniforms.grey") != nullptr; });
    EXPECT_EQ(qobject_cast<GlslEditor*>(controlIn(shown, "Program source"))->toPlainText(),
              step.program.fragment.source);
    type(shown->findChild<QWidget*>("program.uniforms.grey")->findChild<QLineEdit*>(), "0.75");
    EXPECT_EQ(shown->document().scene().program.uniforms.at("grey").numbers, std::vector{0.75});
}

} // namespace
} // namespace lb::test
