// From a material and what its maps hold at a point to a Surface.

#include "surface.glsl"

struct Material {
    vec3 Ka, Kd, Ks, Ke;
    float shininess, roughness, metallic, opacity, alphaCutoff;
};
uniform Material material;
uniform vec3 cameraPosition;

// A point of the mesh.
struct Point {
    vec3 position;
    vec3 normal; // on the side that is seen
    float bulge;
    vec4 color;
    vec4 uvs;    // two sets
};

// What the maps say at one point. Each is a factor on the material's value.
struct Texels {
    vec3 color, specular, emissive;
    float roughness, metallic, occlusion;
};

const Texels NO_MAPS = Texels(vec3(1.0), vec3(1.0), vec3(1.0), 1.0, 1.0, 1.0);

// N is the point's normal after normal and bump maps.
Surface surfaceAt(Point p, vec3 N, Texels texels) {
    Surface s;
    s.position = p.position;
    s.N = N;
    s.V = unit(cameraPosition - p.position);
    s.T = texels.color;
    s.Ka = material.Ka;
    s.Kd = material.Kd;
    s.Ks = material.Ks * texels.specular;
    s.n = material.shininess;
    s.roughness = material.roughness * texels.roughness;
    s.metallic = material.metallic * texels.metallic;
    s.smoothNormal = p.normal;
    s.bulge = p.bulge;
    s.occlusion = texels.occlusion;
    return s;
}
