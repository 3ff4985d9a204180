#pragma once

#include "viewport/viewport.h"

namespace lb {

enum class PictureExport { Snapshot, Turntable, Movie };

/// Asks for the settings and the file, then writes the picture. Returns what was written, if anything.
/// What the format cannot hold is put into `warnings`.
QString exportPictures(QWidget* parent, Document& document, Viewport& viewport, const QString& baseName,
                       PictureExport kind, QStringList& warnings);
/// The same for the model.
QString exportMesh(QWidget* parent, Document& document, const QString& baseName, QStringList& warnings);
/// The same for the maps that its materials are baked into.
QString exportMapsAlone(QWidget* parent, Document& document, const QString& baseName, QStringList& warnings);
/// Asks for a new folder and runs `collect` for it. Returns the folder; the missing files are put into `warnings`.
QString collectFiles(QWidget* parent, const QString& name,
                     const std::function<Result<QStringList>(const QString& folder, Progress&)>& collect,
                     QStringList& warnings);
/// Puts the picture on the clipboard as the settled viewport shows it.
bool copyPicture(QWidget* parent, Document& document, const Viewport& viewport);

} // namespace lb
