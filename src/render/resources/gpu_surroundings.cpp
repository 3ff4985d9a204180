#include "render/resources/gpu_surroundings.h"

#include <span>

namespace lb {
namespace {

void uploadPanoramas(const GlTexture& texture, std::span<const Panorama> levels) {
    bindClamped(GL_TEXTURE_2D, texture, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_REPEAT);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, levels.size() > 1 ? GL_LINEAR_MIPMAP_LINEAR : GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, GLint(levels.size()) - 1);
    GLint level = 0;
    for (const Panorama& each : levels)
        glTexImage2D(GL_TEXTURE_2D, level++, GL_RGB32F, each.width, each.height, 0, GL_RGB, GL_FLOAT,
                     each.texels.data());
}

} // namespace

GpuEnvironment::GpuEnvironment(const Environment& environment) {
    uploadPanoramas(background, {&environment.background, 1});
    uploadPanoramas(prefiltered, environment.prefiltered);
}

void AlbedoTables::bind(ShaderInputs& program, Layers layers) const {
    if (const RenderTarget& table = m_tables[size_t(layers.testFlag(Layer::Sheen))]; table.size().isValid())
        program.bind("albedoTable", table.color());
}

Result<> AlbedoTables::prepare(Programs& programs, Layers layers) {
    const bool withFibres = layers.testFlag(Layer::Sheen);
    const int side = withFibres ? 64 : 32;
    RenderTarget& table = m_tables[size_t(withFibres)];
    if (table.size().isValid())
        return {};
    // The program comes first: a table that has its size counts as drawn.
    return programs.use(ShaderRecipe{.fragment = "albedo_table.frag"}.flag("withFibres", withFibres))
        .and_then([&](Program* program) {
            return table.prepare({side, side}, {GLenum(withFibres ? GL_RGBA32F : GL_RG32F)}).map([&] {
                return program;
            });
        })
        .map([&](Program* program) {
            glViewport(0, 0, side, side);
            program->set("side", double(side));
            programs.drawScreen();
        });
}

} // namespace lb
