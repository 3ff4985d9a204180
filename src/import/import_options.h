#pragma once

#include <QStringList>

namespace lb {

/// What a scene asks of the import of a mesh file.
struct ImportOptions {
    QStringList searchFolders;
    QStringList literal; ///< The keys of the assumptions that the user refuses.
    QString entry;       ///< The mesh in a zip file; if empty, the likeliest.
    bool subjectOnly = false;
    QString scratchFolder; ///< Where a zip may be unpacked; if empty, among the system's temporary files.

    /// For the importer's command line.
    QStringList arguments() const {
        return QStringList{literal.join(' '), entry, subjectOnly ? "subject" : "all", scratchFolder} + searchFolders;
    }

    static ImportOptions fromArguments(const QStringList& arguments) {
        return {arguments.mid(4), arguments.value(0).split(' '), arguments.value(1), arguments.value(2) == "subject",
                arguments.value(3)};
    }
};

} // namespace lb
