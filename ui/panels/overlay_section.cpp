#include "panels/overlay_section.h"

#include "document/overlay_edits.h"
#include "output/snapshot.h"
#include "widgets/theme.h"

#include <QLabel>

namespace lb {
namespace {

/// The selected object alone, with nothing but the masks of the selected material.
Stage stageOfMasks(const Document& document) {
    const Stage& whole = document.stage();
    const StageObject& object = document.stagedObject();
    Stage alone{.objects = {object}, .bounds = object.bounds, .textures = whole.textures};
    alone.objects[0].firstMaterial = 0;
    for (size_t index = 0; index < object.asset->materials.size(); ++index) {
        Material& material = alone.materials.emplace_back();
        if (const QString name = document.selection().material();
            name.isEmpty() || name == object.asset->materials[index].name)
            material.overlays = whole.materials[object.firstMaterial + index].overlays;
        for (Overlay& overlay : material.overlays) {
            overlay.material.clear();
            overlay.name.clear();
            overlay.opacity = 1;
            overlay.visible = true;
        }
    }
    alone.useDraftMeshes();
    alone.scene.display.background = Color(0.2, 0.24, 0.32);
    alone.scene.inspect.view = InspectView::Mask;
    return alone;
}

} // namespace

OverlaySection::OverlaySection(Document& document)
    : StackSection(document, {"Overlay",
                              "Other materials that lie on this one where a mask says so: wear, dirt, dust and paint.",
                              Scope::Material,
                              "overlays",
                              {"name", "mask", "maskMap", "maskMap.channel", "maskMap.tiling", "amount", "softness",
                               "breakUp", "noiseSize", "seed", "invert", "opacity"}}),
      m_showsMask(addButton("solo", "Show the mask alone")),
      m_differ(
          plainLabel("The materials have different overlays. Click a part to edit those of its material.", "hint")),
      m_drawing(*document.renderQueue()) {
    add(m_differ);
    m_showsMask->setCheckable(true);
    connect(m_showsMask, &QToolButton::clicked, this, [this](bool shown) { showMask(shown); });
    m_pause.setSingleShot(true);
    m_pause.setInterval(300);
    connect(&m_pause, &QTimer::timeout, this, [this] { drawThumbnails(); });
}

void OverlaySection::refresh() {
    StackSection::refresh();
    const bool differ = !shownOverlays(document());
    m_differ->setVisible(differ);
    if (differ)
        show();
    m_showsMask->setChecked(document().scene().inspect.view == InspectView::Mask);
    m_showsMask->setEnabled(selected() || m_showsMask->isChecked());
    if (selected() || !m_drawn.materials.empty())
        m_pause.start();
}

std::vector<StackSection::Entry> OverlaySection::entries() const {
    std::vector<Entry> listed;
    for (const Overlay& overlay : shownOverlays(document()).value_or(std::vector<Overlay>()))
        listed.push_back({overlay.title(), overlay.visible, overlay.material});
    return listed;
}

std::optional<size_t> OverlaySection::selected() const {
    const size_t count = shownOverlays(document()).value_or(std::vector<Overlay>()).size();
    return count == 0 ? std::nullopt : std::optional(std::min(document().selection().overlay(), count - 1));
}

void OverlaySection::select(size_t place) {
    document().selection().selectOverlay(place);
    if (m_showsMask->isChecked())
        showMask(true);
}

void OverlaySection::change(const QString& description, size_t place, const MaterialEdits& edits) {
    editOverlays(document(), description,
                 [&](std::vector<Overlay>& overlays) { setKeys(overlays, place, overlayParameters(), edits); });
}

void OverlaySection::arrange(const QString& description, const std::vector<size_t>& places) {
    const bool isAStep = !document().isInGesture();
    if (isAStep)
        document().beginGesture();
    editOverlays(document(), description, [&](std::vector<Overlay>& overlays) { takePlaces(overlays, places); });
    if (m_showsMask->isChecked()) // With the last overlay gone, no button would be left to end that view.
        showMask(!places.empty());
    if (isAStep)
        document().endGesture();
}

void OverlaySection::showMask(bool shown) {
    document().edit(shown ? "Show Mask" : "Hide Mask", [&](Scene& scene) {
        scene.inspect.view = shown ? InspectView::Mask : InspectView::Result;
        scene.inspect.overlay = shown ? int(selected().value_or(0)) : 0;
    });
}

void OverlaySection::drawThumbnails() {
    if (document().isInGesture())
        return m_pause.start();
    const size_t count = entries().size();
    Stage masks = count == 0 ? Stage() : stageOfMasks(document());
    if (std::exchange(m_drawn, masks) == masks || count == 0)
        return;
    masks.scene.camera = masks.framing(document().scene().camera, 1); // As it is seen now. Orbiting draws none anew.
    const auto draw = [masks, count](Renderer& renderer, Progress& progress) -> Result<std::vector<QImage>> {
        std::vector<QImage> pictures;
        for (Stage shown = masks; pictures.size() < count; ++shown.scene.inspect.overlay) {
            const auto picture = renderSnapshot(renderer, shown, {{64, 64}, 2}, progress);
            if (!picture)
                return fail(picture);
            pictures.push_back(*picture);
        }
        return pictures;
    };
    m_drawing.start(draw, [this](const Result<std::vector<QImage>>& pictures) {
        for (size_t place = 0; pictures && place < pictures->size(); ++place)
            setThumbnail(place, (*pictures)[place]);
    });
}

} // namespace lb
