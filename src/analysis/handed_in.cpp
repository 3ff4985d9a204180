#include "analysis/handed_in.h"

#include "base/files.h"
#include "base/json_text.h"
#include "base/text.h"
#include "base/zip_archive.h"
#include "programs/shader_files.h"
#include "programs/shader_program.h"
#include "teaching/homework.h"

#include <QRegularExpression>

#include <filesystem>
#include <fstream>
#include <functional>

namespace lb {
namespace {

using HandedKind = HandedFile::Kind;

constexpr int mostZipsWithinZips = 4;
constexpr qint64 mostBytesOfInnerZip = 256 << 20;
constexpr qint64 mostBytesOfClass = qint64(1) << 30;

HandedKind handedKindOf(const QString& path) {
    static const QRegularExpression litter(R"((^|/)(__MACOSX/|\.git/|\.vs/|\._|(\.DS_Store|Thumbs\.db|desktop\.ini)$))",
                                           QRegularExpression::CaseInsensitiveOption);
    static const QStringList texts = shaderSuffixes() + QStringList{"txt", "inc", "glslv", "glslf", "vp", "fp"};
    if (path.contains(litter))
        return HandedKind::Litter;
    if (isAnswersFile(path) || path.endsWith(".lbanswers.txt", Qt::CaseInsensitive))
        return HandedKind::Answers;
    return suffixOf(path) == "zip"          ? HandedKind::Zip
           : texts.contains(suffixOf(path)) ? HandedKind::Text
                                            : HandedKind::Other;
}

/// 0 for a kind that is not read.
qint64 mostBytesOf(HandedKind kind) {
    return kind == HandedKind::Zip       ? mostBytesOfInnerZip
           : kind == HandedKind::Answers ? maxJsonBytes
           : kind == HandedKind::Text    ? maxShaderBytes
                                         : 0;
}

/// Not through Qt, which cannot open a file whose name is in an old encoding.
Result<QByteArray> bytesOnDisk(const std::filesystem::path& path, qint64 size) {
    QByteArray bytes(size, 0);
    if (std::ifstream file(path, std::ios::binary); !file || !file.read(bytes.data(), size))
        return fail("it cannot be read");
    return bytes;
}

QString textOfDiskPath(const std::filesystem::path& path) {
    QStringList names;
    for (const std::filesystem::path& part : path) {
        const std::u8string name = part.u8string();
        names << decodedText({reinterpret_cast<const char*>(name.data()), name.size()});
    }
    return names.join('/');
}

class HandedInReader {
public:
    explicit HandedInReader(const Progress& progress) : m_progress(progress) {}

    void addFolder(const std::filesystem::path& root, const std::filesystem::path& folder) {
        std::error_code error;
        for (std::filesystem::directory_iterator entry(folder, error), end;
             !error && entry != end && !m_progress.cancelled; entry.increment(error)) {
            if (std::error_code ignored; entry->is_directory(ignored) && !entry->is_symlink(ignored))
                addFolder(root, entry->path());
            else
                addFromDisk(root, entry->path());
        }
        if (error)
            refuse(textOfDiskPath(folder.lexically_relative(root)), "the folder cannot be read");
    }

    /// `root` has no links in it.
    void addFromDisk(const std::filesystem::path& root, const std::filesystem::path& file) {
        const QString path = textOfDiskPath(file.lexically_relative(root));
        std::error_code error;
        const std::filesystem::path target = std::filesystem::canonical(file, error);
        if (!error && std::mismatch(root.begin(), root.end(), target.begin(), target.end()).first != root.end())
            return refuse(path, "it is a link that leads out of the folder");
        const auto size = qint64(std::filesystem::file_size(file, error));
        if (error)
            return refuse(path, "it is not a plain file");
        add(path, size, nullptr, [&] {
            handedIn.onDisk << QString::fromStdU16String(root.u16string()) + '/' + path;
            return bytesOnDisk(file, size);
        });
    }

    /// What a zip within the input, and the zips within that, may still hold. One student cannot use up another's.
    struct Allowance {
        qint64 bytes = mostBytesOfInnerZip;
        qint64 files = maxZipEntries;
        int depth = 0;
    };

    void addEntries(const QString& prefix, const ZipArchive& archive, Allowance* allowance) {
        for (const ZipArchive::Entry& entry : archive.entries()) {
            static const QRegularExpression leadsOut(R"(^/|^[A-Za-z]:|(^|/)\.\.(/|$))");
            if (m_progress.cancelled)
                return;
            if (entry.name.contains(leadsOut)) // Its slashes go, so that it cannot pass for another student's.
                refuse(prefix + QString(entry.name).replace('/', '\\'), "its path leads out of the zip");
            else
                add(prefix + QDir::cleanPath(entry.name), entry.size, allowance, [&] { return archive.read(entry); });
        }
    }

    HandedIn handedIn;

private:
    void keep(const QString& path, HandedKind kind, const QByteArray& bytes = {}, const QString& problem = {}) {
        handedIn.files.push_back({path.normalized(QString::NormalizationForm_C), kind, bytes, problem});
    }

    void refuse(const QString& path, const QString& problem) { keep(path, HandedKind::Refused, {}, problem); }

    void add(const QString& path, qint64 size, Allowance* allowance, const std::function<Result<QByteArray>()>& read) {
        const HandedKind kind = handedKindOf(path);
        if (mostBytesOf(kind) == 0)
            return keep(path, kind);
        if (size > mostBytesOf(kind))
            return refuse(path, QString("it is larger than the limit of %1 MB").arg(mostBytesOf(kind) >> 20));
        if (kind != HandedKind::Zip && size > m_bytesLeft)
            return refuse(path, "the class's answers are larger than the limit of 1 GB together");
        const auto bytes = read();
        if (!bytes)
            return refuse(path, bytes.error().message);
        if (kind == HandedKind::Zip)
            return addZip(path, *bytes, allowance);
        m_bytesLeft -= size;
        keep(path, kind, *bytes);
    }

    void addZip(const QString& path, const QByteArray& bytes, Allowance* outer) {
        Allowance own;
        Allowance& allowance = outer ? *outer : own;
        if (allowance.depth >= mostZipsWithinZips)
            return refuse(path, QString("it lies within more than %1 zips").arg(mostZipsWithinZips - 1));
        qint64 room = maxUnpackedBytes;
        const auto archive = ZipArchive::open(bytes, room);
        if (!archive)
            return refuse(path, "it " + archive.error().message);
        allowance.files -= qint64(archive->entries().size());
        for (const ZipArchive::Entry& entry : archive->entries())
            if (entry.size <= mostBytesOf(handedKindOf(entry.name)))
                allowance.bytes -= entry.size;
        if (allowance.bytes < 0 || allowance.files < 0)
            return refuse(path, QString("it unpacks to more than the limit of %1 MB of answers or %2 files")
                                    .arg(mostBytesOfInnerZip >> 20)
                                    .arg(maxZipEntries));
        keep(path, HandedKind::Zip);
        ++allowance.depth;
        addEntries(path + '/', *archive, &allowance);
        --allowance.depth;
    }

    const Progress& m_progress;
    qint64 m_bytesLeft = mostBytesOfClass;
};

} // namespace

Result<HandedIn> readHandedIn(const QString& input, const Progress& progress) {
    const QFileInfo given(input);
    if (!given.exists())
        return fail(input + ": no such file or folder");
    HandedInReader reader(progress);
    const std::filesystem::path path = given.filesystemCanonicalFilePath();
    if (given.isDir()) {
        reader.addFolder(path, path);
    } else if (suffixOf(input) == "zip" && given.isFile()) {
        qint64 room = maxUnpackedBytes;
        const auto archive = ZipArchive::openFile(input, room);
        if (!archive)
            return fail(input, archive);
        reader.addEntries({}, *archive, nullptr);
        reader.handedIn.onDisk << input;
    } else {
        reader.addFromDisk(path.parent_path(), path);
    }
    if (progress.cancelled)
        return failAsCancelled();
    std::ranges::stable_sort(reader.handedIn.files, {}, &HandedFile::path);
    return std::move(reader.handedIn);
}

} // namespace lb
