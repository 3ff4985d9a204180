#pragma once

#include "library/preset_draft.h"

namespace lb {

/// The built-in presets, the user's own in a folder, and those of further folders, such as a studio's.
class PresetLibrary {
public:
    /// In the user's data folder, with the folders that were added to it and those of LIGHTBENCH_PRESETS.
    PresetLibrary();
    explicit PresetLibrary(QString userFolder) : m_userFolder(std::move(userFolder)) {}

    const QString& userFolder() const { return m_userFolder; }
    QStringList addedFolders() const;
    Result<> setAddedFolders(const QStringList& folders) const;
    /// Those, and then the environment's.
    QStringList furtherFolders() const;

    /// Built-in ones first, then the user's, then the others. What cannot be read is left out and reported in
    /// `problems`.
    std::vector<Preset> all(QStringList* problems = nullptr) const;
    /// A file, or else the preset of that name in any letter case and punctuation. The user's own wins, and then a
    /// built-in one.
    Result<Preset> find(const QString& fileOrName) const;
    /// The user's preset that save() would replace: one whose name find() cannot tell from this one.
    std::optional<Preset> userPreset(const QString& name) const;
    /// The name, or one like it that no preset has.
    QString freeName(const QString& wanted) const;
    /// Where save() puts a preset of that name.
    Result<QString> pathFor(const QString& name) const;

    /// The library keeps a copy of each file that it refers to, and never deletes one: scenes that took the preset may
    /// refer to it.
    Result<> save(const PresetDraft& draft) const;
    /// The same in place of a preset of any library folder.
    static Result<> saveOver(const QString& path, const PresetDraft& draft);
    /// A material as a preset that is good anywhere on this machine: its paths are whole, and the library keeps a copy
    /// of each picture that was inside its mesh.
    Result<Json> clipping(const Material& material, const std::vector<QByteArray>& embedded) const;
    /// Adds one that refers to no file, under its name or a free one like it, which is returned.
    Result<QString> add(Json preset) const;
    /// Copies one in with its files, under a name that is still free. Returns its path.
    Result<QString> import(Preset preset) const;
    /// The files that it refers to go into NAME.files beside it.
    static Result<> exportTo(const Preset& preset, const QString& path);
    static Result<> remove(const QString& path);

    /// Those of a scene's files that lie in this library or in an unpacked pack, where the user does not see them.
    QStringList hiddenFilesOf(const Scene& scene) const;
    /// Copies those into NAME.files beside the scene's file, and returns the scene that uses the copies.
    Result<Scene> withHiddenFilesBeside(Scene scene, const QString& scenePath) const;

private:
    QString m_userFolder;
    QStringList m_environmentFolders;
};

} // namespace lb
