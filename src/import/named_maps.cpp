#include "import/named_maps.h"

#include "pictures/map_names.h"
#include "pictures/udim.h"
#include "scene/material_inputs.h"

namespace lb {
namespace {

/// A picture that repeats reaches past the first tile too, but its faces cross the tiles' borders or miss the tiles.
bool liesOnTiles(const Mesh& mesh, size_t material, const std::map<int, QString>& tiles) {
    size_t all = 0;
    size_t inside = 0;
    size_t beyondFirst = 0;
    for (const Part& part : mesh.parts) {
        if (part.material != material || part.primitive != Primitive::Triangles || mesh.uvs[0].empty())
            continue;
        for (uint32_t first = part.first; first < part.first + part.count; first += 3, ++all) {
            const auto uv = [&](uint32_t corner) { return mesh.uvs[0][mesh.indices[first + corner]]; };
            const glm::vec2 square = glm::floor((uv(0) + uv(1) + uv(2)) / 3.0F);
            const auto isWithin = [&](uint32_t corner) {
                return glm::all(glm::lessThan(glm::abs(uv(corner) - square - 0.5F), glm::vec2(0.51F)));
            };
            if (!(square.x >= 0 && square.x < 10 && square.y >= 0 && square.y < 100))
                continue;
            const int tile = firstTile + int(square.x) + 10 * int(square.y);
            if (isWithin(0) && isWithin(1) && isWithin(2)) {
                ++inside;
                beyondFirst += tile != firstTile && tiles.contains(tile) ? 1 : 0;
            }
        }
    }
    return beyondFirst > 0 && inside * 10 >= all * 9;
}

QString fileInSlot(const MaterialEdits& values, const QString& slot) {
    const auto entry = values.find(slot);
    const Source* source = entry == values.end() ? nullptr : std::get_if<Source>(&entry->second);
    return source ? source->file : QString();
}

} // namespace

QString findTiles(ImportJob& job, std::string_view reference, const FilePath& folder) {
    const QString name = cleanReference(reference);
    if (!hasTileToken(name))
        return {};
    constexpr int lastSought = 1100;
    for (int tile = firstTile; tile <= lastSought; ++tile)
        if (const auto found = job.finder.find(tilePath(name, tile).toStdString(), folder))
            return withTileToken(unicodePath(*found).value_or(QString()), tile);
    return {};
}

void joinTiles(ImportJob& job, size_t material) {
    MaterialEdits& values = job.model.materials[material].values;
    for (const MapSlot& slot : mapSlots()) {
        const QString file = fileInSlot(values, slot.key);
        const QString token = file.isEmpty() ? file : withTileToken(file, firstTile);
        if (!token.isEmpty() && liesOnTiles(job.model.mesh, material, tilesOf(token)))
            values[slot.key] = Source{.file = token};
    }
}

void readMapsAsNamed(MaterialEdits& values) {
    for (const MapSlot& slot : mapSlots()) {
        const QString file = fileInSlot(values, slot.key);
        if (file.isEmpty() || values.contains(slot.key + ".channel") || values.contains(slot.key + ".invert"))
            continue;
        const MapName name = mapNameOf(file);
        for (const MapUse& use : name.uses) {
            if (use.slot != slot.key || !name.endsTheName)
                continue;
            if (use.channel != "r")
                values[slot.key + ".channel"] = use.channel;
            if (use.invert)
                values[slot.key + ".invert"] = true;
        }
    }
}

} // namespace lb
