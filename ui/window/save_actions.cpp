#include "window/save_actions.h"

#include "base/files.h"
#include "base/text.h"
#include "document/disk_wait.h"
#include "editors/value_editor.h"
#include "library/preset_library.h"
#include "widgets/file_dialogs.h"
#include "widgets/recent_files.h"

#include <QFileInfo>

namespace lb {

QString SaveActions::baseName() const {
    const QString path = m_document.path().isEmpty() ? m_document.scene().model().source.file : m_document.path();
    return path.isEmpty() ? "Untitled" : QFileInfo(path).completeBaseName();
}

bool SaveActions::save() {
    return saveToKnownFile(&m_window, m_document.file(), std::bind_front(&SaveActions::saveTo, this),
                           [this] { return saveAs(); });
}

bool SaveActions::saveAs() {
    const QString path = askSavePath(&m_window, "Save Scene", {fileFilter("Lightbench scenes", {"lbscene", "json"})},
                                     m_document.path().isEmpty() ? baseName() + ".lbscene" : m_document.path());
    return !path.isEmpty() && saveTo(path);
}

bool SaveActions::offerToCollect(const QString& path) {
    const PresetLibrary library;
    QStringList hidden = library.hiddenFilesOf(m_document.scene());
    hidden.removeIf([this](const QString& file) { return m_leftInLibrary.contains(file); });
    if (hidden.isEmpty())
        return true;
    const int answer =
        askWithButtons(&m_window,
                       "This scene uses " + fileNameOf(hidden.first()) +
                           (hidden.size() > 1 ? QString(" and %1 more").arg(hidden.size() - 1) : QString()) +
                           " from your preset library, which other computers do not have.\n\nCopy what it uses into a "
                           "folder beside the scene?",
                       {"Copy", "Don't Copy"});
    if (answer == 1)
        m_leftInLibrary << hidden;
    if (answer != 0)
        return answer > 0;
    const auto collected =
        awaitDisk([&, scene = m_document.scene()] { return library.withHiddenFilesBeside(scene, absolutePath(path)); });
    if (!collected) {
        showError(&m_window, collected.error().message);
        return false;
    }
    m_document.editBaseline("Collect Files", [&](Scene& scene) { scene = *collected; });
    return true;
}

bool SaveActions::saveTo(const QString& path) {
    if (!offerToCollect(path))
        return false;
    const auto saved = m_document.saveAs(path);
    if (saved)
        rememberRecent(m_window, m_document.path());
    else
        showError(&m_window,
                  saved.error().message +
                      "\n\nNo file was changed, and your work is still open. Save As can put it somewhere else.");
    return saved.has_value();
}

bool SaveActions::mayDiscard() {
    finishTyping();
    return !m_document.isModified() ||
           askToSave(&m_window, "the scene " + inQuotes(baseName()), [this] { return save(); });
}

} // namespace lb
