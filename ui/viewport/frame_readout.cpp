#include "viewport/frame_readout.h"

#include "widgets/theme.h"

namespace lb {

QWidget* makeFrameReadout(Viewport& viewport) {
    QLabel* readout = plainLabel({}, "quiet");
    readout->setToolTip(
        plainTip("How the picture that you see was drawn, and how long a frame takes or tracing still needs."));
    readout->setObjectName("frameReadout");
    readout->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    // A fixed size, or each new text would have the whole window laid out again.
    readout->setFixedSize(readout->fontMetrics().horizontalAdvance("000 ms · deferred · 00% size · simplified") * 5 / 4,
                          readout->fontMetrics().height() * 3 / 2);
    // A few times a second: more could not be read, and each change has the window put on the screen again.
    auto* delay = new QTimer(readout);
    delay->setSingleShot(true);
    delay->setInterval(400);
    QObject::connect(&viewport, &Viewport::timed, delay, [delay](const QString& text) {
        delay->setProperty("text", text);
        if (!delay->isActive())
            delay->start();
    });
    QObject::connect(delay, &QTimer::timeout, readout, [=] { readout->setText(delay->property("text").toString()); });
    return readout;
}

} // namespace lb
