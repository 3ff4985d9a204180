#include "render/resources/gpu_light_patterns.h"

#include "photometry/light_profile.h"

namespace lb {
namespace {

// Both ends have a texel. A beam's edge needs finer steps than the way around it does. As in lights.glsl.
constexpr int profileColumns = 721;
constexpr int profileRows = 361;
constexpr size_t sparePatterns = 4;

std::vector<float> texelsOfProfile(const LightProfile& profile) {
    const double peak = profile.peakCandela();
    std::vector<float> texels;
    texels.reserve(size_t(profileColumns) * profileRows);
    for (int row = 0; row < profileRows; ++row)
        for (int column = 0; column < profileColumns; ++column)
            texels.push_back(row > 0 && profile.isRound()
                                 ? texels[size_t(column)]
                                 : float(profile.candela(180.0 * column / (profileColumns - 1),
                                                         360.0 * row / (profileRows - 1) - 180) /
                                         peak));
    return texels;
}

} // namespace

GpuLightPatterns::Pattern GpuLightPatterns::profileOf(const Stage& stage, const Light& light) {
    const auto loaded = stage.profiles.find(light.profile.id());
    return light.hasProfile() && loaded != stage.profiles.end() ? Pattern{loaded->second} : Pattern();
}

GpuLightPatterns::Pattern GpuLightPatterns::goboOf(const Stage& stage, const Light& light) {
    const auto picture = light.hasGobo() ? stage.picture(light.gobo) : nullptr;
    return picture ? Pattern{{}, picture, stage.scene.display.encoding == Encoding::Srgb, light.goboSoftness}
                   : Pattern();
}

int GpuLightPatterns::layerOf(const Pattern& pattern) const {
    return pattern == Pattern() ? -1 : int(std::ranges::find(m_layers, pattern) - m_layers.begin());
}

void GpuLightPatterns::update(const Stage& stage) {
    std::vector<Pattern> wanted;
    for (const Light& light : stage.scene.lights)
        for (const Pattern& pattern : {profileOf(stage, light), goboOf(stage, light)})
            if (light.enabled && pattern != Pattern() && std::ranges::count(wanted, pattern) == 0)
                wanted.push_back(pattern);
    std::vector<Pattern> missing = wanted;
    std::erase_if(missing, [&](const Pattern& pattern) { return std::ranges::count(m_layers, pattern) > 0; });
    if (missing.empty())
        return;

    // A few others stay, as the pictures of a comparison take turns.
    const auto isWanted = [&](const Pattern& pattern) { return std::ranges::count(wanted, pattern) > 0; };
    const bool wantsGobos = std::ranges::any_of(wanted, [](const Pattern& pattern) { return pattern.gobo != nullptr; });
    bindClamped(GL_TEXTURE_2D_ARRAY, m_array, GL_LINEAR);
    if (m_layers.size() < wanted.size() + sparePatterns || (wantsGobos && !m_holdsGobos)) {
        m_layers.assign(wanted.size() + sparePatterns, {});
        m_holdsGobos = wantsGobos;
        missing = wanted;
        const QSize size = wantsGobos ? QSize(goboSide, goboSide) : QSize(profileColumns, profileRows);
        glTexImage3D(GL_TEXTURE_2D_ARRAY, 0, wantsGobos ? GL_RGBA16F : GL_R32F, size.width(), size.height(),
                     GLsizei(m_layers.size()), 0, GL_RED, GL_FLOAT, nullptr);
    }
    for (const Pattern& pattern : missing) {
        do
            m_newest = (m_newest + 1) % m_layers.size();
        while (isWanted(m_layers[m_newest]));
        m_layers[m_newest] = pattern;
        upload(m_newest);
    }
}

void GpuLightPatterns::upload(size_t layer) {
    const Pattern& pattern = m_layers[layer];
    if (pattern.profile)
        return glTexSubImage3D(GL_TEXTURE_2D_ARRAY, 0, 0, 0, GLint(layer), profileColumns, profileRows, 1, GL_RED,
                               GL_FLOAT, texelsOfProfile(*pattern.profile).data());
    if (const Pattern sharp{{}, pattern.gobo, pattern.decodesSrgb}; std::exchange(m_sharp, sharp) != sharp)
        m_sharpTexels = goboFrom(*pattern.gobo, pattern.decodesSrgb);
    glTexSubImage3D(GL_TEXTURE_2D_ARRAY, 0, 0, 0, GLint(layer), goboSide, goboSide, 1, GL_RGB, GL_FLOAT,
                    softened(m_sharpTexels, pattern.softness).data());
}

} // namespace lb
