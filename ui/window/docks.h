#pragma once

#include <QDockWidget>
#include <QMainWindow>

namespace lb {

/// The window's docks and their arrangement, which is remembered between runs.
class Docks {
public:
    explicit Docks(QMainWindow& window);

    /// Docks of one side share it as tabs, in the order added. One that is not `open` waits in the View menu.
    QDockWidget* add(const QString& title, QWidget* panel, Qt::DockWidgetArea side, bool open = true);
    const QList<QDockWidget*>& all() const { return m_docks; }
    /// Has a dock below the viewport take a good third of the height while its tab is in front.
    void giveRoomWhenShown(QDockWidget* dock);
    /// Opens a dock and brings its tab to the front.
    void reveal(const QString& title) const;

    /// Hides the docks and bars, or brings them back. Meanwhile reveal() does nothing.
    void setViewportAlone(bool alone);
    bool isViewportAlone() const { return !m_stateBeforeAlone.isEmpty(); }

    /// Call once all are added: keeps their places as the default, then restores the user's.
    void restore();
    void remember() const;
    void reset() const;

private:
    void showTitlesOfLoneDocks() const;
    void giveCenterHeight(int height) const;

    QMainWindow& m_window;
    QList<QDockWidget*> m_docks;
    QByteArray m_defaultState;
    QByteArray m_stateBeforeAlone;
    int m_heightWithoutRoom = 0; ///< Of the centre.
    int m_centerHeight = 0;      ///< Likewise from before.
};

} // namespace lb
