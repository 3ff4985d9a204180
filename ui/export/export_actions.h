#pragma once

#include "teaching/lesson.h"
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
/// Asks whether the scene, the open lesson or the course is to be a web page. `notes` tell what is not live on it.
QString publish(QWidget* parent, Document& document, const Lesson& lesson, bool prefersLesson, const QString& baseName,
                QStringList& notes);
QString publishOpenLesson(QWidget* parent, RenderQueue& queue, StageLoader& loader, const Lesson& lesson,
                          QStringList& notes);

/// Puts the picture on the clipboard as the settled viewport shows it.
bool copyPicture(QWidget* parent, Document& document, const Viewport& viewport);

} // namespace lb
