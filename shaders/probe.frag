// Writes out the steps of the lighting at one point: a row for each light and one for the rest, a column for each value.
// The columns are read in src/render/probe.cpp.

vec3 factors[12]; // the reflection model's own variables, which the probe has it record here

#include "lighting.glsl"
#include "maps.glsl"
#include "gbuffer.glsl"

uniform vec2 pixel;
uniform bool atThePixel;
uniform Point site;       // otherwise: a vertex or a centroid
uniform vec3 siteTexture; // which is still read at the pixel

out vec4 result;

vec4 ofLight(Surface s, int index, int column) {
    Light light = lights[index];
    Arrival ray = arrival(light, light.type, s.position);
    Reflected added = directLight(s, index, light.type, light.shadowKind);
    float lit = shadow(light, light.shadowKind, s);
    vec3 R = reflect(-ray.L, s.N), H = unit(ray.L + s.V);
    vec4 values[7] = vec4[](vec4(added.diffuse, ray.reach * lit), vec4(added.specular, lit), vec4(ray.L, dot(s.N, ray.L)),
                            vec4(R, dot(R, s.V)), vec4(H, dot(s.N, H)), vec4(light.color * ray.reach * lit, 0.0),
                            vec4(light.specular * ray.reach * lit, 0.0));
    return column < 7 ? values[column] : vec4(factors[column - 7], 0.0);
}

void main() {
    for (int i = 0; i < factors.length(); ++i)
        factors[i] = vec3(0.0);
    vec3 emission;
    Surface s = recordedSurface(ivec2(pixel), false, emission);
    if (!atThePixel)
        s = surfaceAt(site, site.normal, texelsAt(site, siteTexture));
    ivec2 cell = ivec2(gl_FragCoord.xy);
    float open = s.occlusion * openSky(s);
    Reflected around = hasEnvironment ? environmentLight(s) : Reflected(vec3(0.0), vec3(0.0));
    vec4 rest[8] = vec4[](vec4(ambientTerm(s) * open, open), vec4(around.diffuse * open, s.roughness), vec4(around.specular * open, s.metallic),
                          vec4(emission, s.n), vec4(s.N, dot(s.N, s.V)), vec4(s.V, 0.0), vec4(s.T, 0.0), vec4(s.Ks, 0.0));
    result = cell.y < lightCount ? ofLight(s, cell.y, cell.x) : rest[min(cell.x, 7)];
}
