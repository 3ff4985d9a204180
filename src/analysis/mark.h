#pragma once

#include <QStringList>

#include <vector>

namespace lb {

struct MarkFigure {
    QString caption;
    std::vector<std::pair<QString, QByteArray>> pictures; ///< Labels, and JPEG files.
};

/// Of one answer to one task.
struct Mark {
    int percent = 0;
    QString problem; ///< Why it could not be scored.
    QStringList remarks;
    std::vector<MarkFigure> figures;
};

} // namespace lb
