// Draws the tiny mirrors of GGX in proportion to how much of each is seen.

#include "microfacet.glsl"

struct Facets {
    mat3 frame; // along the grain, across it, and the normal
    vec2 alpha;
};

Facets facetsAround(vec3 N, vec3 grain, vec2 alpha) {
    vec3 along = unit(grain - N * dot(N, grain));
    return Facets(mat3(along, cross(N, along), N), alpha);
}

// Dupuy and Benyoub (2023): stretched to a hemisphere, the facets mirror V evenly into a cap of the sphere.
vec3 drawnFacet(Facets facets, vec3 V, vec2 around, float u) {
    vec3 stretch = vec3(facets.alpha, 1.0);
    vec3 v = unit(V * facets.frame * stretch);
    float z = 1.0 - u * (1.0 + v.z);
    return facets.frame * unit((vec3(sqrt(max(1.0 - z * z, 0.0)) * around, z) + v) * stretch);
}

// How often H is drawn, over V·H.
float facetDensity(Facets facets, vec3 V, vec3 H) {
    vec3 v = V * facets.frame;
    return 2.0 * stretchedGgx(H * facets.frame, facets.alpha) / (v.z + length(v * vec3(facets.alpha, 1.0)));
}

float mirroredDensity(Facets facets, vec3 V, vec3 L) {
    return facetDensity(facets, V, unit(V + L)) / 4.0;
}

// The facet that bends V into L, where the index beyond it is `eta` times that before it.
vec3 bendingFacet(vec3 V, vec3 L, float eta) {
    return unit(V + eta * L) * (eta > 1.0 ? -1.0 : 1.0);
}

// Walter et al. (2007)
float refractedDensity(Facets facets, vec3 V, vec3 L, float eta) {
    vec3 H = bendingFacet(V, L, eta);
    float VdotH = dot(V, H), LdotH = dot(L, H), span = VdotH + eta * LdotH;
    return VdotH > 0.0 && LdotH < 0.0 ? facetDensity(facets, V, H) * VdotH * eta * eta * -LdotH / (span * span) : 0.0;
}
