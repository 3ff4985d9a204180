// Terms of the models that treat a surface as many tiny mirrors.

// A perfect mirror would show a light of no size nowhere, and infinitely bright.
const float LEAST_ROUGHNESS = 0.02;
// Interpolated normals turn away from the camera at a silhouette, where the equations divide by N·V.
const float LEAST_COSINE = 1e-6;

float slopeOf(float roughness) {
    float r = max(roughness, LEAST_ROUGHNESS);
    return r * r;
}

// sin² of the angle between two unit vectors. 1 − cos² would lose the small angles that decide a sharp highlight.
float sineSquared(vec3 a, vec3 b) {
    vec3 across = cross(a, b);
    return dot(across, across);
}

// Beckmann and Spizzichino (1963): how many facets face along H.
float beckmann(vec3 N, vec3 H, float m) {
    float cos2 = max(dot(N, H) * dot(N, H), LEAST_COSINE);
    return exp(-sineSquared(N, H) / cos2 / (m * m)) / (PI * m * m * cos2 * cos2);
}

// Trowbridge and Reitz (1975), called GGX by Walter et al. (2007): the same, with a longer tail.
float ggx(vec3 N, vec3 H, float alpha) {
    float NdotH = dot(N, H);
    float d = sineSquared(N, H) + NdotH * NdotH * alpha * alpha;
    return NdotH > 0.0 ? alpha * alpha / (PI * d * d) : 0.0;
}

// Burley (2012): GGX with two slopes. H is along them and along the normal.
float stretchedGgx(vec3 H, vec2 alpha) {
    vec3 h = H / vec3(alpha, 1.0);
    return H.z > 0.0 ? 1.0 / (PI * alpha.x * alpha.y * dot(h, h) * dot(h, h)) : 0.0;
}

// Heitz (2014): Smith's height-correlated masking and shadowing, divided by 4·(N·L)·(N·V).
float smithVisibility(float NdotL, float NdotV, float alpha) {
    float a2 = alpha * alpha;
    float towardsLight = abs(NdotV) * sqrt(max(a2 + (1.0 - a2) * NdotL * NdotL, 0.0));
    float towardsCamera = abs(NdotL) * sqrt(max(a2 + (1.0 - a2) * NdotV * NdotV, 0.0));
    return 0.5 / max(towardsLight + towardsCamera, LEAST_COSINE);
}

// Schlick (1994): every surface becomes a mirror at a grazing angle.
vec3 schlick(vec3 F0, float VdotH) {
    float away = 1.0 - VdotH;
    return F0 + (1.0 - F0) * (away * away * away * away * away);
}
