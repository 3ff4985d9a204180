#pragma once

#include "document/document.h"
#include "storage/presets.h"

namespace lb {

/// Nothing where the selected materials have different ones.
std::optional<std::vector<Overlay>> shownOverlays(const Document& document);

/// Changes the overlays of each selected material, in one step of undo.
void editOverlays(Document& document, const QString& description,
                  const std::function<void(std::vector<Overlay>&)>& change);

/// Lays them on top, and selects the last.
void addOverlays(Document& document, const QString& description, const std::vector<Overlay>& added);
/// See asOverlays().
Result<> addPresetAsOverlay(Document& document, const Preset& preset);

/// Loads the picture, and then places it where the ray meets an object, and selects it. `placed` follows if it could.
void addDecal(Document& document, const QString& picture, const Ray& ray, const std::function<void()>& placed = {});

} // namespace lb
