// Karis (2013): under even light, GGX reflects F0·x + y. Tabulated by √(N·V) across and roughness up.
// For materials with a sheen, z is what white fibres reflect.

#include "surface.glsl"
#include "microfacet.glsl"
#include "fibres.glsl"

uniform float side;
out vec4 result;

// Over one side of the sky, with the rings packed towards the horizon, where fibres shine.
float fibreSum(vec3 V, float alpha) {
    const int rings = 32, spokes = 16;
    float sum = 0.0;
    for (int i = 0; i < rings * spokes; ++i) {
        float t = (float(i / spokes) + 0.5) / float(rings);
        float turn = PI * (float(i % spokes) + 0.5) / float(spokes);
        vec3 L = vec3(sqrt(1.0 - t * t * t * t) * vec2(cos(turn), sin(turn)), t * t);
        sum += 4.0 * t * fibreLobe(vec3(0.0, 0.0, 1.0), L, V, alpha);
    }
    return sum / float(rings * spokes);
}

void main() {
    const int count = 1024;
    vec2 place = (gl_FragCoord.xy - 0.5) / (side - 1.0);
    float NdotV = max(place.x * place.x, 1e-3);
    float alpha = slopeOf(place.y);
    vec3 V = vec3(sqrt(max(1.0 - NdotV * NdotV, 0.0)), 0.0, NdotV);
    vec2 sum = vec2(0.0);
    for (int i = 0; i < count; ++i) {
        // Facets are drawn in proportion to D·(N·H), which leaves the rest of the model as their weight.
        float u = (float(i) + 0.5) / float(count);
        float turn = 2.0 * PI * fract(float(i) * 0.618034);
        vec3 H = normalize(vec3(alpha * sqrt(u / (1.0 - u)) * vec2(cos(turn), sin(turn)), 1.0));
        vec3 L = reflect(-V, H);
        float weight = 4.0 * smithVisibility(L.z, NdotV, alpha) * max(L.z, 0.0) * max(dot(V, H), 0.0) / H.z;
        float grazing = schlick(vec3(0.0), dot(V, H)).x;
        sum += weight * vec2(1.0 - grazing, grazing);
    }
    result = vec4(sum / float(count), withFibres ? fibreSum(V, alpha) : 0.0, 1.0);
}
