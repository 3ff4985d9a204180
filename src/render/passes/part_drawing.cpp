#include "render/passes/part_drawing.h"

namespace lb {

Result<> drawParts(Gpu& gpu, const View& view, const std::vector<StagePart>& parts, const PartPass& pass) {
    const auto kindOf = [](const StagePart& each) {
        return std::tuple(each.mesh, each.material, each.part->primitive, each.part->hasUvs, each.part->oneSided,
                          each.part->scale);
    };
    Result<> drawn;
    Program* program = nullptr; // Null while a stand-in is drawn.
    Result<const GpuMesh*> mesh;
    for (size_t index = 0; index < parts.size(); ++index) {
        const StagePart& each = parts[index];
        if (index == 0 || kindOf(parts[index - 1]) != kindOf(each)) {
            mesh = gpu.progress->cancelled ? failAsCancelled() : gpu.meshOf(*each.mesh);
            auto used = !mesh              ? fail(mesh)
                        : pass.drawStandIn ? gpu.programs.useIfReady(pass.recipe(each))
                                           : gpu.programs.use(pass.recipe(each));
            program = used.value_or(nullptr);
            if (used && !program)
                used = gpu.programs.use({.vertex = "stand_in.vert", .fragment = "stand_in.frag"});
            if (!used) {
                drawn = fail(used);
                break;
            }
            setPlacement(**used, view, each.object);
            if (program)
                pass.setUp(*program, each);
        }
        program ? pass.draw(*program, each, **mesh) : pass.drawStandIn(each, **mesh);
    }
    glDisable(GL_CULL_FACE);
    return drawn;
}

void drawBacksLast(const GpuMesh& mesh, const Part& part) {
    constexpr uint32_t mostIndices = 600'000; // On a larger part, the second pass costs more than it spares.
    const bool drawsTwice = part.primitive == Primitive::Triangles && part.count < mostIndices;
    setEnabled(GL_CULL_FACE, drawsTwice);
    glCullFace(GL_BACK);
    mesh.draw(part);
    if (!drawsTwice)
        return;
    // A front must win a tie. Another depth test would do too, but llvmpipe compiles the shader again for each.
    glCullFace(GL_FRONT);
    glEnable(GL_POLYGON_OFFSET_FILL);
    glPolygonOffset(0, 1);
    mesh.draw(part);
    glDisable(GL_POLYGON_OFFSET_FILL);
    glCullFace(GL_BACK);
}

void setPlacement(Program& program, const View& view, size_t object) {
    const Placement& placement = view.placements[object];
    const glm::dmat3 linear(placement.worldFromMesh);
    program.set("worldFromMesh", placement.worldFromMesh);
    program.set("meshFromWorld", glm::inverse(placement.worldFromMesh));
    program.set("meshFromWorldNormal", glm::transpose(linear));
    program.set("objectUp", placement.up);
    program.set("worldFromNormal", placement.worldFromNormal);
    program.set("normalShift", placement.normalShift);
    program.set("unplacedFromWorld", view.space.fromScene() * glm::inverse(placement.worldFromMesh));
    program.set("cameraPosition", view.eye);
    program.set("clipFromWorld", view.clipFromWorld);
    program.set("viewportSize", glm::vec2(view.viewport.width(), view.viewport.height()));
    glFrontFace((glm::determinant(linear) < 0) != view.mirror.has_value() ? GL_CW : GL_CCW);
}

QRect screenBounds(const View& view, const StagePart& each) {
    QRect bounds;
    for (int corner = 0; corner < 8; ++corner) {
        const glm::dvec4 clip =
            view.clipFromWorld * view.placements[each.object].worldFromMesh *
            glm::dvec4(glm::mix(each.part->low, each.part->high, glm::bvec3(corner & 1, corner & 2, corner & 4)), 1);
        if (clip.w <= 0)
            return view.viewport;
        const glm::ivec2 pixel(glm::clamp(Vec2(clip) / clip.w * 0.5 + 0.5, 0.0, 1.0) *
                               Vec2(view.viewport.width(), view.viewport.height()));
        bounds |= QRect(pixel.x - 1, pixel.y - 1, 3, 3);
    }
    return bounds.translated(view.viewport.topLeft());
}

bool isOutOfSight(const View& view, const StagePart& each) {
    const glm::dmat4 clipFromMesh = view.clipFromWorld * view.placements[each.object].worldFromMesh;
    glm::dvec4 inside(-1);
    for (int corner = 0; corner < 8; ++corner) {
        const glm::dvec4 clip =
            clipFromMesh *
            glm::dvec4(glm::mix(each.part->low, each.part->high, glm::bvec3(corner & 1, corner & 2, corner & 4)), 1);
        inside = glm::max(inside, clip.w + glm::dvec4(clip.x, -clip.x, clip.y, -clip.y));
    }
    return glm::any(glm::lessThan(inside, glm::dvec4(0)));
}

std::vector<StagePart> onlyTriangles(std::vector<StagePart> parts) {
    std::erase_if(parts, [](const StagePart& each) { return each.part->primitive != Primitive::Triangles; });
    return parts;
}

} // namespace lb
