#include "support/system_support.h"

#include "system/system.h"

#include <QStandardPaths>
#include <gtest/gtest.h>

#ifndef Q_OS_WIN
#include <csignal>
#include <sys/resource.h>
#endif

namespace lb::test {

void needsFfmpeg() {
    if (QStandardPaths::findExecutable("ffmpeg").isEmpty())
        needsUnix("There is no ffmpeg for Windows on the PATH.");
}

QStringList variablesOfHome(const QString& folder) {
    QStringList variables;
    for (const QString name : {"XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_CACHE_HOME", "APPDATA", "LOCALAPPDATA"})
        variables << name + '=' + folder;
    return variables;
}

void moveHomeTo(const QString& folder) {
    for (const QString& variable : variablesOfHome(folder))
        qputenv(qPrintable(variable.section('=', 0, 0)), folder.toUtf8());
}

QString currentHome() {
    return qEnvironmentVariable("XDG_DATA_HOME");
}

#ifdef Q_OS_WIN

void needsUnix(const char* why) {
    [&] { GTEST_SKIP() << why; }();
    throw testing::AssertionException({testing::TestPartResult::kSkip, nullptr, 0, why}); // It only unwinds the test.
}

QString markupForFileName() {
    return "&amp;";
}

void dieAtOnce() {
    exitAtOnce("", 9);
}

bool hasDiedAtOnce(int status) {
    return status == 9;
}

FileSizeLimit::FileSizeLimit(qint64 /*bytes*/) {
    needsUnix("Windows has no limit on the size of files.");
}

#else

void needsUnix(const char* /*why*/) {}

QString markupForFileName() {
    return "<b>";
}

void dieAtOnce() {
    std::raise(SIGKILL);
    std::abort();
}

bool hasDiedAtOnce(int status) {
    return testing::KilledBySignal(SIGKILL)(status);
}

FileSizeLimit::FileSizeLimit(qint64 bytes) {
    std::signal(SIGXFSZ, SIG_IGN);
    rlimit before{};
    getrlimit(RLIMIT_FSIZE, &before);
    m_restore = [before] { setrlimit(RLIMIT_FSIZE, &before); };
    const rlimit limit{rlim_t(bytes), before.rlim_max};
    setrlimit(RLIMIT_FSIZE, &limit);
}

#endif

} // namespace lb::test
