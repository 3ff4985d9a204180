#include "system/system.h"

#include <QStringDecoder>

#include <csignal>
#include <cstdlib>
#include <cstring>
#include <fcntl.h>
#include <sys/resource.h>
#include <tuple>
#include <unistd.h>

#ifdef Q_OS_LINUX
#include <sys/prctl.h>
#endif

namespace lb {

QStringList startProgram(int argc, char** argv) {
    // A write beyond the limit on a file's size then fails, as on a full disk. By default it would end the program.
    std::signal(SIGXFSZ, SIG_IGN);
    QStringList arguments;
    for (int index = 1; index < argc; ++index)
        arguments << QString::fromLocal8Bit(argv[index]);
    return arguments;
}

void exitAtOnce(const char* message, int status) {
    std::ignore = write(STDERR_FILENO, message, std::strlen(message));
    std::_Exit(status);
}

std::optional<QString> textInCodePage(const QByteArray& bytes, const char* codePage) {
    QStringDecoder decoder(codePage);
    return decoder.isValid() ? std::optional<QString>(decoder(bytes)) : std::nullopt;
}

bool printText(std::FILE* stream, const QString& text) {
    const QByteArray bytes = text.toUtf8();
    return std::fwrite(bytes.constData(), 1, size_t(bytes.size()), stream) == size_t(bytes.size()) &&
           std::fflush(stream) == 0;
}

bool errorsGoToTerminal() {
    return isatty(STDERR_FILENO) != 0;
}

void tieToParent() {
    // Where there is no such call, or if the parent ended before it, the first write to its pipe ends us instead.
#ifdef Q_OS_LINUX
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
    const rlimit none{0, 0};
    setrlimit(RLIMIT_CORE, &none);
}

std::FILE* takeStandardOutput() {
#ifdef Q_OS_LINUX
    fcntl(STDOUT_FILENO, F_SETPIPE_SZ, 1 << 20); // A large mesh then waits for its reader far less often.
#endif
    std::FILE* output = fdopen(dup(STDOUT_FILENO), "wb");
    dup2(STDERR_FILENO, STDOUT_FILENO);
    return output;
}

} // namespace lb
