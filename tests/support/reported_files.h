#pragma once

#include "storage/scene_file.h"
#include "support/twins.h"

namespace lb::test {

/// The file named "model" in tests/data/reported-files/FOLDER. Each was rebuilt from a public bug report.
inline QString reportedFile(const QString& folder) {
    return exporterFile("../reported-files/" + folder);
}

/// With the default settings.
inline Scene reportedScene(const QString& folder, const QStringList& assignments = {}) {
    const QString path = QDir::cleanPath(reportedFile(folder));
    return changed(path.endsWith(".lbscene") ? must(must(readSceneFile(path)).appliedTo({})).scene
                                             : withMesh(startupScene(), path),
                   assignments);
}

} // namespace lb::test
