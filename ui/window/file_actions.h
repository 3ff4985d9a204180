#pragma once

#include "document/document.h"
#include "storage/scene_file.h"
#include "widgets/notice_bar.h"
#include "window/save_actions.h"

#include <QMenu>

namespace lb {

/// New and Open, and what each kind of file does when it is opened.
class FileActions : public QObject {
    Q_OBJECT
public:
    FileActions(QWidget& window, Document& document, NoticeBar& notices, SaveActions& saving)
        : m_window(window), m_document(document), m_notices(notices), m_saving(saving) {}

    /// False if the user wants to keep working.
    bool newScene();
    void askAndOpen();
    /// One after the other, so that a scene, a mesh and presets can be given together.
    void open(const QStringList& paths);
    /// The same, but a lone picture that falls on an object becomes a decal there, unless its name is that of a map.
    void drop(const QStringList& paths, const std::optional<Ray>& atAnObject);
    /// Puts another mesh into the open scene, and keeps the edits of the materials that it has too.
    void replaceModel(const QString& path);
    void askAndReplaceModel();
    void fillRecentMenu(QMenu& menu);

Q_SIGNALS:
    void panelNeeded(const QString& title);
    void lessonChosen(const QString& path);
    void presetsChosen(const QStringList& paths);

private:
    void openShaders(QStringList paths);
    /// The pictures among them go together, and the rest follow.
    void openPictures(const QStringList& paths);
    void openSceneOrPreset(const QString& path, const QStringList& rest);
    void openEnvironment(const QString& path, const QStringList& rest);
    void openSpecimen(const QString& path, const QStringList& rest);
    void openProfile(const QString& path, const QStringList& rest);
    void openMesh(const QString& path, const QStringList& rest);
    void openScene(const SceneFile& file, const QStringList& rest);
    void openPreset(const QString& path, const QStringList& rest);
    void opened(const QString& path, const QStringList& warnings, const QStringList& rest);

    QWidget& m_window;
    Document& m_document;
    NoticeBar& m_notices;
    SaveActions& m_saving;
};

} // namespace lb
