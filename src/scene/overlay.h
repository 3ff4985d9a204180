#pragma once

#include "scene/texture_map.h"

#include <map>
#include <vector>

namespace lb {

constexpr size_t maxOverlays = 8;
constexpr size_t maxDecals = 16;

/// Some of a material's keys. Mesh files and scenes both give materials this way, so what they leave out is known.
/// The key "overlays" holds the length of that list, and keys such as "overlays.0.amount" its values.
using MaterialEdits = std::map<QString, Value>;

enum class MaskKind { Edges, Cavities, Up, Noise, Map };

/// A partial material that lies on another where its mask says so.
struct Overlay {
    QString name;
    bool visible = true;
    MaskKind mask = MaskKind::Edges;
    TextureMap maskMap;
    double amount = 0.5;
    double softness = 0.1;
    double breakUp = 0;
    double noiseSize = 0.2;
    int seed = 0;
    bool invert = false;
    double opacity = 1;
    MaterialEdits material;

    /// Its name, or that of its mask where it has none.
    QString title() const;
    bool operator==(const Overlay&) const = default;
};

/// A picture that is projected onto an object. It is placed in the object's space, fitted and upright.
struct Decal {
    Source picture;
    bool visible = true;
    Vec3 position{0, 0, 1};
    Vec3 direction{0, 0, -1};
    Vec2 size{1};
    double roll = 0;
    double depth = 1;
    double opacity = 1;
    MaterialEdits material;

    /// From the box that it fills, which runs from −1 to 1 across, upward and against its direction.
    glm::dmat4 fittedFromBox() const;
    bool operator==(const Decal&) const = default;
};

bool isOverlayKey(const QString& key);
/// The keys that stand for this list.
MaterialEdits editsOfOverlays(const std::vector<Overlay>& overlays);
/// The reverse. Other keys are ignored, and so are places beyond the list.
std::vector<Overlay> overlaysIn(const MaterialEdits& edits);

} // namespace lb
