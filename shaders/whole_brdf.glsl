// An environment on a model that is one BRDF of unknown shape: a measurement, or a file of BRDF Explorer's.
// A matte surface of about its colour is lit as usual, and what the BRDF has beyond that is sampled.

#include "trace/facets.glsl"

uniform vec2 skySample; // from 0 to 1

// Its colour well to the side of the highlight. Any guess gives the same mean; a good one gives it sooner.
vec3 matteOf(Surface s) {
    vec3 L = unit(s.N + 1.2 * unit(cross(s.N, s.V) + 1e-3 * s.tangent));
    return min(gatedReflection(s, L).diffuse / dot(s.N, L), 1.0);
}

vec3 beyondMatte(Surface s, vec3 matte, vec3 L) {
    return gatedReflection(s, L).diffuse - matte * max(dot(s.N, L), 0.0);
}

// Directions come from three GGX lobes and a matte one alike. Each reads the picture as blurred as its share of the
// sky is wide (Křivánek and Colbert, 2008).
vec3 sampledSky(Surface s, vec3 matte) {
    const int count = 16;
    const float sharpness = 150.0; // the samples of later frames fill the gaps
    float narrowest = highlightSlope(s) / 2.0;
    vec3 slopes = vec3(narrowest, sqrt(0.45 * narrowest), 0.45);
    mat3 frame = facetsAround(s.N, s.tangent, vec2(1.0)).frame;
    vec3 sum = vec3(0.0);
    for (int i = 0; i < count; ++i) {
        int lobe = i / 4;
        float u = (float(i - 4 * lobe) + skySample.y) / 4.0;
        float turn = 2.0 * PI * (skySample.x + 0.618034 * float(i));
        vec2 around = vec2(cos(turn), sin(turn));
        vec3 H = drawnFacet(Facets(frame, vec2(lobe == 0 ? slopes.x : lobe == 1 ? slopes.y : slopes.z)), s.V, around, u);
        vec3 L = lobe < 3 ? reflect(-s.V, H) : frame * vec3(sqrt(u) * around, sqrt(1.0 - u));
        float density = (mirroredDensity(Facets(frame, slopes.xx), s.V, L) + mirroredDensity(Facets(frame, slopes.yy), s.V, L)
                       + mirroredDensity(Facets(frame, slopes.zz), s.V, L) + max(dot(s.N, L), 0.0) / PI) / 4.0 + 1e-6;
        float blur = inversesqrt(sqrt(sharpness * float(count) * density));
        sum += beyondMatte(s, matte, L) * blurredRadiance(L, min(blur, 1.0)) / (PI * density);
    }
    return sum / float(count);
}

// Here s.Kd is that matte colour.
void addSource(inout Gathered light, Surface s, Light source, bool isSmall, float open, vec3 visible) {
    vec2 onDisc = source.angularRadius * sqrt(skySample.y) * vec2(cos(2.0 * PI * skySample.x), sin(2.0 * PI * skySample.x));
    vec3 L = unit(facetsAround(-source.direction, vec3(0.6, 0.01, 0.8), vec2(1.0)).frame * vec3(onDisc, 1.0));
    addSource(light, s.N, source, isSmall, open, visible, isSmall ? beyondMatte(s, s.Kd, L) : vec3(0.0), vec3(1.0));
    light.matte -= bakedShareOf(s, source, open, visible);
}

Reflected environmentLight(Surface s, float open, bool shadowed) {
    s.Kd = matteOf(s);
    Gathered light = Gathered(matteAround(s, open), vec3(0.0), vec3(0.0));
    FOR_EACH_SOURCE(ADD_SOURCE)
    vec3 rest = hasEnvironment ? open * sampledSky(s, s.Kd) : vec3(0.0);
    return Reflected(s.Kd * max(light.matte, 0.0) + light.highlight + rest, vec3(0.0));
}
