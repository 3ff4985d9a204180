#pragma once

#include "render/gpu.h"

#include <functional>

namespace lb {

/// What one pass over the stage's parts does.
struct PartPass {
    std::function<ShaderRecipe(const StagePart&)> recipe;
    /// Sets the pass's own uniforms and state. Neither this nor `recipe` runs again for a part that is like the last.
    std::function<void(Program&, const StagePart&)> setUp;
    /// By default it is drawn once.
    std::function<void(Program&, const StagePart&, const GpuMesh&)> draw =
        [](Program&, const StagePart& each, const GpuMesh& mesh) { mesh.draw(*each.part); };
    /// If it is set, it draws the parts whose program is not ready: see Programs::useIfReady().
    std::function<void(const StagePart&, const GpuMesh&)> drawStandIn;
};

/// Draws each part in its place. Between two programs it can be cancelled.
Result<> drawParts(Gpu& gpu, const View& view, const std::vector<StagePart>& parts, const PartPass& pass);

/// Draws both sides of a solid part, in the order that lets the depth test spare most shading.
void drawBacksLast(const GpuMesh& mesh, const Part& part);

/// Sets what shaders/mesh.vert reads to place an object, and which winding is the front.
void setPlacement(Program& program, const View& view, size_t object);

/// The pixels that a part's box may cover, from the corner of the crop's window.
QRect screenBounds(const View& view, const StagePart& each);

/// Whether its box lies wholly to one side of the view.
bool isOutOfSight(const View& view, const StagePart& each);

std::vector<StagePart> onlyTriangles(std::vector<StagePart> parts);

} // namespace lb
