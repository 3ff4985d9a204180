#include "bake/atlas.h"

#include "bake/charts.h"
#include "geometry/draft_mesh.h"

#include <stb_rect_pack.h>

#include <numeric>

namespace lb {
namespace {

// A chart runs from the middle of its first texel to the middle of its last, so filtering reads only its own.
constexpr int atlasGutter = 1;
constexpr int leastChartSide = 2 + atlasGutter;
constexpr int largestAtlas = 4096;

struct PlacedChart {
    size_t object = 0;
    Chart chart;
    glm::ivec2 corner{0}, size{0}; ///< In texels, with the gutter.
};

bool tryToPack(std::vector<PlacedChart>& charts, int side, double texelsPerUnit) {
    // The packer is slow with very many boxes, so the smallest go in rows.
    const size_t inARow = size_t(std::max(side / leastChartSide / 16, 1));
    std::vector<stbrp_rect> boxes;
    std::vector<std::vector<PlacedChart*>> contents;
    std::optional<size_t> openRow;
    for (PlacedChart& each : charts) {
        const Vec2 texels = glm::min(glm::round(Vec2(each.chart.size) * texelsPerUnit), double(side));
        each.size = glm::max(glm::ivec2(texels) + 1 + atlasGutter, leastChartSide);
        const bool isSmallest = each.size == glm::ivec2(leastChartSide);
        if (isSmallest && openRow && contents[*openRow].size() < inARow) {
            boxes[*openRow].w += leastChartSide;
            contents[*openRow].push_back(&each);
            continue;
        }
        if (isSmallest)
            openRow = boxes.size();
        boxes.push_back({.id = int(boxes.size()), .w = each.size.x, .h = each.size.y});
        contents.push_back({&each});
    }
    const int room = side + atlasGutter;
    std::vector<stbrp_node> nodes(size_t(room), stbrp_node{});
    stbrp_context context;
    stbrp_init_target(&context, room, room, nodes.data(), room);
    if (!stbrp_pack_rects(&context, boxes.data(), int(boxes.size())))
        return false;
    for (const stbrp_rect& box : boxes) {
        glm::ivec2 corner(box.x, box.y);
        for (PlacedChart* each : contents[size_t(box.id)]) {
            each->corner = corner;
            corner.x += each->size.x;
        }
    }
    return true;
}

/// As large as they fit.
bool packCharts(std::vector<PlacedChart>& charts, int side, const Progress& progress) {
    double area = 1e-30;
    float longest = 1e-15F;
    for (const PlacedChart& each : charts) {
        area += double(each.chart.size.x) * each.chart.size.y;
        longest = std::max(longest, each.chart.size.x);
    }
    double fits = 0;
    double tooLarge = side / std::max(std::sqrt(area), double(longest));
    for (int step = 0; step < 8 && !progress.cancelled; ++step) {
        const double middle = (fits + tooLarge) / 2;
        (tryToPack(charts, side, middle) ? fits : tooLarge) = middle;
    }
    return tryToPack(charts, side, fits);
}

Mesh withLightUvs(Mesh mesh, const std::vector<glm::vec2>& corners) {
    std::vector<glm::vec2> uvs = splitVerticesByUvs(mesh, corners);
    mesh.lightUvs = std::move(uvs);
    return mesh;
}

void giveUvs(Atlas& atlas, const std::vector<PlacedChart>& charts, bool fillsAtlas) {
    auto each = charts.begin();
    for (size_t object = 0; object < atlas.objects.size(); ++object) {
        Faces& faces = atlas.objects[object];
        if (faces.all.empty())
            continue;
        std::vector<glm::vec2> corners(faces.mesh->indices.size(), glm::vec2(0));
        for (; each != charts.end() && each->object == object; ++each) {
            const auto side = float(atlas.side);
            const glm::vec2 start = fillsAtlas ? glm::vec2(0) : (glm::vec2(each->corner) + 0.5F) / side;
            const glm::vec2 span = fillsAtlas ? glm::vec2(1) : glm::vec2(each->size - 1 - atlasGutter) / side;
            for (size_t index = 0; index < each->chart.faces.size(); ++index)
                for (size_t corner = 0; corner < 3; ++corner)
                    corners[faces.all[each->chart.faces[index]].first + corner] =
                        start + span * each->chart.corners[index][corner];
        }
        faces.mesh = std::make_shared<Mesh>(withLightUvs(*faces.mesh, corners));
    }
}

/// For some of the mesh's light UVs, numbers that are the same where triangles join them.
std::vector<uint32_t> islandsOf(const Mesh& mesh, const std::vector<glm::vec2>& asked) {
    std::vector<glm::vec3> places;
    places.reserve(mesh.lightUvs.size() + asked.size());
    for (const auto* uvs : {&mesh.lightUvs, &asked})
        for (const glm::vec2 uv : *uvs)
            places.emplace_back(uv, 0);
    std::vector<uint32_t> leader(places.size());
    std::iota(leader.begin(), leader.end(), 0);
    const auto find = [&](uint32_t vertex) {
        while (leader[vertex] != vertex)
            vertex = leader[vertex] = leader[leader[vertex]];
        return vertex;
    };
    const auto join = [&](uint32_t one, uint32_t other) {
        const auto [low, high] = std::minmax({find(one), find(other)});
        leader[high] = low;
    };
    PositionTable table(places.size());
    for (uint32_t vertex = 0; vertex < places.size(); ++vertex)
        join(vertex, table.firstEqual(places, vertex));
    mesh.forEachTriangle([&](uint32_t first) {
        join(mesh.indices[first], mesh.indices[first + 1]);
        join(mesh.indices[first], mesh.indices[first + 2]);
    });
    std::vector<uint32_t> islands(asked.size());
    for (size_t index = 0; index < asked.size(); ++index)
        islands[index] = find(uint32_t(mesh.lightUvs.size() + index));
    return islands;
}

} // namespace

std::vector<glm::vec2> splitVerticesByUvs(Mesh& mesh, const std::vector<glm::vec2>& corners) {
    std::vector<uint32_t> latestCopy(mesh.positions.size(), Faces::none);
    std::vector<uint32_t> earlierCopy;
    std::vector<uint32_t> sources;
    std::vector<glm::vec2> uvs;
    for (size_t offset = 0; offset < corners.size(); ++offset) {
        const uint32_t vertex = mesh.indices[offset];
        uint32_t copy = latestCopy[vertex];
        while (copy != Faces::none && uvs[copy] != corners[offset])
            copy = earlierCopy[copy];
        if (copy == Faces::none) {
            copy = uint32_t(uvs.size());
            earlierCopy.push_back(std::exchange(latestCopy[vertex], copy));
            sources.push_back(vertex);
            uvs.push_back(corners[offset]);
        }
        mesh.indices[offset] = copy;
    }
    mesh.forEachAttribute([&](auto& attribute) {
        const auto before = attribute;
        attribute.resize(before.empty() ? 0 : sources.size());
        for (size_t copy = 0; copy < attribute.size(); ++copy)
            attribute[copy] = before[sources[copy]];
    });
    return uvs;
}

Result<Atlas> unwrap(const Stage& stage, const Progress& progress) {
    Atlas atlas{stage.scene.bake.size};
    atlas.objects.reserve(stage.objects.size());
    double area = 0;
    for (const StageObject& object : stage.objects)
        area += atlas.objects.emplace_back(stage, object).area;

    std::vector<PlacedChart> charts;
    bool hasOwn = false;
    for (size_t object = 0; object < atlas.objects.size() && !progress.cancelled; ++object) {
        if (auto own = ownChartOf(atlas.objects[object])) {
            charts.push_back({object, std::move(*own)});
            hasOwn = true;
            continue;
        }
        for (Chart& chart : chartsOf(atlas.objects[object], float(std::sqrt(2 * area) / atlas.side)))
            charts.push_back({object, std::move(chart)});
    }

    const auto isCrowded = [&] {
        return 2 * charts.size() * leastChartSide * leastChartSide > size_t(atlas.side) * size_t(atlas.side);
    };
    while (isCrowded() && atlas.side < largestAtlas)
        atlas.side = std::min(2 * atlas.side, largestAtlas);
    const bool isPacked = packCharts(charts, atlas.side, progress);
    if (progress.cancelled)
        return failAsCancelled();
    if (!isPacked)
        return fail(QString("the meshes fall into %1 pieces, which is more than a light map holds").arg(charts.size()));
    giveUvs(atlas, charts, hasOwn && charts.size() == 1);
    return atlas;
}

Mesh draftOfUnwrapped(const Mesh& mesh) {
    Mesh draft = simplified(mesh);
    const std::vector<uint32_t> islands = islandsOf(mesh, draft.lightUvs);
    std::vector<glm::vec2> corners(draft.indices.size(), glm::vec2(0));
    draft.forEachTriangle([&](uint32_t first) {
        const auto islandAt = [&](uint32_t corner) { return islands[draft.indices[first + corner]]; };
        const uint32_t lead = islandAt(1) == islandAt(2) ? 1 : 0;
        for (uint32_t corner = 0; corner < 3; ++corner)
            corners[first + corner] =
                draft.lightUvs[draft.indices[first + (islandAt(corner) == islandAt(lead) ? corner : lead)]];
    });
    return withLightUvs(std::move(draft), corners);
}

} // namespace lb
