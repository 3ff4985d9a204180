#pragma once

#include "render/gpu.h"

#include <functional>

namespace lb {

/// In which pass a part is drawn.
enum class Drawn { Solid, Blended, Glass };

Drawn passOf(const Stage& stage, const Material& material);
std::vector<StagePart> visibleParts(const Stage& stage, Drawn how);

/// Has their shaders compiled beside the work that comes before them.
void compileLitPartsAhead(Gpu& gpu, const Stage& stage);

/// What hides all that is behind it: the solid parts, and the solid texels of the blended ones.
Result<> drawSolidParts(Gpu& gpu, const Stage& stage, const View& view);
Result<> drawSolidTexels(Gpu& gpu, const Stage& stage, const View& view);
/// The other texels of some blended parts, farthest first.
Result<> drawBlendedParts(Gpu& gpu, const Stage& stage, const View& view, std::vector<StagePart> parts);

/// As far as the solid triangles leave them in sight. Those are drawn into the depth alone.
Result<> drawPointsAndLines(Gpu& gpu, const Stage& stage, const View& view);

enum class Sides { Both, Back };

/// `setBehind` sets what shaders/layers/behind.glsl reads.
Result<> drawGlassParts(Gpu& gpu, const Stage& stage, const View& view, const std::vector<StagePart>& parts,
                        Sides sides, const std::function<void(Program&, const StagePart&)>& setBehind);

} // namespace lb
