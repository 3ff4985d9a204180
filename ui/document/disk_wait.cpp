#include "document/disk_wait.h"

#include <QApplication>
#include <QDeadlineTimer>
#include <QProgressDialog>
#include <QTimer>

#include <future>

namespace lb {

void runBesideTheWindow(const std::function<void()>& work) {
    using namespace std::chrono_literals;
    std::future<void> done = std::async(work);
    const auto endsWithin = [&](std::chrono::milliseconds time) {
        return done.wait_for(time) != std::future_status::timeout;
    };
    for (const QDeadlineTimer patience(500ms); !endsWithin(20ms) && !patience.hasExpired();)
        QCoreApplication::processEvents(QEventLoop::ExcludeUserInputEvents);
    while (!endsWithin(0ms)) { // Escape closes the dialog, but a file cannot be left half written.
        QProgressDialog dialog("Waiting for the disk…", QString(), 0, 0, QApplication::activeWindow());
        dialog.setWindowTitle("Lightbench");
        QTimer poll;
        QObject::connect(&poll, &QTimer::timeout, &dialog, [&] {
            if (endsWithin(0ms))
                dialog.accept();
        });
        poll.start(20ms);
        dialog.exec();
    }
    done.get();
}

} // namespace lb
