#include "base/file_writing.h"

#include "base/files.h"
#include "system/system.h"

#include <QDir>
#include <QTemporaryFile>

#include <filesystem>

namespace lb {
namespace {

Result<> namingFile(const QString& path, const Result<>& written, const Progress& progress) {
    if (progress.cancelled)
        return failAsCancelled();
    return written ? written : fail(path + ": cannot be written", written);
}

/// The file that writing to the path would replace or make.
Result<QString> targetOf(const QString& path) {
    QFileInfo target(path);
    for (int links = 0; target.isSymbolicLink(); ++links) {
        if (links == 40)
            return fail("its links lead in a circle");
        target = QFileInfo(targetOfLink(target.filePath()));
    }
    // Not cleaned first: ".." after a link to a folder leads elsewhere than it seems to.
    const QString folder = QFileInfo(target.path()).canonicalFilePath();
    if (!QFileInfo(folder).isDir())
        return fail("its folder does not exist");
    if (target.exists() && !target.isFile())
        return fail(target.isDir() ? "it is a folder" : "it is not a plain file");
    if (target.exists() && !target.isWritable())
        return fail("it is read-only");
    return QDir(folder).filePath(target.fileName());
}

QString earlierVersionOf(const QString& aside) {
    return aside + ".before";
}

/// A second name for the old file costs no room. Where the file system has no such thing, it is copied.
Result<> keepEarlierVersion(const QString& target, const QString& aside, const Progress& progress) {
    std::error_code error;
    std::filesystem::create_hard_link(target.toStdU16String(), earlierVersionOf(aside).toStdU16String(), error);
    return error ? writeChecked(earlierVersionOf(aside), writerOfCopy(target), progress) : Result<>();
}

} // namespace

FileBatch::~FileBatch() {
    m_staging.clear();
    for (const QString& folder : m_madeFolders)
        QDir().rmdir(folder);
}

Result<> FileBatch::makeFolder(const QString& folder) {
    const QString path = absolutePath(folder);
    if (QFileInfo(path).isDir())
        return {};
    return (folderOf(path) == path ? Result<>() : makeFolder(folderOf(path))).and_then([&]() -> Result<> {
        std::error_code error;
        if (std::filesystem::create_directory(path.toStdU16String(), error))
            m_madeFolders.prepend(path);
        return error ? fail(path + ": the folder cannot be made: " + QString::fromStdString(error.message()))
                     : Result<>();
    });
}

Result<> FileBatch::add(const QString& path, const FileWriter& write) {
    return addAside(path, [&](const QString& aside) { return writeChecked(aside, write, m_progress); });
}

Result<> FileBatch::addByPath(const QString& path, const std::function<Result<>(const QString&)>& make) {
    return addAside(path,
                    [&](const QString& aside) { return make(aside).and_then([&] { return finishChecked(aside); }); });
}

Result<> FileBatch::addAside(const QString& path, const std::function<Result<>(const QString&)>& make) {
    const Result<> added = targetOf(path).and_then([&](const QString& target) {
        const StagingFolder& staging =
            m_staging.try_emplace(folderOf(target), folderOf(target), m_progress).first->second;
        const QString aside = staging.filePath(QString::number(m_pending.size()) +
                                               (suffixOf(path).isEmpty() ? "" : '.' + suffixOf(path).left(20)));
        return staging.made().and_then([&] { return make(aside); }).map([&] {
            if (QFileInfo::exists(target)) // Not every file system has permissions, so this may fail.
                QFile::setPermissions(aside, QFile::permissions(target));
            m_pending.push_back({path, target, aside});
        });
    });
    return namingFile(path, added, m_progress);
}

Result<> FileBatch::commit() {
    // Nothing can fail after the last move, so that one need not be undone.
    for (size_t index = 0; index + 1 < m_pending.size(); ++index) {
        const Pending& file = m_pending[index];
        if (!QFileInfo::exists(file.target))
            continue;
        if (const Result<> kept = keepEarlierVersion(file.target, file.aside, m_progress); !kept)
            return namingFile(file.path, kept, m_progress);
    }
    if (m_progress.cancelled)
        return failAsCancelled();
    for (size_t index = 0; index < m_pending.size(); ++index) {
        const Pending& file = m_pending[index];
        if (const Result<> moved = moveIntoPlace(file.aside, file.target); !moved) {
            takeBack(index);
            return namingFile(file.path, moved, m_progress);
        }
    }
    m_pending.clear();
    m_madeFolders.clear();
    m_staging.clear();
    return {};
}

void FileBatch::takeBack(size_t count) const {
    while (count-- > 0) {
        const Pending& file = m_pending[count];
        if (QFileInfo::exists(earlierVersionOf(file.aside)))
            std::ignore =
                moveIntoPlace(earlierVersionOf(file.aside), file.target); // The first failure is the one to tell.
        else
            QFile::remove(file.target);
    }
}

Result<> writeFile(const QString& path, const FileWriter& write, const Progress& progress) {
    FileBatch batch(progress);
    return batch.add(path, write).and_then([&] { return batch.commit(); });
}

Result<> writeFile(const QString& path, const QByteArray& bytes, const Progress& progress) {
    return writeFile(path, writerOfBytes(bytes), progress);
}

Result<> writeFiles(const std::vector<FileContent>& files, const Progress& progress) {
    FileBatch batch(progress);
    for (const FileContent& file : files)
        if (auto added = batch.add(file.path, file.bytes); !added)
            return added;
    return batch.commit();
}

Result<> checkNotAnInput(const QString& path, const QStringList& inputs) {
    if (!QFileInfo::exists(path))
        return {};
    for (const QString& input : inputs)
        if (isSameFile(path, input))
            return fail(path + ": would replace " +
                        (absolutePath(path) == absolutePath(input) ? "a file that" : input + ", which") +
                        " it is made from. Choose another name");
    return {};
}

Result<> checkWritable(const QString& path, const QStringList& inputs) {
    if (auto distinct = checkNotAnInput(path, inputs); !distinct)
        return distinct;
    const Result<> possible = targetOf(path).and_then([](const QString& target) {
        QTemporaryFile trial(folderOf(target) + "/.lightbench-XXXXXX");
        return trial.open() ? Result<>() : fail(trial.errorString());
    });
    return namingFile(path, possible, {});
}

} // namespace lb
