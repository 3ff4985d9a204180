#pragma once

#include "viewport/viewport.h"

namespace lb {

/// Asks for the settings and the file, then writes the picture. Returns the path, or nothing if none was written.
QString exportPictures(QWidget* parent, const Document& document, Viewport& viewport, const QString& baseName,
                       bool isTurntable);
/// The same for the model. What the format cannot hold is put into `warnings`.
QString exportMesh(QWidget* parent, const Document& document, const QString& baseName, QStringList& warnings);
/// Asks for a new folder and runs `collect` for it. Returns the folder; the missing files are put into `warnings`.
QString collectFiles(QWidget* parent, const QString& name,
                     const std::function<Result<QStringList>(const QString& folder, Progress&)>& collect,
                     QStringList& warnings);
/// Puts the picture on the clipboard as the settled viewport shows it.
bool copyPicture(QWidget* parent, const Document& document, const Viewport& viewport);

} // namespace lb
