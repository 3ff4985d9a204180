#pragma once

#include "document/document.h"

namespace lb {

/// The view that a move starts from. If the move will set a key, playing pauses first.
Camera cameraToMove(Document& document);
/// Sets the view. When that enters a room, the lights outside get shadows, and the document says so.
/// Leaving one ends the exposure that was set for it.
void moveCamera(Document& document, const QString& description, const Camera& camera);

/// A lock holds a camera against the mouse. Its lens is set on purpose, so the camera in view takes this change too.
void changeLens(Document& document, const QString& description, const std::function<void(Scene&)>& change);

/// See viewFromInside(). The document says so if there is no inside.
void goInside(Document& document);

/// See shutOutLights().
void giveOutsideLightsShadows(Document& document);

} // namespace lb
