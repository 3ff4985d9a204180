#include "stage/locate.h"

#include "base/files.h"
#include "scene/parameters.h"

#include <QDir>
#include <QFileInfo>

namespace lb {

Scene withLocatedFile(const Stage& stage, Scene scene, const QString& missing, const QString& found) {
    const auto movedAlong = [&](const QString& path) {
        return QDir::cleanPath(folderOf(found) + '/' + QDir(folderOf(missing)).relativeFilePath(path));
    };
    bool isScenesOwn = false;
    forEachPath(scene, [&](QString& path) {
        isScenesOwn = isScenesOwn || path == missing;
        if (path == missing)
            path = found;
        for (const QString& candidate : {movedAlong(path), folderOf(found) + '/' + fileNameOf(path)})
            if (!QFileInfo::exists(path) && QFileInfo::exists(candidate))
                path = candidate;
    });
    if (isScenesOwn)
        return scene;

    // A mesh itself names it. Its other files may lie beside it, or in the folders beside that one.
    QStringList folders{folderOf(found)};
    for (const Problem& other : stage.warnings)
        if (!other.missingFile.isEmpty() && QFileInfo::exists(movedAlong(other.missingFile)))
            folders << folderOf(movedAlong(other.missingFile));
    const bool isRenamed = fileNameOf(found).compare(fileNameOf(missing), Qt::CaseInsensitive) != 0;
    for (size_t index = 0; index < std::min(stage.objects.size(), scene.objects.size()); ++index) {
        const MeshAsset& asset = *stage.objects[index].asset;
        SceneObject& object = scene.objects[index];
        bool missesIt = std::ranges::count(asset.warnings, missing, &Problem::missingFile) > 0;
        for (const MeshMaterial& material : asset.materials) {
            for (const auto& [key, value] : material.values) {
                missesIt = missesIt || value == Value(Source{.file = missing});
                if (isRenamed && value == Value(Source{.file = missing}))
                    object.materials[material.name][key] = Source{.file = found};
            }
        }
        if (missesIt)
            (object.searchFolders << folders).removeDuplicates();
    }
    return scene;
}

} // namespace lb
