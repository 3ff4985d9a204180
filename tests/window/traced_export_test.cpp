#include "support/lit_scene.h"
#include "support/system_support.h"
#include "window/window_fixture.h"

#include <QComboBox>
#include <QMenuBar>
#include <QSpinBox>

namespace lb::test {
namespace {

class TracedExport : public Window {
protected:
    void SetUp() override {
        Window::SetUp();
        load(changed(litScene(), {"shading.transport=traced", "trace.samples=2", "trace.bounces=1", "picture.width=24",
                                  "picture.height=16"}));
    }

    void exportTurntable(const QString& share, const QString& shares, const QString& width, const QString& reply = {}) {
        answerMenu("Export Turntable…");
        answer([=](QWidget* dialog) {
            for (const auto& [name, text] :
                 {std::pair{"Frames", QString("3")}, {"Width", width}, {"Shares", shares}, {"Share", share}}) {
                QTest::keyClick(controlIn(dialog, name), Qt::Key_A, Qt::ControlModifier);
                QTest::keyClicks(controlIn(dialog, name), text);
            }
            click(controlIn(dialog, "Export…"));
        });
        answerFileDialog(folder.path("turn.mp4"));
        if (!reply.isEmpty())
            answerButton(reply);
        QMenuBar* bar = window->menuBar();
        QTest::mouseClick(bar, Qt::LeftButton, {}, bar->actionGeometry(bar->actions().first()).center());
        waitUntil([&] { return !QApplication::activePopupWidget(); });
    }

    QStringList frames() const { return QDir(folder.path("turn.frames")).entryList({"*.png"}); }
};

TEST_F(TracedExport, ASnapshotTakesTheScenesPathsAndOffersLayersForOpenExr) {
    answer([](QWidget* dialog) {
        EXPECT_EQ(qobject_cast<QSpinBox*>(controlIn(dialog, "Samples"))->value(), 2);
        EXPECT_FALSE(controlIn(dialog, "With layers of light")->isEnabled());
        QTest::keyClick(controlIn(dialog, "Format"), Qt::Key_End);
        click(controlIn(dialog, "With layers of light"));
        click(controlIn(dialog, "Export…"));
    });
    answerFileDialog(folder.path("a.exr"));
    press("Ctrl+E");
    EXPECT_TRUE(contentOf(folder.path("a.exr")).contains("bounce1.R"));
}

TEST_F(TracedExport, ATurntableResumesAndAsksBeforeItDropsOtherFrames) {
    needsFfmpeg();
    exportTurntable("2", "2", "24");
    EXPECT_THAT(frames(), testing::ElementsAre("0002.png"));
    EXPECT_FALSE(QFile::exists(folder.path("turn.mp4")));

    exportTurntable("1", "2", "32", "Start Again");
    EXPECT_THAT(frames(), testing::ElementsAre("0001.png", "0003.png"));

    const QByteArray marked = contentOf(folder.write("turn.frames/0001.png", filledPicture(Qt::red, {32, 16})));
    exportTurntable("1", "1", "32");
    EXPECT_EQ(frames().size(), 3);
    EXPECT_EQ(contentOf(folder.path("turn.frames/0001.png")), marked);
    EXPECT_TRUE(QFile::exists(folder.path("turn.mp4")));
}

} // namespace
} // namespace lb::test
