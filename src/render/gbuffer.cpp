#include "render/gbuffer.h"

#include "render/mesh_shading.h"

namespace lb {

Result<> GBuffer::draw(Gpu& gpu, const Stage& stage, const View& view, const std::vector<const Part*>& parts,
                       Layers layers, QSize size, const GlTexture& depth) {
    m_layers = layers;
    if (auto prepared = m_target.prepare(size, std::vector<GLenum>(size_t(layers), GL_RGBA32F), &depth); !prepared)
        return prepared;
    setViewport(view.viewport);
    glClearColor(0, 0, 0, 0);
    glClear((layers == Layers::Probe ? GL_COLOR_BUFFER_BIT : 0) | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_LEQUAL);
    glEnable(GL_STENCIL_TEST);
    glStencilOp(GL_KEEP, GL_KEEP, GL_REPLACE);
    glCullFace(GL_BACK);
    Result<> drawn;
    for (auto part = parts.begin(); part != parts.end() && drawn; ++part) {
        const Material& material = stage.materials[(*part)->material];
        drawn = gpu.programs.use(unlitRecipe(stage, **part, material, "gbuffer.frag")).map([&](Program* program) {
            setPlacement(*program, view);
            setMaterial(gpu, *program, stage, material);
            program->set("partNumber", double(*part - stage.mesh->parts.data() + 1));
            glStencilFunc(GL_ALWAYS, GLint((*part)->material + 1), 0xff);
            setEnabled(GL_CULL_FACE, !material.doubleSided);
            gpu.meshes.of(stage.mesh).draw(**part);
        });
    }
    for (const GLenum capability : {GL_CULL_FACE, GL_STENCIL_TEST, GL_DEPTH_TEST})
        glDisable(capability);
    return drawn;
}

void GBuffer::bind(Program& program) const {
    const std::array names{"gPosition", "gNormal", "gColor", "gSmoothNormal", "gSpecular", "gEmissive"};
    for (size_t layer = 0; layer < std::min(names.size(), size_t(m_layers)); ++layer)
        program.bind(names[layer], m_target.color(layer));
}

glm::vec4 GBuffer::read(size_t layer, QPoint pixel) const {
    glm::vec4 value(0);
    m_target.bind();
    glReadBuffer(GLenum(GL_COLOR_ATTACHMENT0 + layer));
    glReadPixels(pixel.x(), pixel.y(), 1, 1, GL_RGBA, GL_FLOAT, &value.x);
    return value;
}

} // namespace lb
