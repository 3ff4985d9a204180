#include "output/collect.h"

#include "base/file_writing.h"
#include "base/files.h"
#include "base/text.h"
#include "base/zip_archive.h"
#include "library/preset_files.h"
#include "library/preset_pack.h"
#include "pictures/udim.h"
#include "storage/scene_file.h"
#include "teaching/comparisons.h"
#include "teaching/lesson_pack.h"

#include <QDir>

namespace lb {
namespace {

class Collector {
public:
    Collector(StageLoader& loader, const QString& folder, Progress& progress)
        : m_loader(loader), m_folder(absolutePath(folder)), m_staging(folderOf(m_folder), progress),
          m_progress(progress) {}

    /// Plans the copies, and points the scene at them.
    void adopt(Scene& scene) {
        const Stage stage = m_loader.load(scene, m_progress);
        planMeshes(stage);
        planProgram(scene);
        for (SceneObject& object : scene.objects)
            object.searchFolders.clear(); // What was found in them now lies beside the mesh.
        forEachPath(scene, [&](QString& path) {
            if (!m_placeOf.contains(path) && !QFileInfo(path).isDir())
                m_copies[m_placeOf[path] = freeFolderFor(path) + '/' + fileNameOf(path)] = path;
            path = m_staging.filePath("all/" + (m_placeOf.contains(path) ? m_placeOf[path] : "files"));
        });
    }

    Json adopt(const Preset& preset) {
        Scene scene = preset.file.appliedTo({}).value().scene;
        adopt(scene);
        const auto placed = [this](const QString& path) {
            return m_staging.filePath("all/" + (m_placeOf.contains(path) ? m_placeOf[path] : "files"));
        };
        return withPathsChanged(preset, placed, m_staging.filePath("all"));
    }

    /// Its errors do not name the folder.
    Result<QStringList> finish(const QString& mainName, const std::function<Result<>(const QString& path)>& saveMain) {
        if (QFileInfo::exists(m_folder) && !(QFileInfo(m_folder).isDir() && QDir(m_folder).isEmpty()))
            return fail("it must be a new or empty folder");
        if (!m_staging.made())
            return fail(m_staging.made());
        QStringList warnings;
        planTiles();
        QDir(m_staging.path()).mkpath("all");
        for (const auto& [place, original] : m_copies) {
            if (!QFileInfo::exists(original))
                warnings << original + ": no such file, so it was not collected";
            else if (const Result<> copied = copy(original, m_staging.filePath("all/" + place)); !copied)
                return fail(place, copied);
        }
        const Result<> saved = saveMain(m_staging.filePath("all/" + mainName)).map_error([&](Error error) {
            return Error{error.message.remove(m_staging.filePath("all/")).remove("cannot be written: ")};
        });
        return saved
            .and_then([&] {
                return m_progress.cancelled ? failAsCancelled() : moveIntoPlace(m_staging.filePath("all"), m_folder);
            })
            .map([&] { return warnings; });
    }

private:
    Result<> copy(const QString& original, const QString& to) const {
        QDir().mkpath(folderOf(to)); // If that fails, so does the write.
        return writeChecked(to, writerOfCopy(original), m_progress);
    }

    QString freeFolderFor(const QString& path) {
        m_taken << unusedName(safeFileName(QFileInfo(path).completeBaseName()).toLower(), m_taken);
        return "files/" + m_taken.last();
    }

    /// Puts its tiles in the place of each name that stands for them.
    void planTiles() {
        for (const auto& [place, original] : std::map(m_copies)) {
            for (const auto& [tile, file] : tilesOf(original)) {
                m_copies.erase(place);
                m_copies[tilePath(place, tile)] = file;
            }
        }
    }

    void planMeshes(const Stage& stage) {
        for (size_t index = 0; index < stage.objects.size(); ++index)
            planMesh(stage.scene.objects[index].source.file, *stage.objects[index].asset);
        for (const Stage& variation : stage.variations)
            planMeshes(variation);
    }

    /// Its includes are not rewritten, so its files keep their places below the folder that holds them all.
    void planProgram(const Scene& scene) {
        for (const Variation& variation : scene.compare.variations)
            planProgram(varied(scene, variation));
        Scene alone{.program = scene.program};
        alone.program.enabled = true;
        const std::shared_ptr<const ShaderProgram> program =
            alone.program.exists() ? m_loader.load(alone, m_progress).program : nullptr;
        QStringList files;
        for (size_t index = 0; program && index < program->sources.size(); ++index)
            files << program->sources[index].path;
        files.removeAll(QString());
        if (std::ranges::all_of(files, [&](const QString& file) { return m_placeOf.contains(file); }))
            return;
        QDir root(folderOf(files.first()));
        while (!root.isRoot() && std::ranges::any_of(files, [&](const QString& file) {
            return root.relativeFilePath(file).startsWith("../");
        }))
            root = QDir(folderOf(root.path()));
        const QString home = freeFolderFor(files.first()) + '/';
        for (const QString& file : files)
            m_copies[m_placeOf[file] = home + root.relativeFilePath(file)] = file;
    }

    /// A mesh's own references are not rewritten. What lay under its folder keeps its place there;
    /// the rest goes beside it, where the importer looks too.
    void planMesh(const QString& mesh, const MeshAsset& asset) {
        if (mesh.isEmpty() || m_placeOf.contains(mesh))
            return;
        QStringList files = QStringList{mesh} + asset.files + asset.namedFiles;
        for (const MeshMaterial& material : asset.materials)
            for (const auto& [key, value] : material.values)
                if (const auto* source = std::get_if<Source>(&value); source && !source->file.isEmpty())
                    files << source->file;
        const QString home = freeFolderFor(mesh) + '/';
        for (const QString& file : files) {
            QString inside = QDir(folderOf(mesh)).relativeFilePath(file);
            // On Windows, it stays absolute if it is on another drive.
            if (inside.startsWith("../") || QDir::isAbsolutePath(inside)) {
                // Its last folder stays only where the name is taken.
                const bool clashes = std::ranges::any_of(files, [&](const QString& other) {
                    return other != file && fileNameOf(other) == fileNameOf(file);
                });
                inside = file.section('/', clashes ? -2 : -1);
            }
            m_copies[home + inside] = file;
            m_placeOf.try_emplace(file, home + inside);
        }
    }

    StageLoader& m_loader;
    QString m_folder;
    StagingFolder m_staging;
    Progress& m_progress;
    std::map<QString, QString> m_placeOf; ///< By original.
    std::map<QString, QString> m_copies;  ///< Originals by place.
    QStringList m_taken;
};

Result<QStringList> collectSteps(StageLoader& loader, Lesson lesson, const QString& name, const QString& folder,
                                 Progress& progress) {
    Collector collector(loader, folder, progress);
    for (LessonStep& step : lesson.steps) {
        collector.adopt(step.scene);
        if (step.goal)
            collector.adopt(*step.goal);
    }
    return collector.finish(safeFileName(name) + ".lblesson",
                            [&](const QString& path) { return saveLesson(lesson, path); });
}

/// `collect` fills a new folder, which becomes the zip.
Result<QStringList> packInto(const QString& path, const QStringList& inputs, const Progress& progress,
                             const std::function<Result<QStringList>(const QString& folder)>& collect) {
    QStringList missing;
    const auto pack = [&](const QString& aside) {
        const QString folder = aside + ".files";
        return collect(folder).and_then([&](const QStringList& warnings) {
            missing = warnings;
            return zipFolder(folder, aside);
        });
    };
    FileBatch batch(progress);
    return checkNotAnInput(path, inputs)
        .and_then([&] { return batch.addByPath(path, pack); })
        .and_then([&] { return batch.commit(); })
        .map([&] { return missing; });
}

Result<QStringList> namingFolder(const QString& folder, const Result<QStringList>& collected) {
    return collected ? collected : fail(folder + ": cannot be written", collected);
}

} // namespace

Result<QStringList> collectScene(StageLoader& loader, Scene scene, const QString& name, const QString& folder,
                                 Progress& progress) {
    Collector collector(loader, folder, progress);
    collector.adopt(scene);
    return namingFolder(folder, collector.finish(safeFileName(name) + ".lbscene",
                                                 [&](const QString& path) { return saveScene(scene, path); }));
}

Result<QStringList> packLesson(StageLoader& loader, const Lesson& lesson, const QString& path, Progress& progress) {
    return packInto(path, lesson.paths(), progress, [&](const QString& folder) {
        return collectSteps(loader, lesson, packedLessonName, folder, progress);
    });
}

Result<QStringList> packPresets(StageLoader& loader, const std::vector<Preset>& presets, const QString& path,
                                Progress& progress) {
    QStringList inputs;
    for (const Preset& preset : presets)
        inputs << preset.file.path << preset.pack << pathsIn(preset.file.appliedTo({}).value().scene);
    return packInto(path, inputs, progress, [&](const QString& folder) {
        Collector collector(loader, folder, progress);
        Json list{{"lightbench", formatVersion}, {"presets", Json::array()}};
        for (const Preset& preset : presets)
            list["presets"].push_back(collector.adopt(preset));
        return collector.finish(packedPresetsName,
                                [&](const QString& file) { return writeFile(file, formatJson(list)); });
    });
}

Result<QStringList> collectLesson(StageLoader& loader, const Lesson& lesson, const QString& name, const QString& folder,
                                  Progress& progress) {
    return namingFolder(folder, collectSteps(loader, lesson, name, folder, progress));
}

} // namespace lb
