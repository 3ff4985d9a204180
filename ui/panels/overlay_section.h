#pragma once

#include "panels/stack_section.h"
#include "rendering/render_request.h"

#include <QTimer>

class QLabel;

namespace lb {

/// The overlays of the selected material, each with a picture of its mask on the object.
class OverlaySection final : public StackSection {
public:
    explicit OverlaySection(Document& document);

    void refresh() override;

private:
    std::vector<Entry> entries() const override;
    std::optional<size_t> selected() const override;
    void select(size_t place) override;
    void change(const QString& description, size_t place, const MaterialEdits& edits) override;
    void arrange(const QString& description, const std::vector<size_t>& places) override;

    void showMask(bool shown);
    void drawThumbnails();

    QToolButton* m_showsMask;
    QLabel* m_differ;
    QTimer m_pause;
    Stage m_drawn; ///< What the thumbnails show.
    RenderRequest m_drawing;
};

} // namespace lb
