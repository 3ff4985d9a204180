#include "widgets/long_task.h"

#include "document/background_job.h"
#include "widgets/file_dialogs.h"

#include <QProgressDialog>
#include <QTimer>

namespace lb {

bool runLongTask(QWidget* parent, const QString& title, const std::function<Result<>(Progress&)>& work) {
    constexpr int steps = 1000;
    QProgressDialog dialog(title + "…", "Cancel", 0, steps, parent);
    dialog.setWindowTitle(title);
    dialog.setMinimumWidth(dialog.fontMetrics().horizontalAdvance(title + ": frame 0000 of 0000, about 000 min left") +
                           40);
    dialog.setAutoReset(false);

    std::optional<Result<>> outcome;
    BackgroundJob job;
    job.start(work, [&](const Result<>& result) {
        outcome = result;
        dialog.accept();
    });
    QTimer poll;
    QObject::connect(&poll, &QTimer::timeout, &dialog, [&] {
        dialog.setLabelText(title + (job.summary().isEmpty() ? "…" : ": " + job.summary()));
        dialog.setValue(int(steps * job.fraction()));
    });
    poll.start(100);
    dialog.exec();
    poll.stop();
    job.cancel();
    if (outcome && !*outcome)
        showError(parent, outcome->error().message);
    return outcome && outcome->has_value();
}

} // namespace lb
