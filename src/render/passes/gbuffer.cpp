#include "render/passes/gbuffer.h"

#include "render/shading/mesh_shading.h"

namespace lb {

Result<> GBuffer::draw(Gpu& gpu, const Stage& stage, const View& view, const std::vector<StagePart>& parts,
                       Attachments attachments, QSize size, const GlTexture& depth) {
    m_attachments = attachments;
    if (auto prepared = m_target.prepare(size, std::vector<GLenum>(size_t(attachments), GL_RGBA32F), &depth); !prepared)
        return prepared;
    setViewport(view.viewport);
    glClear(GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_LEQUAL);
    glEnable(GL_STENCIL_TEST);
    glStencilOp(GL_KEEP, GL_KEEP, GL_REPLACE);
    glCullFace(GL_BACK);
    const auto recipe = [&](const StagePart& each) {
        return unlitRecipe(stage, **each.mesh, *each.part, stage.materials[each.material], "gbuffer.frag");
    };
    const auto setUp = [&](Program& program, const StagePart& each) {
        setMaterial(gpu, program, stage, stage.materials[each.material]);
        glStencilFunc(GL_ALWAYS, GLint(each.material + 1), 0xff);
    };
    const auto draw = [&](Program&, const StagePart& each, const GpuMesh& mesh) {
        const bool doubleSided = showsItsBack(*each.part, stage.materials[each.material]);
        setEnabled(GL_CULL_FACE, !doubleSided);
        doubleSided&& attachments != Attachments::Plain ? drawBacksLast(mesh, *each.part) : mesh.draw(*each.part);
    };
    auto drawn = drawParts(gpu, view, parts, {recipe, setUp, draw});
    for (const GLenum capability : {GL_STENCIL_TEST, GL_DEPTH_TEST})
        glDisable(capability);
    return drawn;
}

void GBuffer::bind(Program& program) const {
    const std::array names{"gPosition", "gNormal",   "gColor",   "gSmoothNormal",
                           "gSpecular", "gEmissive", "gDiffuse", "gAmbient"};
    for (size_t attachment = 0; attachment < std::min(names.size(), size_t(m_attachments)); ++attachment)
        program.bind(names[attachment], m_target.color(attachment));
}

} // namespace lb
