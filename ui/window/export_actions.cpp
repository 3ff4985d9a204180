#include "window/export_actions.h"

#include "output/model_export.h"
#include "output/picture_file.h"
#include "panels/file_dialogs.h"
#include "render/headless_context.h"
#include "window/long_task.h"
#include "window/snapshot_dialog.h"

#include <QClipboard>
#include <QGuiApplication>

namespace lb {
namespace {

Result<QImage> renderInOwnContext(const Stage& stage, const SnapshotSettings& settings, Progress& progress) {
    return HeadlessRenderer::create().and_then(
        [&](const HeadlessRenderer& renderer) { return renderSnapshot(*renderer, stage, settings, progress); });
}

} // namespace

QString exportPictures(QWidget* parent, const Document& document, Viewport& viewport, const QString& baseName,
                       bool isTurntable) {
    const Stage stage = viewport.inspector().withLastGoodModel(document.stage());
    SnapshotDialog dialog(parent, stage, viewport, baseName, isTurntable);
    if (dialog.exec() != QDialog::Accepted)
        return {};
    const QString path = dialog.path();
    const SnapshotSettings settings = dialog.settings();
    const TurntableSettings turn = isTurntable ? dialog.turn() : TurntableSettings();
    const Scene* carried = dialog.carriesScene() ? &stage.unposed : nullptr;
    const bool done = runLongTask(parent, "Exporting", [&](Progress& progress) {
        if (isTurntable)
            return HeadlessRenderer::create().and_then([&](const HeadlessRenderer& renderer) {
                return writeTurntable(*renderer, stage, settings, turn, path, progress);
            });
        return checkWritable(path)
            .and_then([&] { return renderInOwnContext(stage, settings, progress); })
            .and_then([&](const QImage& picture) { return savePicture(picture, path, carried, progress); });
    });
    return done ? path : QString();
}

QString collectFiles(QWidget* parent, const QString& name,
                     const std::function<Result<QStringList>(const QString& folder, Progress&)>& collect,
                     QStringList& warnings) {
    const QString folder =
        askSavePath(parent, "Collect Files into a New Folder", {"Folder (*)"}, safeFileName(name + " files"));
    const bool done = !folder.isEmpty() && runLongTask(parent, "Collecting", [&](Progress& progress) {
        return collect(folder, progress).map([&](const QStringList& missing) { warnings = missing; });
    });
    return done ? folder : QString();
}

QString exportMesh(QWidget* parent, const Document& document, const QString& baseName, QStringList& warnings) {
    const QString path =
        askSavePath(parent, "Export Model", {fileFilter("glTF binary", {"glb"}), fileFilter("Wavefront OBJ", {"obj"})},
                    baseName + "-edited");
    const bool done =
        !path.isEmpty() && runLongTask(parent, "Exporting", [&, stage = document.stage()](Progress& progress) {
            return exportModel(stage, path, progress).map([&](const QStringList& losses) { warnings = losses; });
        });
    return done ? path : QString();
}

bool copyPicture(QWidget* parent, const Document& document, const Viewport& viewport) {
    QImage picture;
    const bool done = runLongTask(
        parent, "Copying", [&picture, stage = document.stage(), size = viewport.pixelSize()](Progress& progress) {
            return renderInOwnContext(stage, {size}, progress).map([&](const QImage& rendered) { picture = rendered; });
        });
    if (done)
        QGuiApplication::clipboard()->setImage(picture);
    return done;
}

} // namespace lb
