#include "viewport/selection_outline.h"

#include "widgets/theme.h"

namespace lb {
namespace {

constexpr int outlinePauseMilliseconds = 100;

} // namespace

SelectionOutline::SelectionOutline(Document& document, const RenderFeedback& feedback, QWidget& over)
    : m_document(document), m_request(feedback.makeRequest()), m_over(over) {
    m_pause.setSingleShot(true);
    connect(&m_pause, &QTimer::timeout, this, &SelectionOutline::draw);
    connect(&document.selection(), &Selection::picked, this, &SelectionOutline::show);
    connect(&document, &Document::changed, this, &SelectionOutline::followDocument);
}

void SelectionOutline::show() {
    m_pickedIn = m_document.scene();
    m_objects = m_document.stage().objects;
    m_pause.start(0);
}

void SelectionOutline::dismiss() {
    m_pickedIn.reset();
    m_objects.clear();
    m_request.cancel();
    m_pause.stop();
    setPicture({});
}

void SelectionOutline::outdate() {
    if (!m_pickedIn)
        return;
    m_request.cancel();
    setPicture({});
    m_objects = m_document.stage().objects;
    m_pause.start(outlinePauseMilliseconds);
}

void SelectionOutline::followDocument() {
    if (!m_pickedIn)
        return;
    const Scene& scene = m_document.scene();
    const bool moved = std::exchange(m_pickedIn->camera, scene.camera) != scene.camera;
    if (*m_pickedIn != scene)
        dismiss();
    else if (moved || m_objects != m_document.stage().objects)
        outdate();
}

void SelectionOutline::draw() {
    if (m_document.isInGesture())
        return m_pause.start(outlinePauseMilliseconds);
    const Stage& stage = m_document.stage();
    const PartSelection selection{m_document.selection().material(), m_document.selection().part(),
                                  m_document.selection().object()};
    // A line around everything would tell nothing.
    const bool isWhole = selection == PartSelection() || stage.model().mesh->parts.size() < 2;
    if ((isWhole && stage.objects.size() == 1) || m_document.selection().kind() == Selected::Nothing)
        return dismiss();
    const double ratio = m_over.devicePixelRatioF();
    m_request.start(
        [stage, selection, ratio, size = m_over.size() * ratio](Renderer& renderer, Progress&) {
            return renderer.outline(stage, size, selection, theme::accent.lighter(115), qRound(2 * ratio));
        },
        [this, ratio](Result<QImage> drawn) {
            if (!drawn)
                return Q_EMIT m_document.noticed("The selection cannot be outlined: " + drawn.error().message);
            drawn->setDevicePixelRatio(ratio);
            setPicture(*drawn);
        });
}

void SelectionOutline::setPicture(const QImage& picture) {
    if (!std::exchange(m_picture, picture).isNull() || !picture.isNull())
        m_over.update();
}

} // namespace lb
