#pragma once

#include "support/support.h"

namespace lb::test {

/// A coarse, stretched sphere under one light of each type, with every term in use.
inline Scene litScene() {
    return sceneOf(R"({
        "model": {"builtin": "sphere", "detail": 4, "scale": [1.2, 0.7, 1]},
        "camera": {"position": [1, 1.2, 2.6], "target": [0.05, 0, 0], "fov": 42},
        "ambient": [0.05, 0.08, 0.1],
        "lights": [
            {"type": "directional", "direction": [2, -3, -2], "color": [0.5, 0.4, 0.3], "ambient": 0.02},
            {"type": "point", "position": [2, 0.3, 1.5], "specular": [0, 1, 0.2], "attenuation": [0.5, 0.3, 0.4], "intensity": 0.7},
            {"type": "spot", "position": [0, 2.5, 1.5], "direction": [0, -2, -1], "innerAngle": 8, "outerAngle": 22, "color": [0.2, 0.3, 0.6]},
            {"type": "point", "enabled": false, "ambient": 1}
        ],
        "material": {"ambient": [0.5, 0.6, 0.4], "diffuse": [0.7, 0.5, 0.4], "specular": [0.4, 0.45, 0.5],
                     "emissive": [0.01, 0, 0.02], "shininess": 18, "roughness": 0.45, "metallic": 0.3}})");
}

} // namespace lb::test
