#pragma once

#include "glsl/shader_source.h"
#include "render/output_format.h"
#include "scene/scene.h"

#include <array>

namespace lb {

/// What linear colour is multiplied by before the tone map: the exposure and the white balance.
Color exposureFactor(const Display& display);
/// The settings in effect. An input of the lighting is data: it is shown as it is, and only a colour is encoded.
Display displayOf(const Scene& scene);
/// The constants of shaders/tone_maps.glsl and of the shaders that finish a picture.
ShaderRecipe finishingRecipe(const QString& fragment, const Display& display, const OutputFormat& format);

/// The false colours, in sRGB, from five stops under middle grey to five over it.
constexpr std::array<const char*, 11> falseColorNames{"#2a0845", "#4a22a8", "#1f56e0", "#17a5d6", "#2bb673", "#8c8c8c",
                                                      "#b5d334", "#f7df1e", "#f7931e", "#e8262a", "#ffffff"};

} // namespace lb
