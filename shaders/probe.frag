// Writes out the steps of the lighting at one point: a row for each light and one for the rest, a column for each value.
// The columns are read in src/render/probe.cpp.

vec3 recordedFactor; // the probe has the reflection model call recordFactor() with each of its variables

void recordFactor(int index, vec3 value) {
    recordedFactor = int(gl_FragCoord.x) == 7 + index ? value : recordedFactor;
}

#include "lighting.glsl"
#include "maps.glsl"
#include "gbuffer.glsl"

uniform vec2 pixel;
uniform bool atThePixel;
uniform Point site;       // otherwise: a vertex or a centroid
uniform vec3 siteTexture; // which is still read at the pixel
uniform int row;

out vec4 result;

// Not an array indexed by the column: a software renderer takes many seconds to compile that.
vec4 ofColumn(vec4 a, vec4 b, vec4 c, vec4 d, vec4 e, vec4 f, vec4 g, vec4 rest) {
    int x = int(gl_FragCoord.x);
    return x == 0 ? a : x == 1 ? b : x == 2 ? c : x == 3 ? d : x == 4 ? e : x == 5 ? f : x == 6 ? g : rest;
}

vec4 ofLight(Surface s) {
    Light light = lights[row];
    Arrival ray = arrival(light, light.type, s.position);
    Reflected added = directLight(s, row, light.type, castsShadows ? light.shadowKind : NO_SHADOW);
    float lit = shadow(light, castsShadows ? light.shadowKind : NO_SHADOW, s);
    vec3 R = reflect(-ray.L, s.N), H = unit(ray.L + s.V);
    return ofColumn(vec4(added.diffuse, ray.reach * lit), vec4(added.specular, lit), vec4(ray.L, dot(s.N, ray.L)),
                    vec4(R, dot(R, s.V)), vec4(H, dot(s.N, H)), vec4(light.color * ray.reach * lit, 0.0),
                    vec4(light.specular * ray.reach * lit, 0.0), vec4(recordedFactor, 0.0));
}

vec4 ofTheRest(Surface s, vec3 emission) {
    float open = s.occlusion * openSky(s);
    Reflected around = hasEnvironment ? environmentLight(s, open, true) : Reflected(vec3(0.0), vec3(0.0));
    return ofColumn(vec4(ambientTerm(s) * open, open), vec4(around.diffuse, s.roughness),
                    vec4(around.specular, s.metallic), vec4(emission, s.n), vec4(s.N, dot(s.N, s.V)),
                    vec4(s.V, 0.0), vec4(s.T, 0.0), vec4(s.Ks, 0.0));
}

void main() {
    recordedFactor = vec3(0.0);
    Surface s = recordedSurface(ivec2(pixel), false);
    vec3 emission = s.Ke;
    if (interpolation != PER_PIXEL && !atThePixel)
        s = surfaceAt(site, site.normal, texelsAt(site, siteTexture));
    result = int(gl_FragCoord.y) < lightCount ? ofLight(s) : ofTheRest(s, emission);
}
