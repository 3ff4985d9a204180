#pragma once

#include "storage/scene_file.h"
#include "support/support.h"

#include <QDir>

namespace lb::test {

/// The file in tests/data/exporter-files/FOLDER that is named "model", whatever its format.
inline QString exporterFile(const QString& folder) {
    const QDir files(dataPath("exporter-files/" + folder));
    for (const QString& name : files.entryList({"model.*"}))
        if (!name.endsWith(".mtl"))
            return files.filePath(name);
    throw std::runtime_error("no model in " + folder.toStdString());
}

/// A mesh as a new user first sees it.
inline QImage firstLook(const QString& mesh, const QStringList& assignments = {}) {
    return render(changed(withMesh(startupScene(), mesh), assignments), {96, 72}, 2);
}

inline void expectLikeItsTwin(const QString& folder) {
    const QImage picture = firstLook(exporterFile(folder));
    const QImage twin = firstLook(exporterFile(folder + "/twin"));
    EXPECT_LE(meanDifference(picture, twin), 0.25) << folder.toStdString();
    EXPECT_GT(
        meanDifference(picture, firstLook(exporterFile(folder), {"material.opacity=0", "material.alphaMode=mask"})), 1)
        << folder.toStdString();
}

} // namespace lb::test
