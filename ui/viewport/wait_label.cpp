#include "viewport/wait_label.h"

#include <QEvent>

namespace lb {

WaitLabel::WaitLabel(QWidget& viewport) : QLabel(&viewport) {
    setObjectName("waitLabel");
    setAttribute(Qt::WA_TransparentForMouseEvents);
    setStyleSheet("background: rgba(0, 0, 0, 170); color: white; border-radius: 4px; padding: 4px 10px;");
    hide();
    viewport.installEventFilter(this);
    m_delay.setSingleShot(true);
    m_delay.setInterval(500);
    connect(&m_delay, &QTimer::timeout, this, &QWidget::show);
}

void WaitLabel::showState(const State& state) {
    const QString message = state.missedShaders > 0 ? QString("Compiling shaders: %1 left").arg(state.missedShaders)
                            : state.isLoading       ? "Loading…"
                            : state.isDrawing       ? "Updating the picture…"
                                                    : QString();
    if (message.isEmpty()) {
        m_delay.stop();
        return hide();
    }
    if (message != text()) {
        setText(message);
        place();
    }
    if (state.missedShaders > 0) // The plain parts need explaining at once.
        show();
    else if (isHidden() && !m_delay.isActive())
        m_delay.start();
}

void WaitLabel::restart() {
    m_delay.stop();
    hide();
}

bool WaitLabel::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() == QEvent::Resize)
        place();
    return false;
}

void WaitLabel::place() {
    adjustSize();
    move((parentWidget()->width() - width()) / 2, 8);
}

} // namespace lb
