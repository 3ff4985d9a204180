#include "panels/decal_section.h"

#include "base/files.h"

namespace lb {

DecalSection::DecalSection(Document& document)
    : StackSection(document, {"Decal",
                              "Pictures that are projected onto the object. Drop one on it to add another.",
                              Scope::Object,
                              "decals",
                              {"picture", "position", "direction", "size", "roll", "depth", "opacity"}}) {}

void DecalSection::refresh() {
    StackSection::refresh();
    const std::vector<Decal>& decals = document().object().decals;
    m_thumbnails.resize(decals.size());
    for (size_t place = 0; place < decals.size(); ++place) {
        const auto found = document().stage().textures.find(decals[place].picture.id());
        if (found == document().stage().textures.end())
            continue;
        // In two steps, as smoothing a large picture would stall the window.
        if (const QImage& image = found->second->image;
            std::exchange(m_thumbnails[place], image.cacheKey()) != image.cacheKey())
            setThumbnail(place, image.scaled(256, 256, Qt::KeepAspectRatio)
                                    .scaled(64, 64, Qt::KeepAspectRatio, Qt::SmoothTransformation));
    }
}

std::vector<StackSection::Entry> DecalSection::entries() const {
    std::vector<Entry> listed;
    for (const Decal& decal : document().object().decals)
        listed.push_back(
            {decal.picture.empty() ? "No picture" : fileNameOf(decal.picture.id()), decal.visible, decal.material});
    return listed;
}

void DecalSection::change(const QString& description, size_t place, const MaterialEdits& edits) {
    document().editObject(description,
                          [&](SceneObject& object) { setKeys(object.decals, place, decalParameters(), edits); });
}

void DecalSection::arrange(const QString& description, const std::vector<size_t>& places) {
    document().editObject(description, [&](SceneObject& object) { takePlaces(object.decals, places); });
}

} // namespace lb
