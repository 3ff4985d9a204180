#include "window/file_actions.h"

#include "assets/import/import_model.h"
#include "panels/file_dialogs.h"
#include "panels/presets_panel.h"
#include "panels/theme.h"
#include "scene/files.h"
#include "scene/text.h"

#include <QFileInfo>
#include <QMessageBox>
#include <QSettings>

namespace lb {
namespace {

constexpr const char* recentFilesKey = "recentFiles";

void rememberRecent(const QString& path) {
    constexpr int mostRecent = 10;
    QStringList recent = QSettings().value(recentFilesKey).toStringList();
    recent.removeAll(path);
    QSettings().setValue(recentFilesKey, QStringList{path} + recent.mid(0, mostRecent - 1));
}

} // namespace

QString FileActions::baseName() const {
    const QString path = m_document.path().isEmpty() ? m_document.scene().model.source.file : m_document.path();
    return path.isEmpty() ? "Untitled" : QFileInfo(path).completeBaseName();
}

void FileActions::newScene() {
    if (!mayDiscard())
        return;
    m_notices.clearReport();
    m_document.reset(startupScene());
}

void FileActions::askAndOpen() {
    const QString path =
        askOpenPath(&m_window, "Open",
                    {fileFilter("Scenes and meshes", QStringList{"lbscene"} + meshSuffixes()),
                     fileFilter("Scenes and presets", {"lbscene"}), fileFilter("Meshes", meshSuffixes())});
    if (!path.isEmpty())
        open({path});
}

void FileActions::open(const QStringList& paths) {
    if (paths.isEmpty())
        return;
    const QString path = absolutePath(paths.first());
    const QStringList rest = paths.mid(1);
    if (pictureSuffixes().contains(suffixOf(path))) {
        m_document.setValue({Scope::Material, "diffuseMap", 0, m_document.selectedMaterial()}, Source{.file = path});
        return open(rest);
    }
    if (!isSceneFile(path))
        return openMesh(path, rest);
    const auto file = readSceneFile(path);
    if (!file)
        return m_notices.report(file.error().message);
    if (file->isPreset())
        openPreset(path, rest);
    else
        openScene(*file, rest);
}

void FileActions::openMesh(const QString& path, const QStringList& rest) {
    m_document.live().preload(withMesh(m_document.scene(), path), [=, this](const Stage& loaded) {
        if (loaded.model->files.isEmpty())
            return m_notices.report(loaded.errors.front().message);
        Scene scene = withMesh(m_document.scene(), path);
        scene.camera = framed(scene.camera, {}, 1);
        if (m_document.path().isEmpty() && m_document.undoStack().count() == 0 && !m_document.isModified())
            m_document.reset(scene); // Merely looking at a mesh leaves nothing to save.
        else
            m_document.edit("Open Mesh", [&](Scene& current) { current = scene; });
        opened(path, {}, rest);
    });
}

void FileActions::openScene(const SceneFile& file, const QStringList& rest) {
    const auto read = file.appliedTo({});
    if (!read)
        return m_notices.report(read.error().message);
    // The question comes after the load, so that it also covers what was edited meanwhile.
    m_document.live().preload(read->scene, [=, this, path = file.path](const Stage&) {
        if (!mayDiscard())
            return;
        m_document.reset(read->scene, path);
        opened(path, read->warnings, rest);
    });
}

void FileActions::openPreset(const QString& path, const QStringList& rest) {
    const auto warnings =
        readPreset(path).and_then([&](const Preset& preset) { return applyPreset(m_document, preset, {}); });
    if (!warnings)
        return m_notices.report(warnings.error().message);
    opened(path, *warnings, rest);
}

void FileActions::opened(const QString& path, const QStringList& warnings, const QStringList& rest) {
    rememberRecent(path);
    m_notices.report(warnings.mid(0, 4).join('\n'));
    open(rest);
}

bool FileActions::save() {
    return m_document.path().isEmpty() ? saveAs() : saveTo(m_document.path());
}

bool FileActions::saveAs() {
    const QString path = askSavePath(&m_window, "Save Scene", {fileFilter("Lightbench scenes", {"lbscene"})},
                                     m_document.path().isEmpty() ? baseName() + ".lbscene" : m_document.path());
    return !path.isEmpty() && saveTo(path);
}

bool FileActions::saveTo(const QString& path) {
    const auto saved = m_document.saveAs(path);
    if (saved)
        rememberRecent(m_document.path());
    else
        showError(&m_window, saved.error().message);
    return saved.has_value();
}

bool FileActions::mayDiscard() {
    if (!m_document.isModified())
        return true;
    QMessageBox box(QMessageBox::Question, "Lightbench", "Save the changes to " + inQuotes(baseName()) + '?',
                    QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, &m_window);
    box.setTextFormat(Qt::PlainText);
    box.setDefaultButton(QMessageBox::Save);
    const int answer = box.exec();
    return answer == QMessageBox::Discard || (answer == QMessageBox::Save && save());
}

void FileActions::fillRecentMenu(QMenu& menu) {
    menu.clear();
    menu.setToolTipsVisible(true);
    for (const QString& path : QSettings().value(recentFilesKey).toStringList())
        menu.addAction(plainMenuText(fileNameOf(path)), this, [this, path] { open({path}); })
            ->setToolTip(plainTip(path));
    if (menu.isEmpty())
        menu.addAction("No recent files")->setEnabled(false);
}

} // namespace lb
