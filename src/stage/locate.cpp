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

    // The mesh itself names it. Its other files may lie beside it, or in the folders beside that one.
    QStringList& folders = scene.model.searchFolders;
    folders << folderOf(found);
    for (const Problem& other : stage.warnings)
        if (!other.missingFile.isEmpty() && QFileInfo::exists(movedAlong(other.missingFile)))
            folders << folderOf(movedAlong(other.missingFile));
    folders.removeDuplicates();
    if (fileNameOf(found).compare(fileNameOf(missing), Qt::CaseInsensitive) != 0)
        for (size_t index = 0; index < stage.materials.size(); ++index)
            for (const auto& [slot, map] : stage.materials[index].maps)
                if (map.source.file == missing)
                    scene.materials[stage.model->materials[index].name][slot] = Source{.file = found};
    return scene;
}

} // namespace lb
