#pragma once

#include "stage/stage.h"

// The equations of docs/equations.md in double precision, traced ray by ray.
// It reads the values of a scene and a mesh, and shares no code with the renderer or its shaders.
namespace lb::reference {

struct Terms {
    Vec3 diffuse{0};
    Vec3 specular{0};
};

/// For a white light of intensity 1. The vectors are of unit length.
Terms reflected(const QString& model, const Material& material, Vec3 tint, Vec3 normal, Vec3 toLight, Vec3 toCamera);

/// With every texel of a panorama as a light of its own.
Vec3 underPanorama(const Panorama& sky, const QString& model, const Material& material, Vec3 normal, Vec3 toCamera);

struct Pixel {
    bool hit = false;
    Vec3 position{0};
    Vec3 color{0};
    std::vector<Terms> lights;
};

/// The texture is taken to be one colour all over.
Pixel trace(const Stage& stage, Vec2 point, Vec2 size, Vec3 textureColor = Vec3(1));

/// From 0 to 255, for a scene with no tone map.
Vec3 displayed(const Scene& scene, Vec3 color);

} // namespace lb::reference
