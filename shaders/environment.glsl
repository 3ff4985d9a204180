// Light from a picture of the surroundings.

#include "microfacet.glsl"

uniform mat3 environmentFromWorld;
uniform float environmentIntensity;
uniform vec3 harmonics[9];         // of the irradiance / π, with each basis function's constant folded in
uniform sampler2D prefiltered;     // blurred by GGX, from roughness 0 to 1 down the mipmaps
uniform float roughestLevel;
uniform sampler2D albedoTable;

vec2 panoramaPlace(vec3 direction) {
    vec3 d = environmentFromWorld * direction;
    return vec2(0.5 + atan(d.x, 1e-20 - d.z) / (2.0 * PI), acos(clamp(d.y, -1.0, 1.0)) / PI);
}

vec3 blurredRadiance(vec3 direction, float roughness) {
    return environmentIntensity * textureLod(prefiltered, panoramaPlace(direction), roughness * roughestLevel).rgb;
}

// Ramamoorthi and Hanrahan (2001): E(N)/π from nine coefficients. A sun that is left in makes them ring below 0.
vec3 matteRadiance(vec3 N) {
    vec3 n = environmentFromWorld * N;
    vec3 sum = harmonics[0]
             + harmonics[1] * n.y + harmonics[2] * n.z + harmonics[3] * n.x
             + harmonics[4] * (n.x * n.y) + harmonics[5] * (n.y * n.z) + harmonics[6] * (3.0 * n.z * n.z - 1.0)
             + harmonics[7] * (n.x * n.z) + harmonics[8] * (n.x * n.x - n.y * n.y);
    return environmentIntensity * max(sum, 0.0);
}

// Lagarde and de Rousiers (2014): a rough lobe leans from the mirror direction towards the normal.
vec3 lobeDirection(Surface s, float roughness) {
    float alpha = min(roughness * roughness, 1.0);
    return unit(mix(s.N, reflect(-s.V, s.N), (1.0 - alpha) * (sqrt(1.0 - alpha) + alpha)));
}

// Between two copies, a lobe's tail grows faster than its roughness, so the rougher copy counts for less.
// That matters only where a lamp makes the tail bright.
float levelOfLobe(float roughness) {
    float level = roughness * roughestLevel, sharper = floor(level);
    return hasHarshLamp ? sharper + (level * level * level - sharper * sharper * sharper) / (3.0 * sharper * (sharper + 1.0) + 1.0) : level;
}

vec3 lobeRadiance(Surface s, float roughness) {
    return blurredRadiance(lobeDirection(s, roughness), levelOfLobe(roughness) / roughestLevel);
}

// See albedo_table.frag.
vec3 tabulatedAlbedo(float NdotV, float roughness) {
    float side = float(textureSize(albedoTable, 0).x);
    vec2 place = vec2(sqrt(clamp(NdotV, 0.0, 1.0)), roughness);
    return textureLod(albedoTable, (place * (side - 1.0) + 0.5) / side, 0.0).xyz;
}

vec2 ggxAlbedo(Surface s) {
    return tabulatedAlbedo(dot(s.N, s.V), s.roughness).xy;
}

// Fdez-Agüera (2019): the light that one bounce among the facets loses comes out after more, spread like diffuse light.
vec3 laterBounces(vec3 F0, vec2 albedo) {
    float lost = 1.0 - albedo.x - albedo.y;
    vec3 meanF = F0 + (1.0 - F0) / 21.0;
    return (F0 * albedo.x + albedo.y) * lost * meanF / (1.0 - lost * meanF);
}

// What reaches a point from the environment.
struct Gathered {
    vec3 matte;     // E(N)/π
    vec3 blurred;   // the picture under the highlight's lobe
    vec3 highlight; // of a sun, as it is reflected
};

Reflected pbrEnvironment(Surface s, Gathered light) {
    vec2 albedo = ggxAlbedo(s);
    vec3 color = min(s.T * s.Kd, 1.0);
    vec3 dielectricFirst = vec3(0.04 * albedo.x + albedo.y);
    vec3 dielectricLater = laterBounces(vec3(0.04), albedo);
    vec3 first = mix(dielectricFirst, color * albedo.x + albedo.y, s.metallic);
    vec3 later = mix(dielectricLater, laterBounces(color, albedo), s.metallic);
    return Reflected((1.0 - s.metallic) * (1.0 - dielectricFirst - dielectricLater) * s.T * s.Kd * light.matte,
                     first * light.blurred + later * light.matte + light.highlight);
}

// Blinn's lobe around H is as wide as one around R with a quarter of the exponent.
float exponentAroundR(Surface s) {
    return environmentLobe == AROUND_H ? s.n / 4.0 : s.n;
}

// The α of a GGX lobe that is about as wide as the highlight.
float highlightSlope(Surface s) {
    bool classic = environmentLobe == AROUND_R || environmentLobe == AROUND_H;
    return classic ? sqrt(2.0 / (4.0 * exponentAroundR(s) + 2.0)) : environmentLobe == NO_LOBE ? 1.0 : slopeOf(s.roughness);
}

vec3 headOnReflectance(Surface s) {
    return environmentLobe == FACETS ? s.Ks : mix(vec3(0.04), min(s.T * s.Kd, 1.0), s.metallic);
}

// The share of an even sky that the highlight reflects. A classic one gets what many small lights would give it.
vec3 highlightAlbedo(Surface s) {
    if (environmentLobe == AROUND_R || environmentLobe == AROUND_H)
        return s.Ks * min(2.0 / (exponentAroundR(s) + 1.0), 1.0);
    return environmentLobe == NO_LOBE ? vec3(0.0) : headOnReflectance(s) * ggxAlbedo(s).x + ggxAlbedo(s).y;
}

// The picture under the highlight's lobe.
vec3 highlightRadiance(Surface s) {
    bool classic = environmentLobe == AROUND_R || environmentLobe == AROUND_H;
    float roughness = classic ? sqrt(highlightSlope(s)) : s.roughness;
    return environmentLobe == NO_LOBE ? vec3(0.0) : lobeRadiance(s, roughness);
}

Reflected reflectedOf(Surface s, Gathered light) {
    if (environmentLobe == METAL_AND_DIELECTRIC)
        return pbrEnvironment(s, light);
    return Reflected(s.T * s.Kd * light.matte, highlightAlbedo(s) * light.blurred + light.highlight);
}
