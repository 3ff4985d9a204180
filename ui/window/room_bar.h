#pragma once

#include "document/document.h"
#include "widgets/offer_bar.h"

#include <QTimer>

namespace lb {

/// Offers what a room needs next: a way in, shadows for the lights outside, or bounced light.
class RoomBar : public OfferBar {
    Q_OBJECT
public:
    RoomBar(Document& document, QWidget& viewport);

private:
    enum class Need { Nothing, WayIn, Shadows, BouncedLight };

    static Need needOf(const Stage& stage);
    void check();
    void showNeed(Need need);

    Document& m_document;
    QPushButton* m_goInside;
    QPushButton* m_shadows;
    QPushButton* m_trace;
    QPushButton* m_bake;
    QTimer m_pause;
    Need m_need = Need::Nothing;
    std::set<std::pair<QString, Need>> m_declined; ///< With the model's file.
    BackgroundJob m_job;
};

} // namespace lb
