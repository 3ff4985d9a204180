#pragma once

#include "support/support.h"

#include <QDeadlineTimer>
#include <QProcess>
#include <QStandardPaths>
#include <QThread>

namespace lb::test {

/// Starts an X server for this process alone, so that tests do not take the keyboard focus from each other. The server
/// ends by itself with its last client, also after a crash. Without Xvfb, as on Windows, the usual display is kept.
inline void usePrivateDisplay() {
    const QString server = QStandardPaths::findExecutable("Xvfb");
    const Folder scratch;
    QProcess starter;
    starter.setProgram(server);
    starter.setArguments({"-displayfd", "1", "-screen", "0", "1366x768x24", "-nolisten", "tcp", "-terminate", "3"});
    starter.setStandardOutputFile(scratch.path("number"));
    starter.setStandardErrorFile(QProcess::nullDevice());
    if (server.isEmpty() || !starter.startDetached())
        return;
    const QDeadlineTimer deadline(60'000);
    while (!contentOf(scratch.path("number")).endsWith('\n') && !deadline.hasExpired())
        QThread::msleep(5);
    qputenv("DISPLAY", ':' + contentOf(scratch.path("number")).trimmed());
}

} // namespace lb::test
