#include "window/room_bar.h"

#include "document/camera_edits.h"
#include "document/transport_edits.h"
#include "stage/indoors.h"

namespace lb {

RoomBar::RoomBar(Document& document, QWidget& viewport)
    : OfferBar(viewport), m_document(document),
      m_goInside(addButton("Go Inside", "Puts the camera into the room, at eye level (I).")),
      m_shadows(addButton("Cast Shadows", "Switches on the shadows of the lights that stand outside the room.")),
      m_trace(addButton("Trace", "Follows the light as it bounces. The picture starts noisy, and refines (T).")),
      m_bake(addButton("Bake", "Traces the bounced light once, into a light map. The picture then stays quick.")) {
    setObjectName("roomBar");
    m_pause.setSingleShot(true);
    m_pause.setInterval(400);
    connect(&document, &Document::changed, &m_pause, qOverload<>(&QTimer::start));
    connect(&m_pause, &QTimer::timeout, this, &RoomBar::check);
    connect(m_goInside, &QPushButton::clicked, this, [&document, &viewport] {
        goInside(document);
        viewport.setFocus();
    });
    connect(m_shadows, &QPushButton::clicked, this, [&document] { giveOutsideLightsShadows(document); });
    connect(m_trace, &QPushButton::clicked, this, [&document] { switchTransport(document, Transport::Traced); });
    connect(m_bake, &QPushButton::clicked, this, [&document] { switchTransport(document, Transport::Baked); });
    for (const QPushButton* button : {m_goInside, m_shadows, m_trace, m_bake})
        connect(button, &QPushButton::clicked, this, &QWidget::hide);
    connect(this, &OfferBar::dismissed, this,
            [this] { m_declined.emplace(m_document.scene().model().source.file, m_need); });
}

RoomBar::Need RoomBar::needOf(const Stage& stage) {
    if (!isModelARoom(stage))
        return Need::Nothing;
    const bool isInside = isCameraIndoors(stage);
    const bool bounces = stage.scene.shading.transport != Transport::Direct;
    if (!isInside && !showsARoom(stage))
        return stage.scene.isBaked() ? Need::Nothing : Need::WayIn; // A bake has a bar of its own there.
    if (bounces)
        return Need::Nothing;
    return isInside && !lightsThroughWalls(stage.scene, stage).empty() ? Need::Shadows : Need::BouncedLight;
}

void RoomBar::check() {
    if (m_document.isInGesture() || m_document.live().isLoading())
        return m_pause.start();
    if (m_document.scene().model().source.file.isEmpty())
        return showNeed(Need::Nothing);
    m_job.start([stage = m_document.stage()](Progress&) { return needOf(stage); },
                [this](Need need) { showNeed(need); });
}

void RoomBar::showNeed(Need need) {
    m_need = need;
    if (need == Need::Nothing || m_declined.contains({m_document.scene().model().source.file, need}))
        return hide();
    m_goInside->setVisible(need == Need::WayIn);
    m_shadows->setVisible(need == Need::Shadows);
    m_trace->setVisible(need == Need::BouncedLight);
    m_bake->setVisible(need == Need::BouncedLight);
    offer(need == Need::WayIn     ? "This model is a room. Once you are in it, the arrow keys walk."
          : need == Need::Shadows ? "A light without a shadow shines through the walls."
                                  : "Most light in a room has bounced, and real time leaves that out.");
}

} // namespace lb
