#include "render/exposure.h"

#include "scene/color.h"
#include "scene/material_inputs.h"

namespace lb {

Color exposureFactor(const Display& display) {
    const Color daylight = colorOfTemperature(Display().whiteBalance);
    const Color white =
        glm::max(colorOfTemperature(display.whiteBalance), 0.01) * Color(1, std::exp2(display.tint / 2), 1);
    return std::exp2(display.exposure) * (daylight / white) * (luminance(white) / luminance(daylight));
}

Display displayOf(const Scene& scene) {
    const InspectView shown = scene.inspect.view;
    Display own = scene.display;
    if (own.falseColor) {
        own.background = Color(0); // A grey one would read as middle grey.
        own.plate = {};
    }
    if (shown < InspectView::NdotL)
        return own;
    const bool isColor = shown == InspectView::BaseColor || (inputShownBy(shown) && inputShownBy(shown)->isColor());
    return {.encoding = isColor ? scene.display.encoding : Encoding::Linear,
            .background = Color(isColor ? 0.02 : 0.15)};
}

ShaderRecipe finishingRecipe(const QString& fragment, const Display& display, const OutputFormat& format) {
    return ShaderRecipe{.fragment = fragment}
        .flag("transparent", format.transparent)
        .flag("keepsRadiance", format.depth == Depth::Float)
        .flag("encodesSrgb", format.depth != Depth::Float && display.encoding == Encoding::Srgb)
        .flag("hasPlate", !display.plate.empty() && !format.transparent)
        .flag("showsStops", display.falseColor)
        .flag("marksClipping", display.markClipping)
        .choice("toneMap", {"NO_TONE_MAP", "NEUTRAL", "ACES", "REINHARD", "AGX"}, int(display.toneMap));
}

} // namespace lb
