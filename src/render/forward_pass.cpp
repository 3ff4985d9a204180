#include "render/forward_pass.h"

#include "render/mesh_shading.h"

namespace lb {
namespace {

bool isBlended(const Stage& stage, const Part& part) {
    return stage.alphaMode(stage.materials[part.material]) == AlphaMode::Blend;
}

/// Draws parts one after the other, and sets the program up only when it must change.
class PartPainter {
public:
    PartPainter(Gpu& gpu, const Stage& stage, const View& view) : m_gpu(gpu), m_stage(stage), m_view(view) {}
    ~PartPainter() { glDisable(GL_CULL_FACE); }
    Q_DISABLE_COPY_MOVE(PartPainter)

    Result<> draw(const Part& part) {
        const Material& material = m_stage.materials[part.material];
        const Part* previous = std::exchange(m_previous, &part);
        if (!previous || previous->material != part.material || previous->primitive != part.primitive ||
            previous->hasUvs != part.hasUvs) {
            const auto program = m_gpu.programs.use(meshRecipe(m_stage, part, material));
            if (!program)
                return fail(program);
            m_program = *program;

            setPlacement(*m_program, m_view);
            setLighting(m_gpu, *m_program, m_stage, m_view);
            setMaterial(m_gpu, *m_program, m_stage, material);
        }
        const double pointsPerHeight = part.count < 1000 ? 100 : 300; // A few points must be larger to be found.
        glPointSize(float(std::max(2.0, std::round(m_view.frameHeight / pointsPerHeight))));

        // A vertex cannot know which side of it is seen, and glass must show its back first: so each side has a pass.
        const Interpolation interpolation = m_stage.scene.shading.interpolation;
        const bool sideBySide = part.primitive == Primitive::Triangles &&
                                (interpolation == Interpolation::Gouraud || interpolation == Interpolation::Mixed ||
                                 isBlended(m_stage, part));
        setEnabled(GL_CULL_FACE, sideBySide || !material.doubleSided);
        if (sideBySide && material.doubleSided)
            drawSide(part, -1);
        drawSide(part, 1);
        return {};
    }

private:
    void drawSide(const Part& part, double side) {
        m_program->set("side", side);
        glCullFace(side > 0 ? GL_BACK : GL_FRONT);
        m_gpu.meshes.of(m_stage.mesh).draw(part);
    }

    Gpu& m_gpu;
    const Stage& m_stage;
    const View& m_view;
    Program* m_program = nullptr;
    const Part* m_previous = nullptr;
};

Result<> drawParts(Gpu& gpu, const Stage& stage, const View& view, const std::vector<const Part*>& parts) {
    PartPainter painter(gpu, stage, view);
    for (const Part* part : parts)
        if (auto drawn = painter.draw(*part); !drawn)
            return drawn;
    return {};
}

} // namespace

std::vector<const Part*> visibleParts(const Stage& stage, bool blended) {
    std::vector<const Part*> parts;
    for (const Part& part : stage.mesh->parts)
        if (stage.isVisible(part) && isBlended(stage, part) == blended)
            parts.push_back(&part);
    return parts;
}

Result<> drawSolidParts(Gpu& gpu, const Stage& stage, const View& view) {
    return drawParts(gpu, stage, view, visibleParts(stage, false));
}

Result<> drawBlendedParts(Gpu& gpu, const Stage& stage, const View& view) {
    std::vector<const Part*> parts = visibleParts(stage, true);
    std::ranges::stable_sort(parts, std::greater(), [&](const Part* part) {
        return glm::distance(view.eye, Vec3(view.worldFromMesh * glm::dvec4((part->low + part->high) / 2.0F, 1)));
    });
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    glDepthMask(GL_FALSE);
    auto drawn = drawParts(gpu, stage, view, parts);
    glDepthMask(GL_TRUE);
    glDisable(GL_BLEND);
    return drawn;
}

} // namespace lb
