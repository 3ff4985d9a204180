#pragma once

#include "base/progress.h"
#include "base/result.h"

#include <QStringList>

#include <vector>

namespace lb {

struct HandedFile {
    enum class Kind {
        Answers,
        Text,    ///< It may be a shader, or a platform's receipt.
        Zip,     ///< Its files follow it.
        Litter,  ///< An operating system or a tool has left it there.
        Other,   ///< It is not read.
        Refused, ///< See `problem`.
    };

    QString path; ///< Within what was handed in. A zip counts as a folder.
    Kind kind = Kind::Other;
    QByteArray bytes;
    QString problem;
};

struct HandedIn {
    std::vector<HandedFile> files; ///< Every one, in the order of their paths.
    QStringList onDisk;            ///< The files that were read.
};

/// Reads a folder, a zip or one file, and the zips in them. Nothing is unpacked to the disk.
Result<HandedIn> readHandedIn(const QString& input, const Progress& progress);

} // namespace lb
