#include "trace/light_layers.h"

namespace lb {

LightLayer shownLayer(const Scene& scene) {
    const TracedLight kind = scene.trace.show;
    return {kind, kind == TracedLight::OneLight ? int(scene.lights.placeOf(scene.inspect.light)) : scene.trace.bounce};
}

std::vector<LightLayer> allLayers(const Scene& scene) {
    std::vector<LightLayer> layers{{TracedLight::Direct}, {TracedLight::Bounced}};
    for (int bounce = 1; bounce <= scene.trace.bounces; ++bounce)
        layers.push_back({TracedLight::OneBounce, bounce});
    for (size_t place = 0; place < scene.lights.size(); ++place)
        if (scene.lights[place].enabled)
            layers.push_back({TracedLight::OneLight, int(place)});
    layers.push_back({TracedLight::Surroundings});
    return layers;
}

} // namespace lb
