// KHR_materials_sheen: fibres that stand on the surface.

#include "fibres.glsl"

// E, the share of an even sky that white fibres reflect. The fitted visibility lets it pass 1 at the rim.
float fibreAlbedo(Surface s) {
    return tabulatedAlbedo(dot(s.N, s.V), s.sheenRoughness).z;
}

float leftBySheen(Surface s) {
    return hasSheen ? max(1.0 - largest(s.sheen) * min(fibreAlbedo(s), 1.0), 0.0) : 1.0;
}

vec3 sheenHighlight(Surface s, vec3 L) {
    if (!hasSheen)
        return vec3(0.0);
    return s.sheen * fibreLobe(s.N, L, s.V, slopeOf(s.sheenRoughness)) / max(fibreAlbedo(s), 1.0);
}
