// The sun, or a lamp, of an environment: an even disc in the sky, too bright for harmonics and blurred pictures.

#include "environment.glsl"

// N·L, averaged over a disc that the horizon may cut.
float discCosine(float NdotL, float radius) {
    float band = max(0.85 * sin(radius), 1e-9);
    float risen = clamp(NdotL + band, 0.0, 2.0 * band);
    return max(risen * risen / (4.0 * band), NdotL);
}

// GGX's D, averaged over the facets within an angle of H. In slopes, that is the form factor of a disc.
float ggxOverDisc(vec3 N, vec3 H, float alpha, float angleSquared) {
    float a2 = alpha * alpha;
    float outside = sineSquared(N, H) + dot(N, H) * dot(N, H) * a2 - angleSquared;
    float root = sqrt(outside * outside + 4.0 * a2 * angleSquared);
    return outside > 0.0 ? 2.0 * a2 / (PI * root * (root + outside)) : (root - outside) / (2.0 * PI * root * angleSquared);
}

// π·(N·L)·D·Vis
float discSpecular(Surface s, vec3 L, float radius) {
    vec3 H = unit(L + s.V);
    float NdotL = discCosine(dot(s.N, L), radius);
    float alpha = slopeOf(s.roughness);
    float D = ggxOverDisc(s.N, H, alpha, radius * radius / (4.0 * max(dot(s.V, H), 0.01)));
    return PI * NdotL * D * smithVisibility(NdotL, dot(s.N, s.V), alpha);
}

// The highlight of a disc of intensity 1.
vec3 discHighlight(Surface s, vec3 L, float radius) {
    vec3 H = unit(L + s.V);
    if (environmentLobe == AROUND_R || environmentLobe == AROUND_H) {
        // The disc widens the lobe, which keeps its energy.
        float widening = 1.0 + exponentAroundR(s) * radius * radius / 4.0;
        float cosine = environmentLobe == AROUND_H ? dot(s.N, H) : dot(reflect(-L, s.N), s.V);
        return s.Ks * cosinePower(cosine, s.n / widening) / widening * smoothstep(-radius - 1e-9, radius + 1e-9, dot(s.N, L));
    }
    return environmentLobe == NO_LOBE ? vec3(0.0) : schlick(headOnReflectance(s), max(dot(s.V, H), 0.01)) * discSpecular(s, L, radius);
}

// What a disc of intensity 1 adds to one blurred copy of the picture, where that is read along R.
float discInBlurredCopy(vec3 R, vec3 L, float radius, float roughness) {
    float alpha = slopeOf(roughness), a2 = min(alpha * alpha, 0.95);
    float wholeLobe = 4.0 * (1.0 + 2.0 * a2 * log(2.0 * a2 / (1.0 + a2)) / (1.0 - a2)) / (1.0 - a2);
    vec3 H = unit(R + L);
    return PI * discCosine(dot(R, L), radius) * ggxOverDisc(R, H, alpha, radius * radius / (4.0 * max(dot(R, H), 0.01))) / wholeLobe;
}

// The picture is blurred by a round lobe, for a few roughnesses. The true lobe is narrow at a glancing angle, which
// shows most around a bright, wide source. So that source's share of `blurred` is exchanged for its true highlight.
vec3 withTrueLobe(vec3 blurred, Surface s, Light source, float open) {
    vec3 R = lobeDirection(s, s.roughness), L = -source.direction;
    float level = levelOfLobe(s.roughness), sharper = floor(level);
    float held = mix(discInBlurredCopy(R, L, source.angularRadius, sharper / roughestLevel),
                     discInBlurredCopy(R, L, source.angularRadius, (sharper + 1.0) / roughestLevel), level - sharper);
    float wanted = discSpecular(s, L, source.angularRadius) / dot(ggxAlbedo(s), vec2(1.0));
    wanted = mix(held, wanted, smoothstep(0.03, 0.15, s.roughness)); // a mirror shows that the source is no disc
    vec3 own = min(blurred, open * source.color * held);
    return blurred - own + wanted * min(open * source.color, blurred / max(held, 1e-9));
}

// Adds one source of the environment. `visible` is the share of it that is not hidden. `highlight` is what the surface
// reflects of it, and `albedo` of an even sky.
void addSource(inout Gathered gathered, vec3 N, Light source, bool isSmall, float open, vec3 visible, vec3 highlight, vec3 albedo) {
    vec3 matte = source.color * discCosine(dot(N, -source.direction), source.angularRadius);
    gathered.matte += matte * (sunApart ? visible : visible - open);
    if (isSmall) {
        gathered.highlight += source.color * highlight * visible;
    } else if (environmentCastsShadows && environmentLobe != NO_LOBE) {
        // A wide one is still in the picture, so its shadow takes its share of that away.
        vec3 own = source.color * highlight * open;
        gathered.blurred *= 1.0 - (1.0 - visible) * min(own / max(gathered.blurred * albedo, 1e-9), 1.0);
    }
}
