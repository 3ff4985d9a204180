#include "render/exposure.h"

#include "scene/color.h"

namespace lb {

Color exposureFactor(const Display& display) {
    const Color daylight = colorOfTemperature(Display().whiteBalance);
    const Color white =
        glm::max(colorOfTemperature(display.whiteBalance), 0.01) * Color(1, std::exp2(display.tint / 2), 1);
    return std::exp2(display.exposure) * (daylight / white) * (luminance(white) / luminance(daylight));
}

} // namespace lb
