#pragma once

#include "document/document.h"

#include <QDockWidget>
#include <QMainWindow>

namespace lb {

/// The window's docks and their arrangement. Each workspace has its own, which is remembered between runs.
class Docks {
public:
    enum class Place { UpperLeft, LowerLeft, UpperRight, LowerRight, Bottom };
    /// One that is not open waits in the Window menu.
    enum class Open { Always, InTeach, OnRequest };

    explicit Docks(QMainWindow& window);

    /// Docks of one place share it as tabs, in the order added. The upper place of a side comes first.
    QDockWidget* add(const QString& title, QWidget* panel, Place place, Open open = Open::Always);
    const QList<QDockWidget*>& all() const { return m_docks; }
    /// Has a dock of the lower right or the bottom take more of the height while its tab is in front.
    void giveRoomWhenShown(QDockWidget* dock);
    /// Opens a dock and brings its tab to the front.
    void reveal(const QString& title) const;

    /// Hides the docks and bars, or brings them back. Meanwhile reveal() does nothing.
    void setViewportAlone(bool alone);
    bool isViewportAlone() const { return m_isAlone; }

    /// Call once all are added: keeps their places as the default, then restores the user's. Returns their workspace.
    Workspace restore();
    void remember();
    void reset();
    void setWorkspace(Workspace workspace);

private:
    struct Layout {
        QByteArray state; ///< Empty for the default.
        int heightAroundCenter = 0;
        // From before room was given, or 0.
        int centerWithoutRoom = 0;
        int upperWithoutRoom = 0;
    };

    Layout& layout() { return m_layouts[size_t(m_workspace)]; }
    void keepLayout();
    void showLayout();
    void giveDefaultSizes() const;
    void giveHeight(QDockWidget& upper, QDockWidget& lower, int height) const;
    void fitRoom();
    void showTitlesOfLoneDocks() const;
    void giveCenterHeight(int height) const;
    /// Null if the user has moved or closed all docks of that place.
    QDockWidget* frontOf(Place place) const;

    QMainWindow& m_window;
    QList<QDockWidget*> m_docks;
    QHash<const QDockWidget*, Place> m_places;
    QList<QDockWidget*> m_ofTeach;
    QList<QDockWidget*> m_needingRoom;
    QByteArray m_defaultState;
    std::array<Layout, 2> m_layouts;
    Workspace m_workspace = Workspace::Studio;
    bool m_isAlone = false;
};

} // namespace lb
