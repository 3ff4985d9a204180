#pragma once

#include "storage/scene_file.h"

namespace lb {

enum class PresetKind { Lighting, Material, Look, Set };

struct Preset {
    SceneFile file;
    QString name;
    QString description;
    PresetKind kind = PresetKind::Look;
    bool builtIn = false;
    QString category;
};

/// What a preset is made of that the scene alone does not hold.
struct PresetMaterials {
    std::map<QString, Material>
        byName;                       ///< A single one is saved for any mesh, several for the materials of their names.
    std::vector<QByteArray> embedded; ///< The pictures inside their mesh.
};

/// Reads a preset and checks that it can be applied.
Result<Preset> readPreset(const QString& path);

/// The same for one that is no file's.
Result<Preset> presetFrom(SceneFile file);

/// The built-in presets, and the user's own in a folder.
class PresetLibrary {
public:
    /// In the user's data folder.
    PresetLibrary();
    explicit PresetLibrary(QString userFolder) : m_userFolder(std::move(userFolder)) {}

    /// Built-in ones first. Files that cannot be read are left out and reported in `problems`.
    std::vector<Preset> all(QStringList* problems = nullptr) const;
    /// A file, or else the preset of that name in any letter case and punctuation; the user's own wins.
    Result<Preset> find(const QString& fileOrName) const;
    /// The user's preset that save() would replace.
    std::optional<Preset> userPreset(const QString& name) const;

    /// Saves the scene's lighting, a material, or both with shading and display. The library keeps a copy of each file
    /// that it refers to, and never deletes one: scenes that took the preset may refer to it.
    Result<> save(const QString& name, PresetKind kind, const Scene& scene, const PresetMaterials& materials) const;
    /// A material as a preset that is good anywhere on this machine: its paths are whole, and the library keeps a copy
    /// of each picture that was inside its mesh.
    Result<Json> clipping(const Material& material, const std::vector<QByteArray>& embedded) const;
    /// Adds one that refers to no file, under its name or a free one like it, which is returned.
    Result<QString> add(Json preset) const;
    /// Copies a file in, under a name that is still free.
    Result<> import(const QString& path) const;
    /// The files that it refers to go into NAME.files beside it.
    static Result<> exportTo(const Preset& preset, const QString& path);
    static Result<> remove(const Preset& preset);

private:
    Result<QString> pathFor(const QString& name) const;

    QString m_userFolder;
};

/// The scene with the preset's keys changed. Its `material` also wins over the edits of single materials.
Result<ReadScene> withPreset(Scene scene, const Preset& preset);

/// The scene after choosing a preset in the window. Its material goes onto `material` (empty: onto all), and wins
/// over earlier edits, so that what was clicked is what shows. Its `shape` replaces a built-in shape, never a mesh.
Result<ReadScene> applyChosenPreset(const Scene& scene, const Preset& preset, const QString& material);

} // namespace lb
