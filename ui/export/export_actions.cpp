#include "export/export_actions.h"
#include "base/files.h"
#include "document/disk_wait.h"

#include "base/text.h"
#include "export/map_dialog.h"
#include "export/publish_dialog.h"
#include "export/snapshot_dialog.h"
#include "output/kept_frames.h"
#include "output/map_export.h"
#include "output/model_export.h"
#include "output/picture_file.h"
#include "output/shots.h"
#include "publish/publish.h"
#include "scene/cameras.h"
#include "widgets/file_dialogs.h"
#include "widgets/long_task.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QProgressDialog>

namespace lb {
namespace {

/// The scene with all of its own files, which the viewport may still be without. Nothing if it cannot be had.
std::optional<Stage> wholeStage(QWidget* parent, Document& document) {
    LiveStage& live = document.live();
    if (!live.isLoading())
        live.show(live.scene());
    if (live.isLoading()) {
        QProgressDialog waiting("Loading the scene's files…", "Cancel", 0, 0, parent);
        QObject::connect(
            &live, &LiveStage::loadingChanged, &waiting,
            [&] {
                if (!live.isLoading())
                    waiting.accept();
            },
            Qt::QueuedConnection);
        if (waiting.exec() != QDialog::Accepted || !live.isCurrent())
            return std::nullopt;
    }
    if (live.stage().errors.empty())
        return live.stage();
    showError(parent, "Nothing was exported, since the scene is not whole. " + live.stage().errors.front().message);
    return std::nullopt;
}

} // namespace

QString exportPictures(QWidget* parent, Document& document, Viewport& viewport, const QString& baseName,
                       PictureExport kind, QStringList& warnings) {
    const bool hasFrames = kind != PictureExport::Snapshot;
    if (kind == PictureExport::Movie)
        document.playback().setPlaying(false);
    const auto stage = wholeStage(parent, document);
    if (!stage)
        return {};
    if (const QString broken = viewport.feedback().shaderError(); !broken.isEmpty()) {
        showError(parent, "Nothing was exported, since the shader is broken: " + broken);
        return {};
    }
    if (kind == PictureExport::Movie && stage->timelineSeconds() == 0) {
        showError(parent, "Nothing in the scene moves yet. Choose a clip under the viewport, or an orbit under View > "
                          "Animate, or right-click a value in a panel to give it a key.");
        return {};
    }
    SnapshotDialog dialog(parent, *stage, viewport, *document.renderQueue(), baseName, kind);
    if (dialog.exec() != QDialog::Accepted)
        return {};

    const QString path = dialog.path();
    const SnapshotSettings settings = dialog.settings();
    const TurntableSettings turn = hasFrames ? dialog.turn() : TurntableSettings();
    const Stage shown = dialog.stage();
    const ShotFile file{settings, path, dialog.carriesScene()};
    const bool isOfAll = dialog.isOfAllCameras();
    StageLoader& loader = document.live().loader();
    const bool done =
        runLongTask(parent, "Exporting", *document.renderQueue(), [&](Renderer& renderer, Progress& progress) {
            if (hasFrames)
                return (kind == PictureExport::Movie
                            ? writeMovie(renderer, loader, shown, settings, turn, path, progress)
                            : writeTurntable(renderer, shown, settings, turn, path, progress))
                    .map([&](const QStringList& changes) { warnings = changes; });
            return (isOfAll ? writeAllShots : writeShot)(renderer, shown, file, progress);
        });

    if (done && isOfAll)
        return QString("%1 and the other cameras' pictures").arg(pathsOfCameras(path, shown.unposed).first());
    if (done && turn.shares > 1)
        return QString("share %1 of %2 of ").arg(turn.share).arg(turn.shares) + KeptFrames::patternFor(path);
    if (done && hasFrames && !videoFormatOf(path))
        return framePath(path, turn.first) + " to " + fileNameOf(framePath(path, turn.last));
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

QString exportMesh(QWidget* parent, Document& document, const QString& baseName, QStringList& warnings) {
    auto stage = wholeStage(parent, document);
    if (!stage || (needsMapsBaked(*stage) && !askHowToBakeMaps(parent, document, false)))
        return {};
    stage->scene.mapExport = document.scene().mapExport;
    const QString path =
        askSavePath(parent, "Export Model", {fileFilter("glTF binary", {"glb"}), fileFilter("Wavefront OBJ", {"obj"})},
                    baseName + "-edited");
    const bool done =
        !path.isEmpty() &&
        runLongTask(parent, "Exporting", *document.renderQueue(), [&](Renderer& renderer, Progress& progress) {
            return bakeAndExportModel([&] { return &renderer; }, *stage, path, progress)
                .map([&](const QStringList& losses) { warnings = losses; });
        });
    return done ? path : QString();
}

QString exportMapsAlone(QWidget* parent, Document& document, const QString& baseName, QStringList& warnings) {
    auto stage = wholeStage(parent, document);
    if (!stage || !askHowToBakeMaps(parent, document, true))
        return {};
    stage->scene.mapExport = document.scene().mapExport;
    const QString path = askSavePath(parent, "Export Maps", {fileFilter("PNG pictures", {"png"})}, baseName);
    if (path.isEmpty())
        return {};
    const QString pattern = path.chopped(4) + "_*.png";
    const auto wouldReplace = [&] {
        return !QDir(folderOf(path)).entryList({fileNameOf(path.chopped(4)) + "_*BaseColor.png"}).isEmpty();
    };
    if (awaitDisk(wouldReplace) &&
        !confirm(parent, "There are maps called " + fileNameOf(pattern) + " already. Replace them?", "Replace"))
        return {};
    const bool done =
        runLongTask(parent, "Baking maps", *document.renderQueue(), [&](Renderer& renderer, Progress& progress) {
            return exportMaps(renderer, *stage, path, progress).map([&](const QStringList& notes) {
                warnings = notes;
            });
        });
    warnings.replaceInStrings(path + ": ", QString());
    return done ? pattern : QString();
}

QString publishOpenLesson(QWidget* parent, RenderQueue& queue, StageLoader& loader, const Lesson& lesson,
                          QStringList& notes) {
    const QString path = askSavePath(parent, "Publish the Lesson", {fileFilter("Web pages", {"html"})},
                                     safeFileName(lesson.title.isEmpty() ? "lesson" : lesson.title));
    const auto write = [&, lesson](Renderer& renderer, Progress& progress) {
        return publishLesson(renderer, loader, lesson, path, progress).map([&](const QStringList& found) {
            notes = found;
        });
    };
    return !path.isEmpty() && runLongTask(parent, "Publishing", queue, write) ? path : QString();
}

QString publish(QWidget* parent, Document& document, const Lesson& lesson, bool prefersLesson, const QString& baseName,
                QStringList& notes) {
    using Subject = PublishDialog::Subject;
    const QString lessonName = lesson.steps.empty()     ? QString()
                               : lesson.title.isEmpty() ? "the lesson"
                                                        : inQuotes(lesson.title);
    PublishDialog dialog(parent, document, lessonName,
                         prefersLesson && !lesson.steps.empty() ? Subject::Lesson : Subject::Scene);
    if (dialog.exec() != QDialog::Accepted)
        return {};
    StageLoader& loader = document.live().loader();
    if (dialog.subject() == Subject::Lesson)
        return publishOpenLesson(parent, *document.renderQueue(), loader, lesson, notes);
    const bool isCourse = dialog.subject() == Subject::Course;
    if (!isCourse)
        document.edit("Change What the Page Offers", [&](Scene& scene) { scene.page = dialog.ticked(); });
    const QString path = isCourse
                             ? askSavePath(parent, "Publish the Course into a Folder", {"Folder (*)"}, "course")
                             : askSavePath(parent, "Publish the Scene", {fileFilter("Web pages", {"html"})}, baseName);
    const auto write = [&, scene = throughShot(document.scene())](Renderer& renderer, Progress& progress) {
        const auto asCourse = [&](const std::vector<CourseLesson>& lessons) {
            return publishCourse(renderer, loader, shippedCourseTitle, lessons, path, progress);
        };
        return (isCourse ? readCourse({}, notes).and_then(asCourse)
                         : publishScene(renderer, loader, scene, QFileInfo(path).completeBaseName(), path, progress))
            .map([&](const QStringList& found) { notes = found; });
    };
    return !path.isEmpty() && runLongTask(parent, "Publishing", *document.renderQueue(), write) ? path : QString();
}

bool copyPicture(QWidget* parent, Document& document, const Viewport& viewport) {
    const auto stage = wholeStage(parent, document);
    QImage picture;
    const bool done =
        stage &&
        runLongTask(parent, "Copying", *document.renderQueue(),
                    [&, size = viewport.pixelSize()](Renderer& renderer, Progress& progress) {
                        return renderSnapshot(renderer, *stage, {size}, progress).map([&](const QImage& rendered) {
                            picture = rendered;
                        });
                    });
    if (done)
        QGuiApplication::clipboard()->setImage(picture);
    return done;
}

} // namespace lb
