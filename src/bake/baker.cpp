#include "bake/baker.h"

#include "bake/texels.h"
#include "stage/render_space.h"

namespace lb {
namespace {

/// One side of some sites, and what it has received.
struct SiteSide {
    const Sites* sites = nullptr;
    float side = 1;
    std::vector<uint32_t> asking; ///< The texels that are still to be traced.
    std::vector<std::optional<Received>> received{sites->all.size(), std::nullopt};
};

template <class Asks>
SiteSide sideOf(const Sites& sites, float side, Asks asks) {
    SiteSide made{&sites, side};
    for (uint32_t texel = 0; texel < sites.all.size(); ++texel)
        if (sites.all[texel].width > 0 && asks(sites.all[texel]))
            made.asking.push_back(texel);
    return made;
}

Receiver receiverAt(const SiteSide& side, uint32_t texel, const RenderSpace& space) {
    const Site& site = side.sites->all[texel];
    return {space.inScene(site.position), side.side * site.normal, side.side * site.faceNormal};
}

bool hasLitBack(const Stage& stage, const Site& site) {
    const StageObject& object = stage.objects[site.object];
    const Part& part = object.mesh->parts[site.part];
    const Material& material = stage.materials[object.firstMaterial + part.material];
    return showsItsBack(part, material) || material.number("diffuseTransmission") > 0;
}

/// Most backs are inside a solid. A few paths tell which regions have no light at all, and those stay black.
Result<> skipWhatIsDark(SiteSide& backs, const RenderSpace& space, const Gather& gather, const Progress& progress) {
    constexpr int trialSamples = 4;
    constexpr size_t atOnce = 1 << 17;
    constexpr size_t block = 4;
    const auto side = size_t(backs.sites->side);
    const size_t row = side / block + 3;
    const auto blockOf = [&](size_t texel) { return (texel / side / block + 1) * row + texel % side / block + 1; };
    std::vector<bool> isNearLight(row * row);
    for (size_t start = 0; start < backs.asking.size() && !progress.cancelled; start += atOnce) {
        std::vector<Receiver> receivers;
        for (size_t index = start; index < std::min(start + atOnce, backs.asking.size()); ++index)
            receivers.push_back(receiverAt(backs, backs.asking[index], space));
        Progress unseen;
        const auto found = gather(receivers, trialSamples, unseen);
        if (!found)
            return fail(found);
        for (size_t index = 0; index < found->size(); ++index) {
            const uint32_t texel = backs.asking[start + index];
            const Received& own = (*found)[index];
            backs.received[texel] = own;
            if (own.light != glm::vec3(0) || own.open > 0)
                for (size_t around = 0; around < 9; ++around)
                    isNearLight[blockOf(texel) + around / 3 * row + around % 3 - row - 1] = true;
        }
    }
    std::erase_if(backs.asking, [&](uint32_t texel) { return !isNearLight[blockOf(texel)]; });
    return {};
}

/// Traces all sides at once, and returns what the ground would get with nothing on it.
Result<Color> gatherSides(const std::vector<SiteSide*>& sides, size_t skyReceivers, const Stage& stage,
                          const Gather& gather, Progress& progress) {
    const RenderSpace space{stage.bounds};
    std::vector<Receiver> receivers(skyReceivers, Receiver{space.inScene({0, 100, 0})});
    for (const SiteSide* side : sides)
        for (const uint32_t texel : side->asking)
            receivers.push_back(receiverAt(*side, texel, space));
    if (receivers.empty())
        return Color(0);
    return gather(receivers, stage.scene.bake.samples, progress).map([&](const std::vector<Received>& found) {
        auto next = found.begin();
        Color sky(0);
        for (size_t index = 0; index < skyReceivers; ++index)
            sky += Color((next++)->light) / double(skyReceivers);
        for (SiteSide* side : sides)
            for (const uint32_t texel : side->asking)
                side->received[texel] = *next++;
        return sky;
    });
}

/// As shaders/light_map.glsl reads them.
LightSheets sheetsOf(int side, const LitTexels& front, const LitTexels& back) {
    const size_t square = front.values.size();
    LightSheets sheets{side, front.values};
    std::vector<glm::vec4>& texels = sheets.texels;
    texels.insert(texels.end(), back.values.begin(), back.values.end());
    texels.resize(3 * square + 3, glm::vec4(0)); // The first entry is for cells without walls.
    for (int which = 0; which < 2; ++which) {
        for (const WalledCell& cell : (which == 0 ? front : back).walled) {
            texels[2 * square + cell.texel][which] = float(texels.size() - 3 * square);
            texels.insert(texels.end(), {cell.distances[0], cell.distances[1], cell.sides});
        }
    }
    texels.resize((texels.size() + square - 1) / square * square, glm::vec4(0));
    return sheets;
}

/// A part gives its back where its front is mostly buried and its back is not, as in a mesh that is inside out.
/// Without walls, what is buried takes its neighbours' light, so that no shadow creeps out from under a solid.
LightSheets plainSheetOf(const std::array<const SiteSide*, 2>& sides, const std::array<const LitTexels*, 2>& finished) {
    const Sites& sites = *sides[0]->sites;
    const auto buriedAt = [&](size_t which, size_t texel) {
        return isBuried(sides[which]->received[texel].value_or(Received{.buried = 1}));
    };
    std::map<std::pair<uint32_t, uint32_t>, int> votesForBack;
    for (const uint32_t texel : sides[0]->asking)
        votesForBack[{sites.all[texel].object, sites.all[texel].part}] +=
            buriedAt(0, texel) && !buriedAt(1, texel) ? 1 : -1;
    LightSheets sheet{sites.side, std::vector(sites.all.size(), glm::vec4(0))};
    std::vector<bool> isKnown(sites.all.size());
    for (const uint32_t texel : sides[0]->asking) {
        const size_t which = votesForBack[{sites.all[texel].object, sites.all[texel].part}] > 0 ? 1 : 0;
        sheet.texels[texel] = finished[which]->values[texel];
        isKnown[texel] = !buriedAt(which, texel);
    }
    dilate(sheet.texels, isKnown, sites.side, 2);
    return sheet;
}

} // namespace

Result<std::shared_ptr<const LightMap>> bakeLightMap(const Stage& stage, std::optional<double> groundHeight,
                                                     const Gather& gather, Progress& progress) {
    progress.fraction = 0;
    const auto atlas = unwrap(stage, progress);
    if (!atlas)
        return fail(atlas);
    const auto walls = Walls::of(stage);
    if (!walls)
        return fail(walls);

    const Sites sites = sitesOf(*atlas);
    const Sites onGround = groundHeight ? groundSites(stage.scene.bake.size / 2, *groundHeight) : Sites();
    const auto always = [](const Site&) { return true; };
    SiteSide fronts = sideOf(sites, 1, always);
    SiteSide backs = sideOf(sites, -1, [&](const Site& site) { return hasLitBack(stage, site); });
    SiteSide ground = sideOf(onGround, 1, always);
    const auto openGround = skipWhatIsDark(backs, {stage.bounds}, gather, progress).and_then([&] {
        return gatherSides({&fronts, &backs, &ground}, groundHeight ? 1024 : 0, stage, gather, progress);
    });
    if (!openGround)
        return fail(openGround);

    const auto finish = [&](const SiteSide& side) {
        return finishTexels(*side.sites, side.side, side.received, stage.scene.bake.samples, *walls, progress);
    };
    const LitTexels front = finish(fronts);
    const LitTexels back = finish(backs);
    LightMap map{.inputs = BakeInputs(stage),
                 .surfaces = sheetsOf(sites.side, front, back),
                 .ground = groundHeight ? sheetsOf(onGround.side, finish(ground), {}) : LightSheets(),
                 .openGround = *openGround,
                 .plain = plainSheetOf({&fronts, &backs}, {&front, &back})};
    map.objects.resize(stage.objects.size());
    for (size_t index = 0; index < stage.objects.size() && !progress.cancelled; ++index) {
        if (const Faces& faces = atlas->objects[index]; !faces.all.empty())
            map.objects[index] = {faces.mesh, stage.objects[index].draftMesh
                                                  ? std::make_shared<Mesh>(draftOfUnwrapped(*faces.mesh))
                                                  : nullptr};
    }
    if (progress.cancelled)
        return failAsCancelled();
    return std::make_shared<const LightMap>(std::move(map));
}

} // namespace lb
