#include "render/passes/glass_order.h"

#include "render/passes/part_drawing.h"

#include <algorithm>

namespace lb {
namespace {

constexpr size_t mostFrontSteps = 3; ///< Each copies the whole picture.

/// To the nearest point of its box, so that a drink counts as behind the glass around it.
double gapFromEye(const View& view, const StagePart& each) {
    const glm::dmat4& worldFromMesh = view.placements[each.object].worldFromMesh;
    const Vec3 eye = glm::inverse(worldFromMesh) * glm::dvec4(view.eye, 1);
    const Vec3 nearest = glm::clamp(eye, Vec3(each.part->low), Vec3(each.part->high));
    return glm::distance(view.eye, Vec3(worldFromMesh * glm::dvec4(nearest, 1)));
}

} // namespace

GlassOrder::GlassOrder(const Stage& stage, const View& view) : blendedAfter(visibleParts(stage, Drawn::Blended)) {
    std::vector<StagePart> glass = visibleParts(stage, Drawn::Glass);
    std::ranges::stable_sort(glass, {}, [&](const StagePart& each) { return gapFromEye(view, each); });

    // From the front: a part goes one step behind the parts that may cover it.
    std::vector<std::vector<QRect>> covered;
    GlassStep backs{.sides = Sides::Back};
    for (const StagePart& each : glass) {
        const QRect area = screenBounds(view, each);
        const auto covers = [&](const QRect& other) { return other.intersects(area); };
        size_t depth = std::min(covered.size(), mostFrontSteps - 1);
        while (depth > 0 && std::ranges::none_of(covered[depth - 1], covers))
            --depth;
        covered.resize(std::max(covered.size(), depth + 1));
        steps.resize(covered.size());
        covered[depth].push_back(area);
        steps[depth].glass.push_back(each);

        const Material& material = stage.materials[each.material];
        if (each.part->primitive == Primitive::Triangles && showsItsBack(*each.part, material) &&
            !stage.drawnLayers(material).testFlag(Layer::Volume))
            backs.glass.push_back(each);
    }
    std::ranges::reverse(steps);

    for (GlassStep& step : steps) {
        const double gap = gapFromEye(view, step.glass.front());
        const auto behind = std::ranges::stable_partition(
            blendedAfter, [&](const StagePart& each) { return gapFromEye(view, each) <= gap; });
        step.blendedBefore.assign(behind.begin(), behind.end());
        blendedAfter.erase(behind.begin(), behind.end());
    }
    if (!backs.glass.empty()) {
        std::swap(backs.blendedBefore, steps.front().blendedBefore);
        steps.insert(steps.begin(), std::move(backs));
    }
}

} // namespace lb
