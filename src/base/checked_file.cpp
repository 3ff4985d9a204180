#include "base/checked_file.h"

#include "system/system.h"

#include <QFile>

#include <vector>

namespace lb {
namespace {

/// QFile reports a short write only by its count, and forgets an error at the next call. Few libraries look at either.
class CheckedDevice : public QIODevice {
public:
    CheckedDevice(QFile& file, const Progress& progress) : m_file(file), m_progress(progress) {
        QIODevice::open(WriteOnly | Unbuffered);
    }

    const Result<>& outcome() const { return m_outcome; }
    qint64 size() const override { return m_file.size(); }

    bool seek(qint64 position) override {
        if (m_outcome && !m_file.seek(position))
            m_outcome = fail(m_file.errorString());
        return QIODevice::seek(position) && m_outcome;
    }

protected:
    qint64 readData(char* /*bytes*/, qint64 /*count*/) override { return -1; }

    qint64 writeData(const char* bytes, qint64 count) override {
        if (m_progress.cancelled)
            m_outcome = failAsCancelled();
        for (qint64 done = 0; m_outcome && done < count;) { // After a short write, the next one tells the cause.
            const qint64 written = m_file.write(bytes + done, count - done);
            if (written <= 0)
                m_outcome = fail(m_file.errorString());
            done += written;
        }
        return m_outcome ? count : -1;
    }

private:
    QFile& m_file;
    const Progress& m_progress;
    Result<> m_outcome;
};

/// A network drive or a quota may refuse the data only now.
Result<> closeChecked(QFile& file, Lifetime lifetime) {
    if (const std::error_code error = lifetime == Lifetime::Lasting ? syncToDisk(file) : std::error_code())
        return fail(QString::fromStdString(error.message()));
    file.close();
    return file.error() == QFile::NoError ? Result<>() : fail(file.errorString());
}

} // namespace

Result<> writeChecked(const QString& path, const FileWriter& write, const Progress& progress, Lifetime lifetime) {
    QFile file(path);
    if (!file.open(QIODevice::WriteOnly | QIODevice::Unbuffered))
        return fail(file.errorString());
    CheckedDevice device(file, progress);
    const Result<> written = write(device);
    return (device.outcome() ? written : device.outcome()).and_then([&] { return closeChecked(file, lifetime); });
}

Result<> finishChecked(const QString& path) {
    QFile file(path);
    if (!file.open(QIODevice::ReadWrite | QIODevice::ExistingOnly))
        return fail(file.errorString());
    return closeChecked(file, Lifetime::Lasting);
}

FileWriter writerOfBytes(const QByteArray& bytes) {
    return [bytes](QIODevice& file) {
        file.write(bytes);
        return Result<>();
    };
}

FileWriter writerOfCopy(const QString& original) {
    return [original](QIODevice& copy) -> Result<> {
        QFile file(original);
        std::vector<char> piece(1 << 20);
        qint64 got = file.open(QIODevice::ReadOnly) ? 1 : -1;
        while (got > 0 && (got = file.read(piece.data(), std::ssize(piece))) > 0 &&
               copy.write(piece.data(), got) == got)
            continue;
        return got < 0 ? fail(original + " cannot be read: " + file.errorString()) : Result<>();
    };
}

} // namespace lb
