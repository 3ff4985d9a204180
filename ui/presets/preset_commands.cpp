#include "presets/preset_commands.h"

#include "base/text.h"
#include "document/disk_wait.h"
#include "library/preset_pack.h"
#include "output/collect.h"
#include "presets/save_preset_dialog.h"
#include "widgets/file_dialogs.h"
#include "widgets/long_task.h"

#include <QDesktopServices>
#include <QUrl>

namespace lb {

/// The copies of a preset's pictures are never deleted, so its own file is all that undo needs.
class PresetCommands::FileCommand : public QUndoCommand {
public:
    FileCommand(PresetCommands& commands, const QString& description, Contents before, Contents after)
        : QUndoCommand(description), m_commands(commands), m_before(std::move(before)), m_after(std::move(after)) {}

    static Contents contentsOf(const QStringList& paths) {
        Contents contents;
        for (const QString& path : paths)
            if (const auto bytes = readFile(path, maxJsonBytes))
                contents[path] = *bytes;
            else
                contents[path] = std::nullopt;
        return contents;
    }

    void undo() override { restore(m_after, m_before); }
    void redo() override {
        if (!std::exchange(m_isDone, false))
            restore(m_before, m_after);
    }

private:
    void restore(const Contents& expected, const Contents& wanted) {
        QStringList paths;
        for (const auto& [path, bytes] : wanted)
            paths << path;
        const Result<> restored = awaitDisk([&]() -> Result<> {
            if (contentsOf(paths) != expected) // A colleague may have saved over it.
                return fail(paths.first() + ": was changed from elsewhere since, so it was left as it is");
            for (const auto& [path, bytes] : wanted)
                if (auto done = bytes ? writeFile(path, *bytes) : PresetLibrary::remove(path); !done)
                    return done;
            return {};
        });
        // Later, as the stack is in the middle of its step, and would take the notice away.
        QMetaObject::invokeMethod(
            &m_commands,
            [&commands = m_commands, restored] {
                Q_EMIT commands.changed({});
                if (!restored)
                    Q_EMIT commands.troubled(restored.error().message);
            },
            Qt::QueuedConnection);
    }

    PresetCommands& m_commands;
    Contents m_before;
    Contents m_after;
    bool m_isDone = true;
};

void PresetCommands::change(const QString& description, const QStringList& paths,
                            const std::function<Result<>(QStringList& made)>& work) {
    Contents before;
    Contents after;
    QStringList made;
    const Result<> done = awaitDisk([&] {
        before = FileCommand::contentsOf(paths);
        Result<> outcome = work(made);
        after = FileCommand::contentsOf(paths + made);
        return outcome;
    });
    for (const QString& path : made)
        before.try_emplace(path);
    std::erase_if(before, [&](const auto& file) { return after[file.first] == file.second; });
    std::erase_if(after, [&](const auto& file) { return !before.contains(file.first); });
    if (!after.empty())
        m_document.undoStack().push(new FileCommand(*this, description, before, after));
    Q_EMIT changed(paths + made);
    if (done && !after.empty())
        Q_EMIT told(description + ": done. Ctrl+Z takes it back.");
    if (!done)
        showError(&m_window, done.error().message);
}

void PresetCommands::save(PresetParts parts, const QStringList& categories) {
    const QStringList folders = awaitDisk([this] {
        QStringList writable = m_library.furtherFolders();
        writable.removeIf([](const QString& folder) { return !QFileInfo(folder).isWritable(); });
        return writable;
    });
    SavePresetDialog dialog(m_document, parts, categories, folders, &m_window);
    for (int result = dialog.exec(); result != QDialog::Rejected; result = dialog.exec()) {
        if (result == SavePresetDialog::capturesStep)
            return Q_EMIT stepWanted();
        const PresetDraft draft = dialog.draft();
        const PresetLibrary library(dialog.folder().isEmpty() ? m_library.userFolder() : dialog.folder());
        if (const auto taken = awaitDisk([&] { return library.userPreset(draft.name); });
            taken && !confirm(&m_window, "Replace the preset " + inQuotes(taken->name) + '?', "Replace"))
            continue;
        const auto path = awaitDisk([&] { return library.pathFor(draft.name); });
        if (!path)
            return showError(&m_window, path.error().message);
        return change("Save Preset", {*path}, [&](QStringList&) { return PresetLibrary::saveOver(*path, draft); });
    }
}

std::optional<Preset> PresetCommands::withMissingFilesLocated(Preset preset) {
    for (QStringList missing; !(missing = awaitDisk([&] { return missingFilesOf(preset); })).isEmpty();) {
        const QString more = missing.size() > 1 ? QString(" (and %1 more)").arg(missing.size() - 1) : QString();
        const int answer = askWithButtons(&m_window,
                                          "The preset " + inQuotes(preset.name) + " uses a file that is missing:\n" +
                                              fileNameOf(missing.first()) + more,
                                          {"Locate…", "Import Without It"});
        if (answer != 0)
            return answer < 0 ? std::nullopt : std::optional(preset);
        if (const QString found = askOpenPath(&m_window, "Locate " + fileNameOf(missing.first()),
                                              {fileFilter("Files of its kind", {suffixOf(missing.first())})});
            !found.isEmpty())
            preset = awaitDisk([&] { return withFileLocated(preset, missing.first(), found); });
    }
    return preset;
}

void PresetCommands::import(const QStringList& paths) {
    std::vector<Preset> presets;
    QStringList problems;
    for (const QString& path : paths) {
        const auto read = awaitDisk([&] { return readPresets(path); });
        if (!read)
            problems << read.error().message;
        for (const Preset& preset : read.value_or(std::vector<Preset>())) {
            const std::optional<Preset> whole = withMissingFilesLocated(preset);
            if (!whole)
                return;
            presets.push_back(*whole);
        }
    }
    change("Import Presets", {}, [&](QStringList& made) -> Result<> {
        for (const Preset& preset : presets) {
            const auto path = m_library.import(preset);
            if (path)
                made << *path;
            else
                problems << path.error().message;
        }
        return problems.isEmpty() ? Result<>() : fail(problems.mid(0, 5).join('\n'));
    });
}

void PresetCommands::exportAll(const std::vector<Preset>& presets) {
    QStringList filters{fileFilter("Presets packed with their files", {"lbpack"})};
    if (presets.size() == 1)
        filters << fileFilter("One preset, with its files beside it", {"lbscene"});
    const QString path =
        askSavePath(&m_window, "Export Presets", filters,
                    (presets.size() == 1 ? safeFileName(presets.front().name) : "presets") + ".lbpack");
    QStringList missing;
    const auto write = [&](Progress& progress) {
        if (suffixOf(path) != "lbpack")
            return PresetLibrary::exportTo(presets.front(), path);
        return packPresets(m_document.live().loader(), presets, path, progress).map([&](const QStringList& warnings) {
            missing = warnings;
        });
    };
    if (!path.isEmpty() && runLongTask(&m_window, "Exporting presets", write))
        Q_EMIT troubled(missing.mid(0, 5).join('\n'));
}

void PresetCommands::rename(const Preset& preset, const QString& name) {
    change("Rename Preset", {preset.file.path}, [&](QStringList&) -> Result<> {
        const auto other =
            PresetLibrary(preset.isShared ? folderOf(preset.file.path) : m_library.userFolder()).userPreset(name);
        if (other && other->file.path != preset.file.path)
            return fail("There is a preset " + inQuotes(other->name) + " already. Choose another name.");
        Json json = preset.file.json;
        json["name"] = name;
        return writeFile(preset.file.path, formatJson(json));
    });
}

void PresetCommands::update(const Preset& preset) {
    const PresetParts parts = partsOf(preset);
    const QStringList materials = materialsToChooseFrom(m_document);
    if (parts == PresetPart::Materials && materials.size() > 1)
        return Q_EMIT troubled(
            "The selected materials differ. Click a part to pick the one that the preset is to hold.");
    // A map that belongs to a mesh is in it only if the user asked for that.
    const bool keepsBoundMaps = preset.file.json.contains(Json::json_pointer("/material/occlusionMap/file"));
    PresetDraft draft = draftOf(m_document, {parts, materials.value(0), keepsBoundMaps});
    std::tie(draft.name, draft.description, draft.category) =
        std::tie(preset.name, preset.description, preset.category);
    change("Update Preset", {preset.file.path},
           [&](QStringList&) { return PresetLibrary::saveOver(preset.file.path, draft); });
}

void PresetCommands::duplicate(const std::vector<Preset>& presets) {
    change("Duplicate Preset", {}, [&](QStringList& made) {
        Result<> done;
        for (const Preset& preset : presets)
            done =
                done.and_then([&] { return m_library.import(preset); }).map([&](const QString& path) { made << path; });
        return done;
    });
}

void PresetCommands::remove(const std::vector<Preset>& presets) {
    QStringList paths;
    for (const Preset& preset : presets)
        paths << preset.file.path;
    if (std::ranges::any_of(presets, &Preset::isShared) &&
        !confirm(&m_window, "This deletes from a shared library folder, for everyone who uses that.", "Delete"))
        return;
    change("Delete Preset", paths, [&](QStringList&) {
        Result<> done;
        for (const QString& path : paths)
            done = done.and_then([&] { return PresetLibrary::remove(path); });
        return done;
    });
}

void PresetCommands::showFile(const Preset& preset) {
    QDesktopServices::openUrl(QUrl::fromLocalFile(folderOf(preset.pack.isEmpty() ? preset.file.path : preset.pack)));
}

} // namespace lb
