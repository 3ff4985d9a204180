#include "window/docks.h"

#include "editors/parameter_row.h"
#include "widgets/settings.h"
#include "widgets/theme.h"

#include <QGuiApplication>
#include <QLayout>
#include <QMenuBar>
#include <QScreen>
#include <QStatusBar>
#include <QTabBar>
#include <QTabWidget>
#include <QTimer>
#include <QToolBar>

namespace lb {
namespace {

Qt::DockWidgetArea areaOf(Docks::Place place) {
    using Place = Docks::Place;
    return place == Place::Bottom                                   ? Qt::BottomDockWidgetArea
           : place == Place::UpperLeft || place == Place::LowerLeft ? Qt::LeftDockWidgetArea
                                                                    : Qt::RightDockWidgetArea;
}

QString layoutKey(size_t workspace, const QString& name) {
    return QString(Workspace(workspace) == Workspace::Studio ? "studio/" : "teach/") + name;
}

} // namespace

Docks::Docks(QMainWindow& window) : m_window(window) {
    window.setDockOptions(QMainWindow::AllowTabbedDocks | QMainWindow::AllowNestedDocks | QMainWindow::GroupedDragging);
    window.setTabPosition(Qt::AllDockWidgetAreas, QTabWidget::North);
    window.setCorner(Qt::BottomLeftCorner, Qt::LeftDockWidgetArea);
    window.setCorner(Qt::BottomRightCorner, Qt::RightDockWidgetArea);
}

QDockWidget* Docks::add(const QString& title, QWidget* panel, Place place, Open open) {
    auto* dock = new QDockWidget(title, &m_window);
    dock->setObjectName(title);
    dock->setWidget(panel);
    const auto first = std::ranges::find(m_docks, place, [&](QDockWidget* other) { return m_places[other]; });
    m_window.addDockWidget(areaOf(place), dock);
    if (first != m_docks.end()) {
        m_window.tabifyDockWidget(*first, dock);
        (*first)->raise();
    }
    if (open != Open::Always)
        dock->hide();
    if (open == Open::InTeach)
        m_ofTeach << dock;
    m_places[dock] = place;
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

/// A tab names its dock and can be dragged, so a title bar under it would only take room. A lone dock needs just its
/// name.
void Docks::showTitlesOfLoneDocks() const {
    if (QGuiApplication::mouseButtons() != Qt::NoButton) // A new title bar would break off a drag of its dock.
        return QTimer::singleShot(100, &m_window, [this] { showTitlesOfLoneDocks(); });
    for (QTabBar* tabs : m_window.findChildren<QTabBar*>(Qt::FindDirectChildrenOnly))
        tabs->setElideMode(Qt::ElideNone);
    for (QDockWidget* dock : m_docks) {
        const bool hasTab =
            !dock->isFloating() && std::ranges::any_of(m_window.tabifiedDockWidgets(dock),
                                                       [](const QDockWidget* other) { return !other->isHidden(); });
        const QString wanted = dock->isFloating() ? "" : hasTab ? "noTitle" : "title";
        QWidget* former = dock->titleBarWidget();
        if (wanted == (former ? former->objectName() : ""))
            continue;
        QWidget* title = dock->isFloating() ? nullptr
                         : hasTab           ? new QWidget
                                            : plainLabel(dock->objectName(), "dockTitle");
        if (title)
            title->setObjectName(wanted);
        dock->setTitleBarWidget(title);
        if (former) {
            former->hide();
            former->deleteLater();
        }
    }
}

void Docks::setViewportAlone(bool alone) {
    if (alone == isViewportAlone())
        return;
    keepLayout();
    m_isAlone = alone;
    m_window.menuBar()->setHidden(alone);
    m_window.statusBar()->setHidden(alone);
    if (!alone)
        return showLayout();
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

QDockWidget* Docks::frontOf(Place place) const {
    const auto front = std::ranges::find_if(m_docks, [&](QDockWidget* dock) {
        return m_places[dock] == place && m_window.dockWidgetArea(dock) == areaOf(place) && !dock->isFloating() &&
               dock->isVisible() && dock->geometry().right() > 0; // Qt parks those behind a tab out of sight.
    });
    return front == m_docks.end() ? nullptr : *front;
}

void Docks::giveRoomWhenShown(QDockWidget* dock) {
    m_needingRoom << dock;
    QObject::connect(
        dock, &QDockWidget::visibilityChanged, dock, [this] { fitRoom(); }, Qt::QueuedConnection);
}

void Docks::fitRoom() {
    if (m_isAlone || !m_window.isVisible())
        return;
    Layout& now = layout();
    const QDockWidget* below = frontOf(Place::Bottom);
    if (!m_needingRoom.contains(below)) {
        if (now.centerWithoutRoom > 0)
            giveCenterHeight(std::exchange(now.centerWithoutRoom, 0));
    } else if (const int lacking = m_window.height() * 36 / 100 - below->height();
               lacking > 0 && now.centerWithoutRoom == 0) {
        now.centerWithoutRoom = m_window.centralWidget()->height();
        giveCenterHeight(now.centerWithoutRoom - lacking);
    }

    QDockWidget* upper = frontOf(Place::UpperRight);
    QDockWidget* lower = frontOf(Place::LowerRight);
    if (!upper || !lower || m_needingRoom.contains(lower) == (now.upperWithoutRoom > 0))
        return;
    const int both = upper->height() + lower->height();
    const int height = now.upperWithoutRoom > 0 ? now.upperWithoutRoom : std::min(upper->height(), both * 3 / 10);
    now.upperWithoutRoom = now.upperWithoutRoom > 0 ? 0 : upper->height();
    giveHeight(*upper, *lower, height);
}

void Docks::giveHeight(QDockWidget& upper, QDockWidget& lower, int height) const {
    const int both = upper.height() + lower.height();
    int asked = height;
    for (int round = 0; round < 2; ++round) { // The first shows what the tabs add.
        m_window.resizeDocks({&upper, &lower}, {asked, both - asked}, Qt::Vertical);
        m_window.layout()->activate();
        asked += height - upper.height();
    }
}

void Docks::reveal(const QString& title) const {
    if (isViewportAlone())
        return;
    QDockWidget* dock = *std::ranges::find(m_docks, title, &QObject::objectName);
    dock->show();
    dock->raise();
}

Workspace Docks::restore() {
    if (!m_window.restoreGeometry(setting("window/geometry").toByteArray()))
        m_window.resize(
            QSize(1600, 950).boundedTo(m_window.screen()->availableSize() - QSize(0, 28))); // Room for the title bar.
    m_defaultState = m_window.saveState();
    for (size_t each = 0; each < m_layouts.size(); ++each)
        m_layouts[each] = {setting(layoutKey(each, "docks")).toByteArray(),
                           setting(layoutKey(each, "heightAroundCenter")).toInt(),
                           setting(layoutKey(each, "centerWithoutRoom")).toInt(),
                           setting(layoutKey(each, "upperWithoutRoom")).toInt()};
    m_workspace = setting("window/workspace") == "teach" ? Workspace::Teach : Workspace::Studio;
    showLayout();
    return m_workspace;
}

void Docks::remember() {
    keepLayout();
    QVariantMap values{{"window/geometry", m_window.saveGeometry()},
                       {"window/workspace", m_workspace == Workspace::Teach ? "teach" : "studio"}};
    for (size_t each = 0; each < m_layouts.size(); ++each) {
        values[layoutKey(each, "docks")] = m_layouts[each].state;
        values[layoutKey(each, "heightAroundCenter")] = m_layouts[each].heightAroundCenter;
        values[layoutKey(each, "centerWithoutRoom")] = m_layouts[each].centerWithoutRoom;
        values[layoutKey(each, "upperWithoutRoom")] = m_layouts[each].upperWithoutRoom;
    }
    rememberSettings(&m_window, values);
}

void Docks::reset() {
    layout() = {};
    showLayout();
}

void Docks::setWorkspace(Workspace workspace) {
    if (workspace == m_workspace)
        return;
    keepLayout();
    m_workspace = workspace;
    showLayout();
}

void Docks::keepLayout() {
    if (m_isAlone)
        return;
    layout().state = m_window.saveState();
    layout().heightAroundCenter = m_window.height() - m_window.centralWidget()->height();
}

void Docks::showLayout() {
    if (m_isAlone)
        return;
    const bool isOwn = m_window.restoreState(layout().state);
    if (!isOwn) {
        m_window.restoreState(m_defaultState);
        for (QDockWidget* dock : m_ofTeach)
            dock->setVisible(m_workspace == Workspace::Teach);
        QSet<int> raised;
        for (QDockWidget* dock : m_docks)
            if (!raised.contains(int(m_places[dock]))) {
                raised << int(m_places[dock]);
                dock->raise();
            }
    }
    // Sizes can be given only once the window has been laid out.
    const auto giveSizes = [this, isOwn, around = layout().heightAroundCenter] {
        showTitlesOfLoneDocks();
        m_window.layout()->activate();
        isOwn ? giveCenterHeight(m_window.height() - around) : giveDefaultSizes();
        fitRoom();
    };
    if (m_window.isVisible())
        giveSizes();
    else
        QMetaObject::invokeMethod(&m_window, giveSizes, Qt::QueuedConnection);
}

void Docks::giveDefaultSizes() const {
    QList<QDockWidget*> beside;
    const auto split = [&](Place upperPlace, Place lowerPlace,
                           const std::function<int(int both, int wanted)>& heightOfUpper) {
        QDockWidget* upper = frontOf(upperPlace);
        QDockWidget* lower = frontOf(lowerPlace);
        if (!upper || !lower)
            return;
        beside << upper << lower;
        giveHeight(*upper, *lower, heightOfUpper(upper->height() + lower->height(), upper->sizeHint().height()));
    };
    split(Place::UpperLeft, Place::LowerLeft, [](int both, int wanted) { return std::max(wanted, both * 3 / 10); });
    split(Place::UpperRight, Place::LowerRight,
          [this](int both, int) { return both * (m_workspace == Workspace::Teach ? 54 : 66) / 100; });
    if (QDockWidget* below = frontOf(Place::Bottom))
        m_window.resizeDocks({below}, {below->widget()->sizeHint().height()}, Qt::Vertical);
    m_window.resizeDocks(beside, QList<int>(beside.size(), labelWidth(m_window) * 7 / 2), Qt::Horizontal);
    m_window.layout()->activate();
}

} // namespace lb
