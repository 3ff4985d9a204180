#pragma once

#include "render/headless_renderer.h"
#include "support/support.h"
#include "window/main_window.h"

#include <QApplication>
#include <QTest>

#include <QTreeWidget>
#include <deque>
#include <future>

namespace lb::test {

/// A shown main window, and a user's hands. It is in the Teach workspace with all panels unfolded, so that every
/// control is at hand.
class Window : public testing::Test {
protected:
    using Answer = std::function<void(QWidget* dialog)>;

    void SetUp() override;
    void TearDown() override;
    void reopen();
    /// Reopens it as the program starts, and leaves the workspace and the panels alone from then on.
    void startAsAUserDoes();

    Document& document() { return window->document(); }
    const Scene& scene() { return document().scene(); }
    QWidget* view() { return &window->viewport().input(); }
    /// Starts from a scene that is quick to draw.
    void load(const Scene& start);
    static void waitUntil(const std::function<bool()>& condition);
    /// QTest::qWaitForWindowActive is content with the focus in a window's parent or child.
    static void waitForFocusIn(const QWidget* shown);
    void waitForLoad();
    QImage settledPicture();
    /// What the widget itself shows, without handles and labels, once that is of the stage as it is. It may be a draft.
    QImage shownPicture();
    /// On another thread, as this one cannot have an EGL context beside the window's.
    template <class Work>
    static auto withOwnRenderer(Work work) {
        return std::async(std::launch::async, [&] { return work(*must(HeadlessRenderer::create())); }).get();
    }
    static QImage render(const Scene& shown, QSize size, int samples = 1);

    /// The visible control that screen readers know by this name, inside the row or dock with that object name.
    QWidget* control(const QString& name, const QString& inside = {});
    static QWidget* controlIn(QWidget* root, const QString& name);
    static void click(QWidget* widget);
    static void type(QWidget* field, const QString& text);
    static void drag(QWidget* widget, QPoint from, QPoint to, Qt::KeyboardModifiers modifiers = {});
    void press(const QString& keys);
    static void drop(QWidget* widget, const QMimeData& data, QPoint place);
    static void dropFiles(QWidget* widget, const QStringList& paths);

    QTreeWidget* sceneList();
    /// The place in the list's viewport of the row of that name, on its text or on its tick box.
    QPoint onRow(const QString& name, bool onTick = false);
    void clickRow(const QString& name, bool onTick = false);
    /// From the menu of the Scene panel's Add button.
    void add(const QString& what);
    /// Through Ctrl+K, the best match.
    void find(const QString& words);

    /// Queues what to do in the next dialog or menu that opens.
    void answer(const Answer& how) { m_answers.push_back(how); }
    void answerFileDialog(const QString& path);
    void answerButton(const QString& text);
    /// Expects a message that says this, and presses the button.
    void answerMessage(const QString& says, const QString& button = "OK");
    void answerMenu(const QString& text);
    bool hasAnswered() const { return m_answers.empty() && !QApplication::activeModalWidget(); }

    Folder folder;
    std::unique_ptr<MainWindow> window;

private:
    void answerOpenDialog();

    bool m_showsAll = true;
    std::deque<Answer> m_answers;
    QTimer m_watch;
};

} // namespace lb::test
