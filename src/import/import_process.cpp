#include "import/import_process.h"

#include "base/files.h"
#include "base/staging_folder.h"
#include "import/import_mesh.h"
#include "import/mesh_pipe.h"
#include "system/system.h"

#include <QElapsedTimer>
#include <QProcess>
#include <QThread>

namespace lb {
namespace {

enum class Message : char { Progress, MoreInput, Failure, Mesh };

// What an import may take: a base, and a share for each byte that it reads or unpacks.
constexpr double baseSeconds = 4;
constexpr double secondsPerByte = 2e-6;
constexpr qint64 baseMemory = 400 << 20;
constexpr qint64 memoryPerByte = 200;

class ImportChild {
public:
    ImportChild(const QString& program, const QStringList& arguments, Progress& progress) : m_progress(progress) {
        m_process.setStandardErrorFile(QProcess::nullDevice());
        QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
        environment.insert("GLIBC_TUNABLES",
                           environment.value("GLIBC_TUNABLES", "glibc.malloc.hugetlb=1")); // Far fewer page faults.
        m_process.setProcessEnvironment(environment);
        m_process.start(program, arguments, QIODevice::ReadOnly);
        m_clock.start();
    }

    ~ImportChild() {
        m_process.kill();
        m_process.waitForFinished();
    }

    Q_DISABLE_COPY_MOVE(ImportChild)

    Result<MeshAsset> await(const QString& path) {
        MeshPipe receive([this](char* bytes, size_t count) { return read(bytes, qint64(count)); });
        for (Message message{}; receive(message), receive.ok();) {
            if (message == Message::Mesh) {
                MeshAsset model;
                if (receive(model); receive.ok())
                    return model;
            } else if (message == Message::Failure) {
                QString error;
                if (receive(error); receive.ok())
                    return fail(error);
            } else {
                double amount = 0;
                receive(amount);
                if (message == Message::Progress)
                    m_progress.fraction = amount;
                else
                    m_allowedSeconds += amount * secondsPerByte;
            }
        }
        return fail(path + ": " + causeOfSilence());
    }

private:
    bool isOverdue() const { return double(m_clock.elapsed()) > 1000 * m_allowedSeconds; }

    bool read(char* bytes, qint64 count) {
        constexpr int cancelCheckMilliseconds = 20;
        while (count > 0 && !m_progress.cancelled) {
            if (m_process.bytesAvailable() == 0 && !m_process.waitForReadyRead(cancelCheckMilliseconds) &&
                m_process.bytesAvailable() == 0 && (m_process.state() == QProcess::NotRunning || isOverdue()))
                return false;
            const qint64 got = std::max<qint64>(m_process.read(bytes, count), 0);
            bytes += got;
            count -= got;
        }
        return count == 0;
    }

    QString causeOfSilence() const {
        if (m_progress.cancelled)
            return "loading was cancelled";
        if (m_process.error() == QProcess::FailedToStart)
            return "the importer could not be started: " + m_process.errorString();
        if (isOverdue())
            return QString("the importer was stopped after %1 s without an answer. The file may be cut short, or it "
                           "may be our fault")
                .arg(qRound(m_allowedSeconds));
        return "the importer crashed or ran out of memory. The file may be cut short, or it may be our fault: please "
               "report it, and try the model as glTF";
    }

    QProcess m_process;
    QElapsedTimer m_clock;
    Progress& m_progress;
    double m_allowedSeconds = baseSeconds;
};

} // namespace

Result<MeshAsset> importInChildProcess(const QString& program, const QString& path, ImportOptions options,
                                       Progress& progress) {
    if (const auto size = readableSize(path); !size)
        return fail(size);
    std::optional<StagingFolder> scratch; // A child that is killed cannot clean up.
    if (suffixOf(path) == "zip") {
        if (const Result<>& made = scratch.emplace(QDir::tempPath(), progress).made(); !made)
            return fail(path + ": cannot be unpacked into " + QDir::tempPath(), made);
        options.scratchFolder = scratch->path();
    }
    return ImportChild(program, QStringList{importCommand, path} + options.arguments(), progress).await(path);
}

bool serveImport(const QString& path, const ImportOptions& options) {
    tieToParent();
    std::FILE* output = takeStandardOutput();
    MeshPipe send(
        [&](char* bytes, size_t count) { return count == 0 || std::fwrite(bytes, 1, count, output) == count; });
    const auto tell = [&](Message message, auto&& content) {
        send(message);
        send(content);
        return std::fflush(output) == 0 && send.ok();
    };

    qint64 memory = baseMemory + (qint64(QThread::idealThreadCount()) << 24); // Each thread's stack counts.
    limitMemory(memory);
    const ImportObserver observer{[&](double fraction) { tell(Message::Progress, fraction); },
                                  [&](qint64 bytes) {
                                      limitMemory(memory += bytes * memoryPerByte);
                                      tell(Message::MoreInput, double(bytes));
                                  }};
    try {
        auto model = importMesh(path, options, observer);
        return model ? tell(Message::Mesh, *model) : tell(Message::Failure, model.error().message);
    } catch (const std::bad_alloc&) {
        return tell(Message::Failure,
                    QString(path + ": ran out of memory; the file may be cut short, or too large for this machine"));
    }
}

} // namespace lb
