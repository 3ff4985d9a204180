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

// Ramamoorthi and Hanrahan (2001): E(N)/π from nine coefficients. A small sun makes them ring below 0.
vec3 matteRadiance(vec3 N) {
    vec3 n = environmentFromWorld * N;
    vec3 sum = harmonics[0]
             + harmonics[1] * n.y + harmonics[2] * n.z + harmonics[3] * n.x
             + harmonics[4] * (n.x * n.y) + harmonics[5] * (n.y * n.z) + harmonics[6] * (3.0 * n.z * n.z - 1.0)
             + harmonics[7] * (n.x * n.z) + harmonics[8] * (n.x * n.x - n.y * n.y);
    return environmentIntensity * max(sum, 0.0);
}

// Lagarde and de Rousiers (2014): a rough lobe leans from the mirror direction towards the normal.
vec3 lobeRadiance(Surface s, float roughness) {
    float alpha = roughness * roughness;
    return blurredRadiance(unit(mix(s.N, reflect(-s.V, s.N), (1.0 - alpha) * (sqrt(1.0 - alpha) + alpha))), roughness);
}

vec2 ggxAlbedo(Surface s) {
    float side = float(textureSize(albedoTable, 0).x);
    vec2 place = vec2(sqrt(clamp(dot(s.N, s.V), 0.0, 1.0)), s.roughness);
    return textureLod(albedoTable, (place * (side - 1.0) + 0.5) / side, 0.0).xy;
}

// Fdez-Agüera (2019): the light that one bounce among the facets loses comes out after more, spread like diffuse light.
vec3 laterBounces(vec3 F0, vec2 albedo) {
    float lost = 1.0 - albedo.x - albedo.y;
    vec3 meanF = F0 + (1.0 - F0) / 21.0;
    return (F0 * albedo.x + albedo.y) * lost * meanF / (1.0 - lost * meanF);
}

Reflected pbrEnvironment(Surface s, vec3 matte) {
    vec2 albedo = ggxAlbedo(s);
    vec3 color = min(s.T * s.Kd, 1.0);
    vec3 coatFirst = vec3(0.04 * albedo.x + albedo.y);
    vec3 coatLater = laterBounces(vec3(0.04), albedo);
    vec3 first = mix(coatFirst, color * albedo.x + albedo.y, s.metallic);
    vec3 later = mix(coatLater, laterBounces(color, albedo), s.metallic);
    return Reflected((1.0 - s.metallic) * (1.0 - coatFirst - coatLater) * s.T * s.Kd * matte,
                     first * lobeRadiance(s, s.roughness) + later * matte);
}

// A classic highlight gets what its lobe would gather if the picture were many small lights.
vec3 phongEnvironment(Surface s, float exponentAroundR) {
    float roughness = pow(2.0 / (4.0 * exponentAroundR + 2.0), 0.25);
    return s.Ks * min(2.0 / (exponentAroundR + 1.0), 1.0) * lobeRadiance(s, roughness);
}

Reflected environmentLight(Surface s) {
    vec3 matte = matteRadiance(s.N);
    if (environmentLobe == METAL_AND_COAT)
        return pbrEnvironment(s, matte);
    vec3 specular = vec3(0.0);
    if (environmentLobe == AROUND_R || environmentLobe == AROUND_H)
        specular = phongEnvironment(s, environmentLobe == AROUND_H ? s.n / 4.0 : s.n);
    if (environmentLobe == FACETS)
        specular = (s.Ks * ggxAlbedo(s).x + ggxAlbedo(s).y) * lobeRadiance(s, s.roughness);
    return Reflected(s.T * s.Kd * matte, specular);
}
