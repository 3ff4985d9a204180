#include "window/docks.h"

#include "widgets/settings.h"

#include <QLayout>
#include <QMenuBar>
#include <QScreen>
#include <QStatusBar>
#include <QTabBar>
#include <QTabWidget>
#include <QToolBar>

namespace lb {

Docks::Docks(QMainWindow& window) : m_window(window) {
    window.setDockOptions(QMainWindow::AllowTabbedDocks | QMainWindow::AllowNestedDocks | QMainWindow::GroupedDragging);
    window.setTabPosition(Qt::AllDockWidgetAreas, QTabWidget::North);
    window.setCorner(Qt::BottomLeftCorner, Qt::LeftDockWidgetArea);
    window.setCorner(Qt::BottomRightCorner, Qt::RightDockWidgetArea);
}

QDockWidget* Docks::add(const QString& title, QWidget* panel, Qt::DockWidgetArea side, bool open) {
    auto* dock = new QDockWidget(title, &m_window);
    dock->setObjectName(title);
    dock->setWidget(panel);
    const auto first =
        std::ranges::find(m_docks, side, [&](QDockWidget* other) { return m_window.dockWidgetArea(other); });
    m_window.addDockWidget(side, dock);
    if (first != m_docks.end()) {
        m_window.tabifyDockWidget(*first, dock);
        (*first)->raise();
    }
    if (!open)
        dock->hide();
    m_docks << dock;
    const auto later = [this] {
        QMetaObject::invokeMethod(
            &m_window, [this] { showTitlesOfLoneDocks(); }, Qt::QueuedConnection);
    };
    QObject::connect(dock, &QDockWidget::visibilityChanged, &m_window, later);
    QObject::connect(dock, &QDockWidget::topLevelChanged, &m_window, later);
    QObject::connect(dock, &QDockWidget::dockLocationChanged, &m_window, later);
    return dock;
}

/// A tab names its dock and can be dragged, so a title bar under it would only take room.
void Docks::showTitlesOfLoneDocks() const {
    for (QTabBar* tabs : m_window.findChildren<QTabBar*>(Qt::FindDirectChildrenOnly))
        tabs->setElideMode(Qt::ElideNone);
    for (QDockWidget* dock : m_docks) {
        const bool hasTab =
            !dock->isFloating() && std::ranges::any_of(m_window.tabifiedDockWidgets(dock),
                                                       [](const QDockWidget* other) { return !other->isHidden(); });
        if (QWidget* blank = dock->titleBarWidget(); hasTab != (blank != nullptr)) {
            dock->setTitleBarWidget(hasTab ? new QWidget : nullptr);
            delete blank;
        }
    }
}

void Docks::setViewportAlone(bool alone) {
    if (alone == isViewportAlone())
        return;
    m_window.menuBar()->setHidden(alone);
    m_window.statusBar()->setHidden(alone);
    if (!alone) {
        m_window.restoreState(std::exchange(m_stateBeforeAlone, {}));
        QMetaObject::invokeMethod(
            &m_window, [this] { giveCenterHeight(m_centerHeight); }, Qt::QueuedConnection);
        return;
    }
    m_stateBeforeAlone = m_window.saveState();
    m_centerHeight = m_window.centralWidget()->height();
    m_window.addActions(m_window.menuBar()->actions()); // A hidden bar's shortcuts would not work.
    for (QToolBar* toolbar : m_window.findChildren<QToolBar*>(Qt::FindDirectChildrenOnly))
        toolbar->hide();
    for (QDockWidget* dock : m_docks)
        dock->hide();
}

/// A state that is restored leaves tabbed docks below the centre higher than they were.
void Docks::giveCenterHeight(int height) const {
    const auto below = std::ranges::find_if(m_docks, [&](QDockWidget* dock) {
        return m_window.dockWidgetArea(dock) == Qt::BottomDockWidgetArea && !dock->visibleRegion().isEmpty() &&
               !dock->isFloating();
    });
    if (below == m_docks.end())
        return;
    int asked = (*below)->height();
    for (int round = 0; round < 2; ++round) { // The first shows what the tabs add.
        m_window.resizeDocks({*below}, {asked}, Qt::Vertical);
        m_window.layout()->activate();
        asked += m_window.centralWidget()->height() - height;
    }
}

void Docks::giveRoomWhenShown(QDockWidget* dock) {
    QObject::connect(
        dock, &QDockWidget::visibilityChanged, dock,
        [this, dock] {
            if (isViewportAlone() || m_window.dockWidgetArea(dock) != Qt::BottomDockWidgetArea || dock->isFloating() ||
                !m_window.isVisible())
                return;
            const bool isInFront = !dock->visibleRegion().isEmpty();
            const int center = m_window.centralWidget()->height();
            if (const int lacking = m_window.height() * 36 / 100 - dock->height();
                isInFront && lacking > 0 && m_heightWithoutRoom == 0) {
                m_heightWithoutRoom = center;
                giveCenterHeight(center - lacking);
            } else if (!isInFront && m_heightWithoutRoom > 0) {
                giveCenterHeight(std::exchange(m_heightWithoutRoom, 0));
            }
        },
        Qt::QueuedConnection);
}

void Docks::reveal(const QString& title) const {
    if (isViewportAlone())
        return;
    QDockWidget* dock = *std::ranges::find(m_docks, title, &QObject::objectName);
    dock->show();
    dock->raise();
}

void Docks::restore() {
    if (!m_window.restoreGeometry(setting("window/geometry").toByteArray()))
        m_window.resize(
            QSize(1600, 950).boundedTo(m_window.screen()->availableSize() - QSize(0, 28))); // Room for the title bar.
    m_defaultState = m_window.saveState();
    const int around = setting("window/heightAroundCenter").toInt();
    if (m_window.restoreState(setting("window/docks").toByteArray()) && around > 0)
        QMetaObject::invokeMethod(
            &m_window, [this, around] { giveCenterHeight(m_window.height() - around); }, Qt::QueuedConnection);
}

void Docks::remember() const {
    const int center = isViewportAlone() ? m_centerHeight : m_window.centralWidget()->height();
    rememberSettings(&m_window, {{"window/geometry", m_window.saveGeometry()},
                                 {"window/heightAroundCenter", m_window.height() - center},
                                 {"window/docks", isViewportAlone() ? m_stateBeforeAlone : m_window.saveState()}});
}

void Docks::reset() const {
    m_window.restoreState(m_defaultState);
    // That state is from before the first layout, so it holds no sizes.
    for (const auto side : {Qt::LeftDockWidgetArea, Qt::RightDockWidgetArea, Qt::BottomDockWidgetArea}) {
        QDockWidget* front =
            *std::ranges::find(m_docks, side, [&](QDockWidget* dock) { return m_window.dockWidgetArea(dock); });
        front->raise();
        const QSize wanted = front->widget()->sizeHint();
        const bool isBelow = side == Qt::BottomDockWidgetArea;
        m_window.resizeDocks({front}, {isBelow ? wanted.height() : wanted.width()},
                             isBelow ? Qt::Vertical : Qt::Horizontal);
    }
}

} // namespace lb
