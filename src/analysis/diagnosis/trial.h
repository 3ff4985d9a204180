#pragma once

#include "render/renderer.h"
#include "stage/stage_loader.h"

#include <array>
#include <vector>

namespace lb {

/// What a shader is given beside the geometry. The light and the ambient light together stay under 1, because many
/// programs clamp their sum before they multiply it by the colour.
struct TrialValues {
    Color ambient{0.55}, diffuse{0.6}, specular{0.45};
    double ambientLight = 0.16;
    double light = 0.68;
    double shininess = 14;
    double roughness = 0.45;
    double metallic = 0.3;
};

/// One pose of the ball, with its light and its camera.
struct TrialShot {
    Scene scene;
    glm::dmat4 model{1}, worldFromView{1};
    glm::dmat3 normalMatrix{1};
    glm::dvec4 light{0}; ///< Its position, or with w = 0 the direction to it.
};

/// One pixel, which has a triangle to itself. Its geometry is in object space.
struct TrialSample {
    size_t shot = 0;
    QPoint pixel;
    Vec3 position{0};
    std::array<Vec3, 3> normals{}; ///< Of the corners.
    Vec3 faceNormal{0};
    Color drawn{0};

    Vec3 interpolatedNormal() const { return (normals[0] + normals[1] + normals[2]) / 3.0; }
};

/// What a shader drew. The triangles are smaller than a pixel, so it makes no difference which stage computes L or V.
struct Trial {
    enum class Kind {
        /// The corners share one normal, so the interpolation makes no difference either. The ball is stretched, turned
        /// and moved, so that the spaces and the matrices do.
        Equation,
        /// The corners' normals are spread as on a coarse mesh, and the ball is only turned.
        Interpolation
    };

    TrialValues values;
    std::vector<TrialShot> shots;
    std::vector<TrialSample> samples;
    size_t missed = 0; ///< Pixels that stayed empty: the shader moves its vertices, or discards.
    bool hasNotANumber = false;
};

/// Draws one shader under one kind of light.
struct TrialBench {
    Renderer& renderer;
    StageLoader& loader;
    const Scene& subject; ///< Only its program, or its reflection model and shading, count.
    LightType lightType;
    Progress& progress;

    Result<Trial> draw(Trial::Kind kind, const TrialValues& values) const;
    /// It fails where the stage has an error.
    Result<Stage> load(const Scene& scene) const;
};

} // namespace lb
