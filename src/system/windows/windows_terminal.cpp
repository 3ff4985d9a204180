#include "system/system.h"
#include "system/windows/win32.h"

#include <cstring>
#include <fcntl.h>
#include <io.h>
#include <shellapi.h>

// A laptop with two GPUs gives the fast one to a program that exports these.
extern "C" {
__declspec(dllexport) DWORD NvOptimusEnablement = 1;
__declspec(dllexport) int AmdPowerXpressRequestHighPerformance = 1;
}

namespace lb {
namespace {

HANDLE handleOf(std::FILE* stream) {
    const int descriptor = _fileno(stream);
    return descriptor < 0 ? INVALID_HANDLE_VALUE : reinterpret_cast<HANDLE>(_get_osfhandle(descriptor));
}

bool isConsole(std::FILE* stream) {
    DWORD mode = 0;
    return GetConsoleMode(handleOf(stream), &mode) != 0;
}

/// A program with windows gets no console, so a double click opens none. It uses its parent's, if there is one.
void joinParentConsole() {
    const bool hasConsole = AttachConsole(ATTACH_PARENT_PROCESS) != 0;
    for (std::FILE* stream : {stdout, stderr})
        if (GetFileType(handleOf(stream)) == FILE_TYPE_UNKNOWN)
            std::ignore = std::freopen(hasConsole ? "CONOUT$" : "NUL", "w+", stream);
    for (std::FILE* stream : {stdin, stdout, stderr})
        if (_fileno(stream) >= 0)
            _setmode(_fileno(stream), _O_BINARY);
}

} // namespace

QStringList startProgram(int /*argc*/, char** /*argv*/) {
    joinParentConsole();
    SetErrorMode(SEM_FAILCRITICALERRORS); // A drive without a disk is an error like any other, and no message box.
    int count = 0;
    const std::unique_ptr<wchar_t*, decltype(&LocalFree)> words(CommandLineToArgvW(GetCommandLineW(), &count),
                                                                LocalFree);
    QStringList arguments;
    for (int index = 1; index < count; ++index)
        arguments << QString::fromWCharArray(words.get()[index]);
    return arguments;
}

void exitAtOnce(const char* message, int status) {
    DWORD written = 0;
    WriteFile(handleOf(stderr), message, DWORD(std::strlen(message)), &written, nullptr);
    TerminateProcess(GetCurrentProcess(), UINT(status)); // _Exit() would still let each DLL clean up.
    std::_Exit(status);
}

bool printText(std::FILE* stream, const QString& text) {
    if (isConsole(stream)) { // It would take bytes to be in its own code page.
        const QString lines = QString(text).replace('\n', "\r\n");
        DWORD written = 0;
        return WriteConsoleW(handleOf(stream), lines.utf16(), DWORD(lines.size()), &written, nullptr) != 0;
    }
    const QByteArray bytes = text.toUtf8();
    return std::fwrite(bytes.constData(), 1, size_t(bytes.size()), stream) == size_t(bytes.size()) &&
           std::fflush(stream) == 0;
}

bool errorsGoToTerminal() {
    return isConsole(stderr);
}

std::FILE* takeStandardOutput() {
    std::FILE* output = _fdopen(_dup(_fileno(stdout)), "wb");
    _dup2(_fileno(stderr), _fileno(stdout));
    return output;
}

} // namespace lb
