#include "viewport/traced_view.h"

#include "stage/traced_stage.h"

#include <QEvent>

namespace lb {
namespace {

constexpr int tracePauseMilliseconds = 120;

} // namespace

TracedView::TracedView(QWidget& widget, RenderQueue& queue) : m_queue(queue) {
    widget.installEventFilter(this);
    m_delay.setSingleShot(true);
    m_delay.setInterval(tracePauseMilliseconds);
    connect(&m_delay, &QTimer::timeout, this, &TracedView::send);
}

TracedView::~TracedView() {
    if (m_worker)
        m_worker->stop();
}

bool TracedView::keepsSamplesFor(const Stage& stage, QSize size) const {
    return m_order.progress && !m_latest.error && size == m_order.size && sampleAlike(stage, m_order.stage);
}

bool TracedView::hasPictureFor(const Stage& stage, QSize size) const {
    return !picture().isNull() && keepsSamplesFor(stage, size);
}

void TracedView::show(const Stage& stage, QSize size) {
    if (!keepsSamplesFor(stage, size)) {
        dropSamples();
        m_order.progress = std::make_shared<Progress>();
        m_delay.start();
    }
    m_order.stage = stage;
    m_order.size = size;
    ++m_order.number;
    m_isShown = true;
    send();
}

void TracedView::leaveFor(const Stage& stage, QSize size) {
    if (!m_order.progress)
        return;
    if (size != m_order.size || !sampleAlike(inRealTime(stage), inRealTime(m_order.stage)))
        dropSamples();
    if (std::exchange(m_isShown, false))
        send();
}

bool TracedView::endIdleWorker() {
    if (m_worker && !m_order.progress) {
        m_endingWorker = std::exchange(m_worker, nullptr);
        m_endingWorker->stop();
    }
    return !m_endingWorker.isNull();
}

void TracedView::dropSamples() {
    if (m_order.progress)
        m_order.progress->cancelled = true;
    m_order = {.number = m_order.number};
    m_latest = {};
}

void TracedView::send() {
    if (!m_order.progress || m_delay.isActive() || m_latest.error)
        return;
    if (!m_worker) {
        m_worker = new TraceWorker(m_queue);
        connect(m_worker, &TraceWorker::reported, this, &TracedView::take, Qt::QueuedConnection);
        connect(m_worker, &TraceWorker::ended, this, [this, ended = m_worker] {
            if (m_worker != ended)
                return;
            m_worker = nullptr; // Its context was lost, perhaps with an order that it had not taken up.
            send();
        });
    }
    m_order.isPaused = m_isBlocked || !m_isShown;
    m_worker->order(m_order);
}

void TracedView::take(const TraceReport& report) {
    if (report.progress != m_order.progress)
        return;
    const TraceReport before = std::exchange(m_latest, report);
    if (report.picture.isNull()) {
        m_latest.picture = before.picture;
        m_latest.meanError = before.meanError;
        m_latest.compared = before.compared;
    }
    if (!report.paths)
        m_latest.paths = before.paths;
    m_hasTraced = m_hasTraced || !report.picture.isNull();
    if (!m_isShown)
        return;
    if (report.error)
        Q_EMIT failed(*report.error);
    if (!report.picture.isNull() || (report.paths && !report.paths->empty()))
        Q_EMIT changed();
    Q_EMIT advanced();
}

QString TracedView::readout() const {
    if (m_latest.error)
        return "Tracing failed · real time";
    if (samples() == 0 && !picture().isNull())
        return "Traced · small preview";
    if (samples() == 0)
        return m_hasTraced ? "Traced · preparing…" : "Traced · compiling shaders…";
    const int wanted = m_order.stage.scene.samples();
    if (samples() >= wanted)
        return QString(samples() == 1 ? "Traced · %1 sample" : "Traced · %1 samples").arg(samples());
    const QString count = QString("Traced · %1 of %2 samples").arg(samples()).arg(wanted);
    if (m_isBlocked || !m_latest.secondsLeft)
        return m_isBlocked ? count + " · paused" : count;
    const double left = *m_latest.secondsLeft;
    return count + (left < 90     ? QString(" · %1 s left").arg(std::ceil(left))
                    : left < 5400 ? QString(" · %1 min left").arg(std::round(left / 60))
                                  : QString(" · %1 h left").arg(std::round(left / 3600)));
}

bool TracedView::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() != QEvent::WindowBlocked && event->type() != QEvent::WindowUnblocked)
        return false;
    m_isBlocked = event->type() == QEvent::WindowBlocked;
    send();
    if (m_isShown)
        Q_EMIT advanced();
    return false;
}

} // namespace lb
