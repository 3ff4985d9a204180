#include "trace/aov.h"

namespace lb {

Aov shownAov(const Scene& scene) {
    const TracedLight kind = scene.trace.show;
    return {kind, kind == TracedLight::OneLight ? int(scene.lights.placeOf(scene.inspect.light)) : scene.trace.bounce};
}

std::vector<Aov> allAovs(const Scene& scene) {
    std::vector<Aov> aovs{{TracedLight::Direct}, {TracedLight::Bounced}};
    for (int bounce = 1; bounce <= scene.trace.bounces; ++bounce)
        aovs.push_back({TracedLight::OneBounce, bounce});
    for (size_t place = 0; place < scene.lights.size(); ++place)
        if (scene.lights[place].enabled)
            aovs.push_back({TracedLight::OneLight, int(place)});
    aovs.push_back({TracedLight::Surroundings});
    return aovs;
}

} // namespace lb
