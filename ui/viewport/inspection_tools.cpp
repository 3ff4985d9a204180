#include "viewport/inspection_tools.h"

#include "viewport/viewport_input.h"

namespace lb {

bool WipeTool::isOnLine(QPointF point) const {
    const Compare& compare = document().stage().scene.compare;
    for (size_t strip = 1; compare.layout == CompareLayout::Wipe && strip < compare.variations.size(); ++strip)
        if (std::abs(wipeEdge(compare, strip) * input().width() - point.x()) < 9)
            return true;
    return false;
}

bool WipeTool::begin(const Pointer& pointer) {
    m_before = document().scene().compare.wipe;
    return pointer.isPlainLeft() && isOnLine(pointer.place);
}

void WipeTool::drag(const Pointer& /*pointer*/, QPointF offset) {
    document().setValue({Scope::Scene, "compare.wipe"},
                        std::clamp(rounded(Vec3(m_before + offset.x() / input().width())).x, 0.0, 1.0));
}

std::optional<MouseTool::Hover> WipeTool::hover(const Pointer& pointer) {
    return isOnLine(pointer.place) ? std::optional(Hover{Qt::SplitHCursor}) : std::nullopt;
}

bool ProbeTool::begin(const Pointer& pointer) {
    if (!pointer.isPlainLeft() || !document().scene().inspect.probe || !input().hitAt(pointer.place))
        return false;
    drag(pointer, {});
    return true;
}

void ProbeTool::drag(const Pointer& pointer, QPointF /*offset*/) {
    const auto hit = input().hitAt(pointer.place);
    if (!hit)
        return;
    const bool isOnProp = hit->object > 0;
    const Vec3 at =
        rounded(isOnProp ? hit->position
                         : Vec3(glm::inverse(document().stage().model().worldFromMesh) * glm::dvec4(hit->position, 1)));
    if (isOnProp == document().scene().inspect.probeFixed)
        return document().setValue({Scope::Scene, "inspect.probeAt"}, at);
    document().edit("Move Probe", [&](Scene& scene) {
        scene.inspect.probeAt = at;
        scene.inspect.probeFixed = isOnProp;
    });
}

} // namespace lb
