#pragma once

#include "viewport/viewport.h"
#include "window/docks.h"
#include "window/file_actions.h"
#include "window/recovery.h"

namespace lb {

/// Puts the parts together. The work is theirs.
class MainWindow : public QMainWindow {
    Q_OBJECT
public:
    /// `importer` is the program that reads meshes in a child process.
    explicit MainWindow(const QString& importer);
    ~MainWindow() override;

    Document& document() { return m_document; }
    Viewport& viewport() { return *m_viewport; }
    NoticeBar& notices() { return *m_notices; }
    FileActions& files() { return m_files; }
    Docks& docks() { return m_docks; }
    Recovery& recovery() { return m_recovery; }
    LessonPanel& lessons() { return *m_lessons; }

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    void addPanels();
    void addStatusBar();
    void showTitle();
    void dropPreset(const QString& path, QPointF place);

    Document m_document;
    Viewport* m_viewport;
    NoticeBar* m_notices;
    LessonPanel* m_lessons;
    FileActions m_files;
    Docks m_docks;
    Recovery m_recovery;
};

/// The menu bar and the toolbar.
void addMenus(MainWindow& window);

} // namespace lb
