#include "base/system.h"

#include <QFile>

#include <cerrno>
#include <csignal>

#ifdef Q_OS_WIN
#include <cstdlib>
#include <cstring>
#include <io.h>
#else
#include <tuple>
#include <unistd.h>
#endif

namespace lb {

constexpr int standardError = 2;

bool syncToDisk(QFile& file) {
#ifdef Q_OS_WIN
    return _commit(file.handle()) == 0;
#else
    return fsync(file.handle()) == 0 || errno == EINVAL || errno == ENOTSUP; // Some file systems cannot be asked.
#endif
}

void surviveFileSizeLimit() {
#ifdef SIGXFSZ
    std::signal(SIGXFSZ, SIG_IGN);
#endif
}

bool errorsGoToTerminal() {
    return isatty(standardError) != 0;
}

void exitAtOnce(const char* message, int status) {
    std::ignore = write(standardError, message, unsigned(std::strlen(message)));
    std::_Exit(status);
}

} // namespace lb
