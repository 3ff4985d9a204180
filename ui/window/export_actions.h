#pragma once

#include "viewport/viewport.h"

namespace lb {

/// Asks for the settings and the file, then writes the picture. Returns the path, or nothing if none was written.
QString exportSnapshot(QWidget* parent, const Document& document, Viewport& viewport, const QString& baseName);
/// Puts the picture on the clipboard as the settled viewport shows it.
bool copyPicture(QWidget* parent, const Document& document, const Viewport& viewport);

} // namespace lb
