#pragma once

#include "document/document.h"
#include "library/preset_library.h"

#include <QWidget>

namespace lb {

/// What changes the library. Each change is a step of the document's undo, and asks or tells through `window`.
class PresetCommands : public QObject {
    Q_OBJECT
public:
    PresetCommands(Document& document, QWidget& window) : m_document(document), m_window(window) {}

    const PresetLibrary& library() const { return m_library; }

    /// The dialog starts with these parts ticked.
    void save(PresetParts parts, const QStringList& categories);
    /// Presets and packs of them.
    void import(const QStringList& paths);
    void exportAll(const std::vector<Preset>& presets);
    void rename(const Preset& preset, const QString& name);
    /// Saves the same parts of the open scene over it.
    void update(const Preset& preset);
    void duplicate(const std::vector<Preset>& presets);
    void remove(const std::vector<Preset>& presets);
    static void showFile(const Preset& preset);

Q_SIGNALS:
    /// With the paths of the presets that were made or changed.
    void changed(const QStringList& paths);
    /// For the status bar.
    void told(const QString& message);
    void troubled(const QString& message);
    void stepWanted();

private:
    class FileCommand;
    /// The bytes of presets' files by their paths, or nothing where there is no file.
    using Contents = std::map<QString, std::optional<QByteArray>>;

    /// Runs work that changes these files, and those whose paths it adds to the list, which must be new.
    void change(const QString& description, const QStringList& paths,
                const std::function<Result<>(QStringList& made)>& work);
    /// Nothing if the user cancels.
    std::optional<Preset> withMissingFilesLocated(Preset preset);

    Document& m_document;
    QWidget& m_window;
    PresetLibrary m_library;
};

} // namespace lb
