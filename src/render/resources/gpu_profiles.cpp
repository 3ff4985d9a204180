#include "render/resources/gpu_profiles.h"

#include "photometry/light_profile.h"

namespace lb {
namespace {

// Both ends have a texel. A beam's edge needs finer steps than the way around it does.
constexpr int profileColumns = 721;
constexpr int profileRows = 361;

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

void GpuProfiles::update(const Stage& stage) {
    const auto isUploaded = [&](const auto& entry) { return std::ranges::count(m_layers, entry.second) > 0; };
    if (std::ranges::all_of(stage.profiles, isUploaded))
        return;
    // Those that a stage still holds stay, as the pictures of a comparison take turns.
    std::erase_if(m_layers, [](const auto& profile) { return profile.use_count() == 1; });
    if (m_layers.size() + stage.profiles.size() > size_t(maxLights))
        m_layers.clear();
    for (const auto& entry : stage.profiles)
        if (!isUploaded(entry))
            m_layers.push_back(entry.second);

    bindClamped(GL_TEXTURE_2D_ARRAY, m_array, GL_LINEAR);
    glTexImage3D(GL_TEXTURE_2D_ARRAY, 0, GL_R32F, profileColumns, profileRows, GLsizei(m_layers.size()), 0, GL_RED,
                 GL_FLOAT, nullptr);
    for (size_t layer = 0; layer < m_layers.size(); ++layer)
        glTexSubImage3D(GL_TEXTURE_2D_ARRAY, 0, 0, 0, GLint(layer), profileColumns, profileRows, 1, GL_RED, GL_FLOAT,
                        texelsOfProfile(*m_layers[layer]).data());
}

int GpuProfiles::layerOf(const Stage& stage, const Light& light) const {
    const auto loaded = stage.profiles.find(light.profile.id());
    if (!light.hasProfile() || loaded == stage.profiles.end())
        return -1;
    return int(std::ranges::find(m_layers, loaded->second) - m_layers.begin());
}

} // namespace lb
