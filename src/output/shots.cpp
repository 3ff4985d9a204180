#include "output/shots.h"

#include "base/files.h"
#include "output/layered_picture.h"
#include "output/picture_file.h"
#include "scene/cameras.h"

namespace lb {

Stage throughCamera(Stage stage, const QString& name) {
    // The scene that a picture carries then gives that picture again.
    const NamedCamera* named = findCamera(stage.unposed, name);
    stage.unposed.shot = named ? name : QString();
    if (!named)
        return stage;
    for (Stage& variation : stage.variations)
        if (variation.scene.camera == stage.scene.camera) // Not one that has a camera of its own.
            variation.lookThrough(named->camera);
    stage.lookThrough(named->camera);
    return stage;
}

QStringList pathsOfCameras(const QString& path, const Scene& scene) {
    const qsizetype dot = path.lastIndexOf('.');
    QStringList paths;
    for (const NamedCamera& each : scene.cameras) {
        QString stem = path.left(dot) + '-' + safeFileName(each.name);
        while (paths.contains(stem + path.mid(dot), Qt::CaseInsensitive))
            stem += '_';
        paths << stem + path.mid(dot);
    }
    return paths;
}

Result<> addShot(FileBatch& batch, Renderer& renderer, const Stage& stage, const ShotFile& file, Progress& progress) {
    if (file.settings.format.withAovs)
        return addLayeredPicture(batch, renderer, stage, file.settings, file.path, progress);
    return renderSnapshot(renderer, stage, file.settings, progress).and_then([&](const QImage& picture) {
        return addPicture(batch, picture, file.path, file.carriesScene ? &stage.unposed : nullptr, progress);
    });
}

Result<> writeShot(Renderer& renderer, const Stage& stage, const ShotFile& file, Progress& progress) {
    FileBatch batch(progress);
    return checkWritable(file.path, stage.inputs())
        .and_then([&] { return addShot(batch, renderer, stage, file, progress); })
        .and_then([&] { return batch.commit(); });
}

Result<> writeAllShots(Renderer& renderer, const Stage& stage, const ShotFile& file, Progress& progress) {
    const QStringList paths = pathsOfCameras(file.path, stage.unposed);
    Result<> written = paths.isEmpty() ? fail(file.path + ": the scene has no named cameras") : Result<>();
    for (const QString& path : paths)
        written = written.and_then([&] { return checkWritable(path, stage.inputs()); });
    progress.partName = "camera";
    FileBatch batch(progress);
    for (qsizetype index = 0; index < paths.size() && written; ++index) {
        progress.part(size_t(index), size_t(paths.size()));
        written = addShot(batch, renderer, throughCamera(stage, stage.unposed.cameras[size_t(index)].name),
                          {file.settings, paths[index], file.carriesScene}, progress);
    }
    return written.and_then([&] { return batch.commit(); });
}

} // namespace lb
