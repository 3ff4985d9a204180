// Overlays and decals mix a material's inputs, not its lit colours, so they work under every reflection model.

#include "overlays/masks.glsl"

// The colour is the product T·Kd. It is that product which is mixed, while T stays a texture and Kd a factor.
void mixColor(inout Surface s, vec3 T, vec3 Kd, vec3 Ka, float mask) {
    s.T = mix(s.T, T, mask);
    vec3 share = clamp(mask * T / max(s.T, 1e-20), 0.0, 1.0);
    s.Kd = mix(s.Kd, Kd, share);
    s.Ka = mix(s.Ka, Ka, share);
}

// Walter et al. (2007): Blinn-Phong's lobe is as wide as a microfacet one when n = 2/α² − 2, with α = roughness².
float roughnessOfExponent(float n) {
    return pow(2.0 / (n + 2.0), 0.25);
}

// For an overlay that gives a roughness and no shininess.
float mixedExponent(float n, float roughness, float mask) {
    float alpha = pow(max(mix(roughnessOfExponent(n), roughness, mask), 0.0668), 2.0);
    return mask > 0.0 ? max(2.0 / (alpha * alpha) - 2.0, min(n, 1.0)) : n;
}

// A vertex has no neighbours to find a slope from.
vec3 overlaidNormal(Point p, float side, int whose, vec2 uv) {
#ifdef FRAGMENT_STAGE
    return mappedNormal(p, side, whose, uv);
#else
    return p.normal;
#endif
}

// A ray's width is known only among the mesh's own UVs. The samples of a pixel filter a decal instead.
#ifdef TRACED
#define WITHOUT_MIPMAPS(statement) { float kept = footprint; footprint = 0.0; statement; footprint = kept; }
#else
#define WITHOUT_MIPMAPS(statement) statement;
#endif

// The uniforms of this material's stack and applyStack(), from src/glsl/overlay_glsl.cpp.
#include "overlays/stack.glsl"
