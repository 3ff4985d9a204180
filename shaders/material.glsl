// From a material and what its maps hold at a point to a Surface.

#include "surface.glsl"

struct Material {
    vec3 Ka, Kd, Ks, Ke;
    float shininess, opacity, alphaCutoff;
};
uniform Material material;
uniform vec3 cameraPosition;

// What the maps say at one point. Each is a factor on the material's value.
struct Texels {
    vec3 color;
};

Surface surfaceAt(vec3 position, vec3 N, Texels texels) {
    Surface s;
    s.position = position;
    s.N = N;
    s.V = unit(cameraPosition - position);
    s.T = texels.color;
    s.Ka = material.Ka;
    s.Kd = material.Kd;
    s.Ks = material.Ks;
    s.n = material.shininess;
    return s;
}
