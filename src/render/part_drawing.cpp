#include "render/part_drawing.h"

namespace lb {

Result<> drawParts(Gpu& gpu, const View& view, const std::vector<StagePart>& parts, const PartPass& pass) {
    const auto kindOf = [](const StagePart& each) {
        return std::tuple(each.material, each.part->primitive, each.part->hasUvs, each.part->oneSided);
    };
    Result<> drawn;
    Program* program = nullptr;
    for (size_t index = 0; index < parts.size(); ++index) {
        const StagePart& each = parts[index];
        if (index == 0 || kindOf(parts[index - 1]) != kindOf(each)) {
            const auto used = gpu.programs.use(pass.recipe(each));
            if (!used) {
                drawn = fail(used);
                break;
            }
            program = *used;
            setPlacement(*program, view, each.object);
            pass.setUp(*program, each);
        }
        pass.draw(*program, each, gpu.meshes.of(*each.mesh));
    }
    glDisable(GL_CULL_FACE);
    return drawn;
}

void setPlacement(Program& program, const View& view, size_t object) {
    const Placement& placement = view.placements[object];
    const glm::dmat3 linear(placement.worldFromMesh);
    program.set("worldFromMesh", placement.worldFromMesh);
    program.set("meshFromWorld", glm::inverse(placement.worldFromMesh));
    program.set("meshFromWorldNormal", glm::transpose(linear));
    program.set("objectUp", placement.up);
    program.set("worldFromNormal", placement.worldFromNormal);
    program.set("cameraPosition", view.eye);
    program.set("clipFromWorld", view.clipFromWorld);
    program.set("viewportSize", glm::vec2(view.viewport.width(), view.viewport.height()));
    glFrontFace(glm::determinant(linear) < 0 ? GL_CW : GL_CCW);
}

std::vector<StagePart> onlyTriangles(std::vector<StagePart> parts) {
    std::erase_if(parts, [](const StagePart& each) { return each.part->primitive != Primitive::Triangles; });
    return parts;
}

} // namespace lb
