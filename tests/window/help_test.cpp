#include "window/manual_window.h"
#include "window/window_fixture.h"

#include <QtWidgets>

namespace lb::test {
namespace {

TEST(Manual, ListsEveryPageAndEveryLinkLeadsSomewhere) {
    EXPECT_EQ(qsizetype(manualPages().size()), QDir(":/manual/docs").entryList({"*.md"}).size());
    static const QRegularExpression link(R"(\]\(([\w./-]*)(?:#([\w-]+))?\))");
    QStringList pages{"README.md"};
    for (const ManualPage& page : manualPages())
        pages << page.path;
    for (const QString& page : pages) {
        for (const QRegularExpressionMatch& match :
             link.globalMatch(QString(contentOf(":/manual/" + page)).remove("`![](figure.png)`"))) {
            const QString target = LIGHTBENCH_SOURCE "/" + QUrl(page).resolved(QUrl(match.captured(1))).path();
            ASSERT_TRUE(QFileInfo::exists(target)) << page.toStdString() << ": " << match.captured().toStdString();
            const QRegularExpression heading("^#+ " + match.captured(2).replace('-', "\\W+") + '$',
                                             QRegularExpression::MultilineOption |
                                                 QRegularExpression::CaseInsensitiveOption);
            EXPECT_TRUE(match.captured(2).isEmpty() || QString(contentOf(target)).contains(heading))
                << page.toStdString() << ": " << match.captured().toStdString();
        }
    }
}

TEST_F(Window, F1OpensTheManualWithItsPictures) {
    press("F1");
    auto* manual = window->findChild<ManualWindow*>();
    const auto* text = qobject_cast<QTextBrowser*>(controlIn(manual, "Manual"));
    const QTextImageFormat picture =
        text->document()->find(QString(QChar::ObjectReplacementCharacter)).charFormat().toImageFormat();
    EXPECT_FALSE(
        text->document()->resource(QTextDocument::ImageResource, QUrl(picture.name())).value<QImage>().isNull());
    auto* pages = qobject_cast<QListWidget*>(controlIn(manual, "Pages"));
    QTest::mouseClick(pages->viewport(), Qt::LeftButton, {},
                      pages->visualItemRect(pages->findItems("Glossary", Qt::MatchExactly).value(0)).center());
    EXPECT_TRUE(text->toPlainText().startsWith("Glossary"));
}

TEST_F(Window, ACommandOrSettingIsFoundByName) {
    load(changed({}, {"ambient=1", "display.samples=1"}));
    find("exposure");
    type(window->focusWidget(), "1.5");
    EXPECT_EQ(scene().display.exposure, 1.5);
    find("clear coat");
    EXPECT_GT(document().shownMaterial().number("clearcoat"), 0);
    find("two-sided");
    QTest::keyClick(window->focusWidget(), Qt::Key_Space);
    EXPECT_FALSE(document().shownMaterial().doubleSided);
    find("view from top");
    EXPECT_GT(scene().camera.position.y, 3);
}

TEST_F(Window, ALightsTemperatureIsFoundByName) {
    load(changed(startupScene(), {"display.samples=1"}));
    answer([](QWidget* dialog) { type(controlIn(dialog, "Name to find"), "temperature"); });
    press("Ctrl+K");
    type(window->focusWidget(), "2000");
    EXPECT_GT(scene().lights[0].color.r, 4 * scene().lights[0].color.b);
}

TEST_F(Window, TheManualGoesBack) {
    press("F1");
    auto* manual = window->findChild<ManualWindow*>();
    const auto* text = qobject_cast<QTextBrowser*>(controlIn(manual, "Manual"));
    const QString first = text->toPlainText();
    ManualWindow::open(window.get(), "docs/glossary.md");
    ASSERT_NE(text->toPlainText(), first);
    QTest::mouseClick(controlIn(manual, "Back"), Qt::LeftButton);
    EXPECT_EQ(text->toPlainText(), first);
    EXPECT_FALSE(controlIn(manual, "Back")->isEnabled());
}

TEST_F(Window, AfterAnOrbitTheProbeAndThePictureAreExactAgain) {
    load(changed(startupScene(), {"display.samples=8", "inspect.probe=true", "inspect.probeAt=[0.3,-0.6,0.6]"}));
    QTest::mousePress(view(), Qt::LeftButton, {}, {20, 300});
    for (int step = 1; step <= 4; ++step) {
        QTest::mouseMove(view(), {20 + 8 * step, 300});
        QCoreApplication::processEvents();
    }
    QTest::mouseRelease(view(), Qt::LeftButton, {}, {52, 300});
    const QImage settled = settledPicture();
    const Probe shown = window->viewport().feedback().annotations().probes.at(0);
    EXPECT_TRUE(shown.hit);
    EXPECT_LE(largestDifference(settled, render(changed(scene(), {"inspect.probe=false"}), settled.size(), 8)), 1);
    EXPECT_EQ(shown.color, withOwnRenderer([&](Renderer& own) {
                  return must(Annotations::untraced(own, stageOf(scene()), settled.size())).probes.at(0).color;
              }));
}

} // namespace
} // namespace lb::test
