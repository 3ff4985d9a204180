// KHR_materials_anisotropy: the facets are rougher along s.grain than across it.

// Along the grain, and across it.
vec2 grainSlopes(Surface s) {
    float alpha = slopeOf(s.roughness);
    return vec2(mix(alpha, 1.0, s.anisotropy * s.anisotropy), alpha);
}

vec3 inGrain(Surface s, vec3 direction) {
    return vec3(dot(s.grain, direction), dot(cross(s.N, s.grain), direction), dot(s.N, direction));
}

// Heitz (2014)
float stretchedVisibility(vec3 L, vec3 V, vec2 alpha) {
    return 0.5 / max(abs(V.z) * length(L * vec3(alpha, 1.0)) + abs(L.z) * length(V * vec3(alpha, 1.0)), LEAST_COSINE);
}

float facetsAlong(Surface s, vec3 H) {
    return hasAnisotropy ? stretchedGgx(inGrain(s, H), grainSlopes(s)) : ggx(s.N, H, slopeOf(s.roughness));
}

float facetsInSight(Surface s, vec3 L) {
    return hasAnisotropy ? stretchedVisibility(inGrain(s, L), inGrain(s, s.V), grainSlopes(s))
                         : smithVisibility(dot(s.N, L), dot(s.N, s.V), slopeOf(s.roughness));
}

// McAuley (2015): a picture of the surroundings is drawn out along the grain by a normal that leans to the camera.
vec3 bentByGrain(Surface s) {
    if (!hasAnisotropy)
        return s.N;
    vec3 across = cross(s.N, s.grain);
    float upright = 1.0 - s.anisotropy * (1.0 - s.roughness);
    return unit(mix(unit(s.V - across * dot(across, s.V)), s.N, upright * upright * upright * upright));
}
