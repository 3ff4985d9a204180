#pragma once

#include "cli/input.h"
#include "cli/terminal_progress.h"
#include "output/snapshot.h"

namespace lb {

/// -o, --size, --samples, --depth, --transparent, --layers and --camera, with the scene's options.
QList<QCommandLineOption> pictureOptions();
/// Checked against what the output's format can hold.
Outcome<SnapshotSettings> pictureSettingsFrom(const QCommandLineParser& arguments, bool mayBeVideo);

/// Those settings, with the scene's own size and transparency where the command names none.
Result<SnapshotSettings> settingsFor(const QCommandLineParser& arguments, SnapshotSettings given, const Scene& scene);

using PictureWork = std::function<Result<>(Renderer&, const Stage&, Progress&)>;
/// Loads INPUT while OpenGL starts, then runs the work with progress on the terminal. See stageFrom() for `framedFor`.
Outcome<> runPictureJob(const QCommandLineParser& arguments, QSize framedFor, const PictureWork& work);
Outcome<> runPictureJob(StageLoader& loader, const QCommandLineParser& arguments, QSize framedFor,
                        const PictureWork& work);

} // namespace lb
