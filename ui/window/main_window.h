#pragma once

#include "lessons/lesson_panel.h"
#include "viewport/viewport.h"
#include "window/docks.h"
#include "window/file_actions.h"
#include "window/recovery.h"

namespace lb {

class DecalTool;

class ObjectTool;
class PresetsPanel;
class TimelineBar;

constexpr int statusMilliseconds = 5000; ///< How long a message stays in the status bar.

/// Puts the parts together. The work is theirs.
class MainWindow : public QMainWindow {
    Q_OBJECT
public:
    /// `importer` is the program that reads meshes in a child process.
    explicit MainWindow(const QString& importer);
    ~MainWindow() override;

    Document& document() { return m_document; }
    Viewport& viewport() { return *m_viewport; }
    ObjectTool& objectTool() { return *m_objectTool; }
    const DecalTool& decalTool() const { return *m_decalTool; }
    PresetsPanel& presets() { return *m_presets; }
    TimelineBar& timeline() { return *m_timeline; }
    NoticeBar& notices() { return *m_notices; }
    FileActions& files() { return m_files; }
    QString baseName() const { return m_saving.baseName(); }
    Docks& docks() { return m_docks; }
    Recovery& recovery() { return m_recovery; }
    LessonDocument& lesson() { return m_lesson; }
    LessonFiles& lessonFiles() { return m_lessonFiles; }
    bool isWorkingOnLesson() const;

    /// Saves the lesson while the keys are in its panel, and otherwise the scene. The other too, if it has a file.
    void save();
    void saveAs();
    void presentLesson(const QString& path, int step = 0);
    /// Adds the open scene to the lesson, and shows the lesson's panel.
    void captureStep();

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    void addPanels();
    void addLessonPanel();
    void revealSelected();
    void addStatusBar();
    void showTitle();
    void dropPreset(const QString& path, const QDropEvent& drop);

    Document m_document;
    LessonDocument m_lesson;
    Viewport* m_viewport;
    ObjectTool* m_objectTool = nullptr; ///< The viewport's.
    DecalTool* m_decalTool = nullptr;
    QWidget* m_material = nullptr;
    PresetsPanel* m_presets = nullptr;
    NoticeBar* m_notices;
    TimelineBar* m_timeline = nullptr;
    LessonFiles m_lessonFiles;
    LessonPanel* m_lessonPanel;
    SaveActions m_saving;
    FileActions m_files;
    Docks m_docks;
    Recovery m_recovery;
};

/// The menu bar and the toolbar.
void addMenus(MainWindow& window);

} // namespace lb
