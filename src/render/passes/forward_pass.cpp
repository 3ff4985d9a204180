#include "render/passes/forward_pass.h"

#include "render/passes/blend_order.h"
#include "render/passes/strips.h"
#include "render/shading/mesh_shading.h"
#include "render/shading/shared_shaders.h"
#include "stage/ray_cast.h"

#include <algorithm>

namespace lb {
namespace {

/// As `drawnTexels` in shaders/mesh.frag.
enum class Texels { All, Solid, SeeThrough };

struct LitPass {
    Texels texels = Texels::All;
    const GlBuffer* sorted = nullptr; ///< The parts then count in these indices.
    Sides sides = Sides::Both;
    std::function<void(Program&, const StagePart&)> setMore;
    bool sparesBacks = false;
};

Result<> drawLit(Gpu& gpu, const Stage& stage, const View& view, const std::vector<StagePart>& parts,
                 const LitPass& pass) {
    if (parts.empty())
        return {};
    const SharedShaders shared(stage);
    const auto recipe = [&](const StagePart& each) {
        return meshRecipe(stage, **each.mesh, shared.part(each), shared.material(each.material));
    };
    LightSet skipped;
    const auto setUp = [&](Program& program, const StagePart& each) {
        setLighting(gpu, program, stage, view, skipped = stage.lightsSkipping(each));
        program.set("drawnTexels", int(pass.texels));
        setMaterial(gpu, program, stage, shared.material(each.material), *each.part);
        if (pass.setMore)
            pass.setMore(program, each);
    };
    const auto drawWhole = [&](Program& program, const StagePart& each, const GpuMesh& mesh) {
        const auto drawSide = [&](double side) {
            program.set("side", side);
            glCullFace(side > 0 ? GL_BACK : GL_FRONT);
            pass.sorted ? mesh.draw(*each.part, *pass.sorted) : mesh.draw(*each.part);
        };
        glPointSize(float(pointSize(*each.part, view.crop.frame.height())));
        // A vertex cannot know which side of it is seen, and unsorted glass must show its back first: so each side has
        // a pass.
        const Interpolation interpolation = stage.scene.shading.interpolation;
        const bool doubleSided = showsItsBack(*each.part, stage.materials[each.material]);
        const bool sideBySide = each.part->primitive == Primitive::Triangles &&
                                (interpolation == Interpolation::Gouraud || interpolation == Interpolation::Mixed ||
                                 (pass.texels == Texels::SeeThrough && !pass.sorted) || pass.sides == Sides::Back);
        if (pass.sparesBacks && doubleSided && !sideBySide)
            return drawBacksLast(mesh, *each.part);
        setEnabled(GL_CULL_FACE, sideBySide || !doubleSided);
        if (sideBySide && doubleSided)
            drawSide(-1);
        if (pass.sides == Sides::Both)
            drawSide(1);
    };
    const Strips strips(gpu, stage);
    const auto draw = [&](Program& program, const StagePart& each, const GpuMesh& mesh) {
        if (stage.lightsSkipping(each) != skipped) // Parts of one material are set up together.
            setUp(program, each);
        if (strips.areNeeded())
            strips.draw({{0, 0}, view.crop.window.size()}, [&] { drawWhole(program, each, mesh); });
        else
            drawWhole(program, each, mesh);
    };
    const auto drawStandIn = [&](const StagePart& each, const GpuMesh& mesh) {
        glCullFace(GL_BACK);
        setEnabled(GL_CULL_FACE, !showsItsBack(*each.part, stage.materials[each.material]));
        pass.sorted ? mesh.draw(*each.part, *pass.sorted) : mesh.draw(*each.part);
    };
    return drawParts(gpu, view, parts, {recipe, setUp, draw, drawStandIn});
}

Result<> drawFarthestFirst(Gpu& gpu, const Stage& stage, const View& view, const std::vector<StagePart>& parts) {
    size_t corners = 0;
    for (const StagePart& each : parts)
        corners += each.part->count;
    if (corners == 0 || corners > 3 * maxSortedTriangles)
        return drawLit(gpu, stage, view, parts, {Texels::SeeThrough});
    const BlendOrder order(parts, view);
    const GlBuffer sorted;
    glBindBuffer(GL_COPY_WRITE_BUFFER, sorted.name());
    glBufferData(GL_COPY_WRITE_BUFFER, GLsizeiptr(order.indices.size() * sizeof(uint32_t)), order.indices.data(),
                 GL_STREAM_DRAW);
    return drawLit(gpu, stage, view, order.runs, {Texels::SeeThrough, &sorted});
}

} // namespace

Drawn passOf(const Stage& stage, const Material& material) {
    if (stage.isGlass(material) && stage.scene.inspect.view < InspectView::NdotL)
        return Drawn::Glass;
    return stage.alphaMode(material) == AlphaMode::Blend ? Drawn::Blended : Drawn::Solid;
}

std::vector<StagePart> visibleParts(const Stage& stage, Drawn how) {
    std::vector<StagePart> parts = stage.parts();
    std::erase_if(parts, [&](const StagePart& each) { return passOf(stage, stage.materials[each.material]) != how; });
    return parts;
}

void compileLitPartsAhead(Gpu& gpu, const Stage& stage) {
    constexpr size_t mostParts = 100;
    std::vector<StagePart> parts = stage.parts();
    parts.resize(std::min(parts.size(), mostParts));
    std::ranges::stable_sort(parts, {},
                             [&](const StagePart& each) { return passOf(stage, stage.materials[each.material]); });
    const SharedShaders shared(stage);
    std::vector<ShaderRecipe> recipes(parts.size());
    std::ranges::transform(parts, recipes.begin(), [&](const StagePart& each) {
        return meshRecipe(stage, **each.mesh, shared.part(each), shared.material(each.material));
    });
    gpu.programs.compileAhead(recipes);
}

Result<> drawSolidParts(Gpu& gpu, const Stage& stage, const View& view) {
    return drawLit(gpu, stage, view, visibleParts(stage, Drawn::Solid),
                   {.sparesBacks = !stage.isAdaptive || view.sample == 0});
}

Result<> drawPointsAndLines(Gpu& gpu, const Stage& stage, const View& view) {
    std::vector<StagePart> parts = stage.parts();
    std::erase_if(parts, [](const StagePart& each) { return each.part->primitive == Primitive::Triangles; });
    glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
    const Result<> hidden = drawLit(gpu, stage, view, onlyTriangles(visibleParts(stage, Drawn::Solid)), {});
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    return hidden.and_then([&] { return drawLit(gpu, stage, view, parts, {}); });
}

Result<> drawSolidTexels(Gpu& gpu, const Stage& stage, const View& view) {
    std::vector<StagePart> parts = visibleParts(stage, Drawn::Blended);
    std::erase_if(parts, [&](const StagePart& each) { return stage.materials[each.material].opacity < 1; });
    return drawLit(gpu, stage, view, parts, {Texels::Solid});
}

Result<> drawGlassParts(Gpu& gpu, const Stage& stage, const View& view, const std::vector<StagePart>& parts,
                        Sides sides, const std::function<void(Program&, const StagePart&)>& setBehind) {
    return drawLit(gpu, stage, view, parts, {.sides = sides, .setMore = setBehind, .sparesBacks = true});
}

Result<> drawBlendedParts(Gpu& gpu, const Stage& stage, const View& view, std::vector<StagePart> parts) {
    std::ranges::stable_sort(parts, std::greater(), [&](const StagePart& each) {
        return glm::distance(view.eye, Vec3(view.placements[each.object].worldFromMesh *
                                            glm::dvec4((each.part->low + each.part->high) / 2.0F, 1)));
    });

    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    glDepthMask(GL_FALSE);
    auto drawn = drawFarthestFirst(gpu, stage, view, parts);
    glDepthMask(GL_TRUE);
    glDisable(GL_BLEND);
    return drawn;
}

} // namespace lb
