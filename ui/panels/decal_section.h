#pragma once

#include "panels/stack_section.h"

namespace lb {

/// The decals of the selected object.
class DecalSection final : public StackSection {
public:
    explicit DecalSection(Document& document);

    void refresh() override;

private:
    std::vector<Entry> entries() const override;
    std::optional<size_t> selected() const override { return document().selection().decal(); }
    void select(size_t place) override { document().selection().selectDecal(place); }
    void change(const QString& description, size_t place, const MaterialEdits& edits) override;
    void arrange(const QString& description, const std::vector<size_t>& places) override;

    std::vector<qint64> m_thumbnails; ///< The key of the image that each was made from.
};

} // namespace lb
