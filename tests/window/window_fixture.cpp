#include "window/window_fixture.h"

#include "widgets/settings.h"

#include <QtWidgets>

namespace lb::test {

void Window::SetUp() {
    QFile::remove(settingsPath());
    reopen();
    QObject::connect(&m_watch, &QTimer::timeout, [this] { answerOpenDialog(); });
    m_watch.start(20);
}

void Window::TearDown() {
    EXPECT_TRUE(m_answers.empty()) << "a dialog that was expected did not open";
}

void Window::reopen() {
    window.reset();
    window = std::make_unique<MainWindow>(LIGHTBENCH_PROGRAM);
    QObject::connect(&window->viewport(), &Viewport::troubled,
                     [](const QString& message) { ADD_FAILURE() << message.toStdString(); });
    window->resize(1366, 740);
    window->show();
    waitUntil([&] { // Without a window manager, a request that comes before the window is on the screen is lost.
        window->activateWindow();
        return QTest::qWaitFor([&] { return QApplication::activeWindow() == window.get(); }, 500);
    });
    QCoreApplication::processEvents();
    if (!m_showsAll)
        return;
    document().setWorkspace(Workspace::Teach);
    for (QToolButton* button : window->findChildren<QToolButton*>())
        if (button->accessibleName() == "More settings")
            button->setChecked(true);
    if (auto* welcome = window->findChild<QWidget*>("welcome"))
        welcome->hide();
}

void Window::startAsAUserDoes() {
    m_showsAll = false;
    reopen();
    waitForLoad();
}

QTreeWidget* Window::sceneList() {
    return qobject_cast<QTreeWidget*>(control("Objects, lights and cameras"));
}

QPoint Window::onRow(const QString& name, bool onTick) {
    const QTreeWidgetItem* row = sceneList()->findItems(name, Qt::MatchExactly | Qt::MatchRecursive).value(0);
    if (!row)
        throw std::runtime_error("no row " + name.toStdString());
    sceneList()->scrollToItem(row);
    const QRect place = sceneList()->visualItemRect(row);
    return {place.left() + (onTick ? 10 : 90), place.center().y()};
}

void Window::clickRow(const QString& name, bool onTick) {
    QTest::mouseClick(window->windowHandle(), Qt::LeftButton, {},
                      sceneList()->viewport()->mapTo(window.get(), onRow(name, onTick)));
}

void Window::add(const QString& what) {
    answerMenu(what);
    click(control("Add a light, a prop or a camera"));
    waitUntil([] { return !QApplication::activePopupWidget(); });
}

void Window::find(const QString& words) {
    answer([words](QWidget* dialog) { type(controlIn(dialog, "Name to find"), words); });
    press("Ctrl+K");
}

void Window::answerOpenDialog() {
    QWidget* dialog =
        QApplication::activePopupWidget() ? QApplication::activePopupWidget() : QApplication::activeModalWidget();
    if (!dialog || m_answers.empty() || dialog->property("answered").toBool() || qobject_cast<QProgressDialog*>(dialog))
        return;
    dialog->setProperty("answered", !qobject_cast<QMenu*>(dialog));
    // From a timer of its own, so that this one keeps running if the answer opens another dialog.
    QTimer::singleShot(0, dialog, [dialog, how = m_answers.front()] { how(dialog); });
    m_answers.pop_front();
}

void Window::answerFileDialog(const QString& path) {
    answer([path](QWidget* dialog) {
        auto* name = dialog->findChild<QLineEdit*>("fileNameEdit");
        name->setCompleter(nullptr);
        // Pasted whole: typed letter by letter, a part of the path can select a folder, which Return then only enters.
        for (int attempt = 0; attempt < 5 && dialog->isVisible(); ++attempt) {
            // Until the dialog is active, typing leaves a file in its list selected, and that one would be taken.
            dialog->findChild<QListView*>("listView")->clearSelection();
            name->setFocus();
            name->selectAll();
            name->insert(path);
            QTest::keyClick(name, Qt::Key_Return);
        }
    });
}

void Window::answerButton(const QString& text) {
    answer([text](QWidget* dialog) { click(controlIn(dialog, text)); });
}

void Window::answerMessage(const QString& says, const QString& button) {
    answer([=](QWidget* dialog) {
        const auto* box = qobject_cast<QMessageBox*>(dialog);
        EXPECT_THAT(box ? box->text() : dialog->windowTitle(), Mentions(says));
        click(controlIn(dialog, button));
    });
}

void Window::answerMenu(const QString& text) {
    answer([text](QWidget* popup) {
        auto* menu = qobject_cast<QMenu*>(popup);
        const QList<QAction*> actions = menu->actions();
        const auto action = std::ranges::find(actions, text, &QAction::iconText);
        if (action == actions.end())
            throw std::runtime_error("no menu item " + text.toStdString());
        const QPoint place = menu->actionGeometry(*action).center();
        for (int step = 8; step >= 0; --step) { // Qt 6.8 ignores a click that the mouse has not moved to.
            const QPoint passed = place + QPoint(step, 0);
            QMouseEvent move(QEvent::MouseMove, passed, menu->mapToGlobal(passed), Qt::NoButton, {}, {});
            QApplication::sendEvent(menu, &move);
        }
        QTest::mouseClick(menu, Qt::LeftButton, {}, place);
    });
}

void Window::load(const Scene& start) {
    document().reset(start);
    waitForLoad();
}

void Window::waitUntil(const std::function<bool()>& condition) {
    if (!QTest::qWaitFor(condition, 120000))
        throw std::runtime_error("waited in vain");
}

void Window::waitForFocusIn(const QWidget* shown) {
    waitUntil([&] { return QApplication::activeWindow() == shown; });
}

void Window::waitForLoad() {
    QCoreApplication::processEvents();
    waitUntil([&] { return !document().live().isLoading(); });
    QCoreApplication::processEvents();
}

QImage Window::settledPicture() {
    waitForLoad();
    waitUntil([&] { return window->viewport().isSettled(); });
    return shownPicture();
}

QImage Window::shownPicture() {
    waitUntil([&] { return window->viewport().isCurrent(); });
    return window->viewport().grabFramebuffer().convertToFormat(QImage::Format_RGBA8888);
}

QImage Window::render(const Scene& shown, QSize size, int samples) {
    Progress progress;
    return withOwnRenderer([&](Renderer& own) {
        return must(renderSnapshot(own, stageOf(shown), {size, samples}, progress));
    });
}

QWidget* Window::controlIn(QWidget* root, const QString& name) {
    QWidget* found = nullptr;
    const auto isThere = [&] {
        for (QWidget* widget : root->findChildren<QWidget*>()) {
            const auto* button = qobject_cast<QAbstractButton*>(widget);
            if (!found && widget->isVisible() &&
                (widget->accessibleName() == name || (button && button->text().remove('&') == name)))
                found = widget;
        }
        return found != nullptr;
    };
    if (!QTest::qWaitFor(isThere, 10000))
        throw std::runtime_error("no visible control " + name.toStdString());
    return found;
}

QWidget* Window::control(const QString& name, const QString& inside) {
    QCoreApplication::processEvents();
    return controlIn(inside.isEmpty() ? window.get() : window->findChild<QWidget*>(inside), name);
}

void Window::click(QWidget* widget) {
    const auto* button = qobject_cast<QPushButton*>(widget);
    const QPointer<QMenu> menu = button ? button->menu() : nullptr;
    QTest::mouseClick(widget, Qt::LeftButton, {},
                      qobject_cast<QCheckBox*>(widget) ? QPoint(7, widget->height() / 2) : QPoint());
    if (menu) // In Qt 6.8 the click returns while it is still open.
        waitUntil([&] { return !menu || !menu->isVisible(); });
}

void Window::type(QWidget* field, const QString& text) {
    field->setFocus();
    QTest::keyClick(field, Qt::Key_A, Qt::ControlModifier);
    QTest::keyClicks(field, text);
    QTest::keyClick(field, Qt::Key_Return);
}

void Window::drag(QWidget* widget, QPoint from, QPoint to, Qt::KeyboardModifiers modifiers) {
    constexpr int steps = 4;
    QWindow* surface = widget->window()->windowHandle();
    const auto place = [&](int step) { return widget->mapTo(widget->window(), from + (to - from) * step / steps); };
    QTest::mousePress(surface, Qt::LeftButton, modifiers, place(0));
    for (int step = 1; step <= steps; ++step)
        QTest::mouseMove(surface, place(step));
    QTest::mouseRelease(surface, Qt::LeftButton, modifiers, place(steps));
}

void Window::press(const QString& keys) {
    QGuiApplication::sync();         // The loss of the focus may still be on its way.
    if (!window->isActiveWindow()) { // Without a window manager, nothing gives the focus back after a dialog.
        window->activateWindow();
        waitForFocusIn(window.get());
    }
    QTest::keySequence(window->windowHandle(), QKeySequence(keys));
}

void Window::drop(QWidget* widget, const QMimeData& data, QPoint place) {
    QDragEnterEvent enter(place, Qt::CopyAction, &data, Qt::LeftButton, {});
    QApplication::sendEvent(widget, &enter);
    ASSERT_TRUE(enter.isAccepted());
    QDropEvent release(place, Qt::CopyAction, &data, Qt::LeftButton, {});
    QApplication::sendEvent(widget, &release);
}

void Window::dropFiles(QWidget* widget, const QStringList& paths) {
    QList<QUrl> urls;
    for (const QString& path : paths)
        urls << QUrl::fromLocalFile(path);
    QMimeData data;
    data.setUrls(urls);
    drop(widget, data, widget->rect().center());
}

} // namespace lb::test
