#pragma once

#include "geometry/mesh_asset.h"

namespace lb {

/// What putting a picture into a slot changes. Its factor becomes 1, or a metallic map on a plastic would do nothing.
/// A thickness stays. The picture's name picks the channel of a packed map, and inverts gloss.
MaterialEdits editsForMap(const QString& slot, const Source& source);

/// The pictures of one material, which share the start of their names.
struct TextureSet {
    QString name;
    MaterialEdits edits;
    QStringList materials; ///< Those that bear its name.
    QStringList notes;     ///< On its pictures that are not used.

    /// The files in its slots.
    QStringList pictures() const;
};

struct TextureSets {
    std::vector<TextureSet> sets; ///< The fullest first.
    QStringList unplaced;         ///< The files whose names fit no slot.

    /// There are several, and no material's name tells where one goes.
    bool needChoice() const;
};

/// Sorts pictures into sets and slots by the usual names: wood_albedo.png, wood_nor_gl_2k.jpg, wood_ORM.png.
/// A lone picture whose name says nothing is a colour map.
TextureSets textureSetsOf(const QStringList& paths, const QStringList& materialNames);

/// Gives each set to the model's materials of its name. Where names do not tell, or a lone set meets a `selected`
/// material, the `chosen` set goes to that one, or to all if it is empty. Returns what the user must be told.
/// A set of several pictures takes the place of all maps, also of those that `fromMesh` has.
QStringList applyTextureSets(const TextureSets& found, Scene& scene, const std::vector<MeshMaterial>& fromMesh,
                             const QString& selected, size_t chosen);

/// The pictures in a folder, or the file itself if it is a picture and no panorama.
QStringList mapPicturesIn(const QString& path);

} // namespace lb
