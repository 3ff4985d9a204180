#include "programs/translator_process.h"
#include "base/files.h"
#include "programs/shader_text.h"
#include "programs/translate/translate.h"
#include "system/system.h"

#include <QDataStream>
#include <QDeadlineTimer>
#include <QFile>
#include <QProcess>

namespace lb {

namespace {

constexpr int secondsToTranslate = 10;
constexpr qint64 memoryToTranslate = qint64(1) << 30;

/// Writes a value, or reads it. Both ends are the same executable, so plain values go as their bytes.
template <class T>
void transfer(QDataStream& stream, T& value) {
    const bool isReading = stream.device()->isReadable();
    if constexpr (std::is_trivially_copyable_v<T>) {
        isReading ? stream.readRawData(reinterpret_cast<char*>(&value), sizeof value)
                  : stream.writeRawData(reinterpret_cast<const char*>(&value), sizeof value);
    } else if constexpr (std::is_same_v<T, QString>) {
        isReading ? stream >> value : stream << value;
    } else if constexpr (requires { value.members(); }) {
        std::apply([&](auto&... member) { (transfer(stream, member), ...); }, value.members());
    } else {
        auto size = quint32(value.size());
        transfer(stream, size);
        if constexpr (requires { value.resize(size); })
            value.resize(stream.status() == QDataStream::Ok ? size : 0);
        for (auto& item : value)
            transfer(stream, item);
    }
}

QByteArray bytesOfMessage(ShaderProgram program, QString technique) {
    QByteArray bytes;
    QDataStream stream(&bytes, QIODevice::WriteOnly);
    transfer(stream, program);
    transfer(stream, technique);
    return bytes;
}

bool readMessage(const QByteArray& bytes, ShaderProgram& program, QString& technique) {
    QDataStream stream(bytes);
    transfer(stream, program);
    transfer(stream, technique);
    return stream.status() == QDataStream::Ok;
}

/// A program that has only its main sources so far.
ShaderProgram untranslated(const ProgramSettings& settings) {
    ShaderProgram program;
    const auto add = [&](const ShaderText& text, const QString& name) {
        const QString& path = text.file.file;
        const Result<QString> read = text.source.isEmpty() && !path.isEmpty() ? readShaderText(path) : text.source;
        if (!read && program.error.isEmpty()) {
            program.error = read.error().message;
            program.errorPlace = {int(program.sources.size())};
            program.missingFile = QFile::exists(path) ? QString() : path;
        }
        program.sources.push_back({path.isEmpty() ? name : fileNameOf(path), path, read.value_or(QString())});
        if (!path.isEmpty() && text.source.isEmpty())
            program.files << path;
    };
    if (settings.effect.isEmpty()) {
        add(settings.vertex, "vertex shader");
        add(settings.fragment, "fragment shader");
    } else {
        add(settings.effect, "effect");
    }
    return program;
}

} // namespace

Result<ShaderProgram> translateInChildProcess(const QString& executable, const ProgramSettings& settings,
                                              const Progress& progress) {
    constexpr int cancelCheckMilliseconds = 20;
    ShaderProgram program = untranslated(settings);
    if (!program.error.isEmpty())
        return program;

    QProcess child;
    const auto endsChild = qScopeGuard([&] {
        child.kill();
        child.waitForFinished();
    });
    child.setStandardErrorFile(QProcess::nullDevice());
    child.start(executable, {translateCommand});
    child.write(bytesOfMessage(program, settings.technique));
    child.closeWriteChannel();
    const QDeadlineTimer deadline(1000 * secondsToTranslate);
    while (child.state() != QProcess::NotRunning && !deadline.hasExpired() && !progress.cancelled)
        child.waitForFinished(cancelCheckMilliseconds);
    if (progress.cancelled)
        return failAsCancelled();

    ShaderProgram translated;
    if (QString technique; child.state() == QProcess::NotRunning && child.exitStatus() == QProcess::NormalExit &&
                           child.exitCode() == 0 && readMessage(child.readAllStandardOutput(), translated, technique))
        return translated;
    const QString cause =
        child.error() == QProcess::FailedToStart ? "the translator could not be started: " + child.errorString()
        : child.state() != QProcess::NotRunning
            ? QString("the translator was stopped after %1 s without an answer").arg(secondsToTranslate)
            : "the translator crashed or ran out of memory on this program. If it runs elsewhere, please report it";
    program.error = program.messageAt({int(program.sources.size()) - 1}, cause);
    return program;
}

bool serveTranslation() {
    tieToParent();
    limitMemory(memoryToTranslate);
    std::FILE* output = takeStandardOutput();
    QFile input;
    ShaderProgram program;
    QString technique;
    if (!input.open(stdin, QIODevice::ReadOnly) || !readMessage(input.readAll(), program, technique))
        return false;
    const QByteArray answer = bytesOfMessage(translated(std::move(program), technique), {});
    return std::fwrite(answer.constData(), 1, size_t(answer.size()), output) == size_t(answer.size()) &&
           std::fflush(output) == 0;
}

} // namespace lb
