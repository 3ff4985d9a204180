#pragma once

#include "scene/scene_object.h"

namespace lb {

/// Gives the material of that name, or with an empty name all of the object's, this list of overlays.
void setOverlays(SceneObject& object, const QString& material, const std::vector<Overlay>& overlays);

/// An overlay whose values show what its kind of mask is for.
Overlay startingOverlay(MaskKind mask, const Material& below);

/// What a library material adds when it is laid on `below`. If it has overlays, those are taken. Otherwise it becomes
/// one itself, which also covers the layers and the relief that lie below.
std::vector<Overlay> asOverlays(const Material& library, const QString& name, const Material& below);

/// The keys that make a decal a paper label, whatever the material under it is.
MaterialEdits labelOn(const Material& below);

} // namespace lb
