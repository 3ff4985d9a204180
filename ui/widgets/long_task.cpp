#include "widgets/long_task.h"

#include "document/background_job.h"
#include "rendering/render_request.h"
#include "widgets/file_dialogs.h"

#include <QProgressDialog>
#include <QTimer>

namespace lb {
namespace {

template <class Job, class Work>
bool runBehindDialog(QWidget* parent, const QString& title, Job& job, const Work& work) {
    constexpr int steps = 1000;
    QProgressDialog dialog(title + "…", "Cancel", 0, steps, parent);
    dialog.setWindowTitle(title);
    dialog.setMinimumWidth(dialog.fontMetrics().horizontalAdvance(title + ": frame 0000 of 0000, about 000 min left") +
                           40);
    dialog.setAutoReset(false);

    std::optional<Result<>> outcome;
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

} // namespace

bool runLongTask(QWidget* parent, const QString& title, const std::function<Result<>(Progress&)>& work) {
    BackgroundJob job;
    return runBehindDialog(parent, title, job, work);
}

bool runLongTask(QWidget* parent, const QString& title, RenderQueue& queue,
                 const std::function<Result<>(Renderer&, Progress&)>& work) {
    RenderRequest request(queue);
    return runBehindDialog(parent, title, request, work);
}

} // namespace lb
