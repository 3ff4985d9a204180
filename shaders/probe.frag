// Writes out the steps of the lighting at one point: a row for each light and one for the rest, a column for each value.
// The columns are read in src/render/queries/probe.cpp.
// Each cell is 2×2 pixels, which stand for the probed pixel's own group of four, so that derivatives are as there.

#define PROBES

int column() {
    return int(gl_FragCoord.x) / 2;
}

vec3 recordedFactor; // the probe has the reflection model call recordFactor() with each of its variables

void recordFactor(int index, vec3 value) {
    recordedFactor = column() == 7 + index ? value : recordedFactor;
}

#include "lighting.glsl"
#include "fragment.glsl"
#include "luminance.glsl"
#include "layers/behind.glsl"

uniform Point corners[3];
uniform mat4x3 weights;   // of the corners, at each of the four pixels
uniform vec2 lightUvs[3];
uniform bool atThePixel;
uniform Point site;       // otherwise: a vertex or a centroid
uniform int row;

out vec4 result;

// Not an array indexed by the column: a software renderer takes many seconds to compile that.
vec4 ofColumn(vec4 a, vec4 b, vec4 c, vec4 d, vec4 e, vec4 f, vec4 g, vec4 rest) {
    int x = column();
    return x == 0 ? a : x == 1 ? b : x == 2 ? c : x == 3 ? d : x == 4 ? e : x == 5 ? f : x == 6 ? g : rest;
}

// What a white matte surface would show, as a light meter reads it.
float meteredLight(Surface s, Light light, Arrival ray) {
    bool isPanel = hasPanels && (light.type == RECTANGLE_LIGHT || light.type == DISC_LIGHT);
    return isPanel ? panelIrradiance(light, light.type, s.position, s.N) : ray.reach * max(dot(s.N, ray.L), 0.0);
}

vec3 meteredSky(Surface s, float open) {
    Gathered light = Gathered(open * matteRadiance(s.N), vec3(0.0), vec3(0.0));
#define METER_SOURCE(index, isSmall) addSource(light, s.N, lights[index], true, open, environmentCastsShadows ? shadow(lights[index], ONE_MAP, s) : vec3(open), vec3(0.0), vec3(0.0));
    FOR_EACH_SOURCE(METER_SOURCE)
    return max(light.matte, 0.0);
}

vec4 ofLight(Surface s) {
    Light light = lightTowards(row, lights[row].type, litPosition(s));
    Arrival ray = arrivalAt(s, light, light.type);
    Reflected added = directLight(s, row, light.type, castsShadows ? light.shadowKind : NO_SHADOW);
    vec3 left = shadow(light, castsShadows ? light.shadowKind : NO_SHADOW, s);
    float lit = dot(left, vec3(1.0)) / 3.0;
    s = withBlended(withMistakenV(s), row, ray.L);
    vec3 R = reflect(-ray.L, s.N), H = unit(ray.L + s.V);
    return ofColumn(vec4(added.diffuse, ray.reach * lit), vec4(added.specular, lit), vec4(ray.L, dot(s.N, ray.L)),
                    vec4(R, dot(R, s.V)), vec4(H, dot(s.N, H)), vec4(light.color * ray.reach * left, luminanceOf(light.color * left) * meteredLight(s, light, ray)),
                    vec4(light.specular * ray.reach * left, 0.0), vec4(recordedFactor, 0.0));
}

vec4 ofLaterColumns(Surface s, Surface atPixel, float alpha) {
    vec3 passed = vec3(0.0), seen = vec3(0.0);
    float underLayers = 1.0;
#ifdef LAYERED
    underLayers = leftByCoat(s) * (1.0 - (1.0 - s.metallic) * clearShare(s));
    if (hasTransmission) {
        passed = passedShare(atPixel);
        seen = seenThrough(atPixel).rgb;
    }
#endif
    int x = column();
    return x == 7 ? vec4(s.Ks, underLayers) : x == 8 ? vec4(atPixel.N, alpha) : x == 9 ? vec4(passed, 0.0) : x == 10 ? vec4(seen, 0.0)
         : x == 11 ? vec4(s.tangent, 0.0) : x == 12 ? vec4(s.bitangent, 0.0) : x == 13 ? vec4(s.Ka, 0.0) : vec4(s.Kd, atPixel.subsurface);
}

vec4 ofTheRest(Surface s, Surface atPixel, float alpha) {
    Surface under = s;
    if (isBaked)
        under = atPixel;
    float open = under.occlusion * openSky(under);
    Reflected around = hasEnvironment || isBaked ? fromEnvironment(under, open, true) : Reflected(vec3(0.0), vec3(0.0));
    vec3 metered = isBaked ? under.baked.rgb : open * ambientLight + (hasEnvironment ? meteredSky(s, open) : vec3(0.0));
    return ofColumn(vec4(isBaked ? vec3(0.0) : fromAmbient(s) * open, open), vec4(around.diffuse, s.roughness),
                    vec4(around.specular, s.metallic), vec4(emitted(atPixel), s.n), vec4(s.N, dot(s.N, s.V)),
                    vec4(s.V, luminanceOf(metered)), vec4(s.T, 0.0), ofLaterColumns(s, atPixel, alpha));
}

#define BLEND_CORNERS(member) (corners[0].member * w.x + corners[1].member * w.y + corners[2].member * w.z)
#define OFFSET_OF(i) dot(corners[i].position, corners[i].normal)

// What the rasterizer would hand over.
void interpolate() {
    vec2 odd = mod(floor(gl_FragCoord.xy), 2.0);
    vec3 w = weights * vec4((1.0 - odd.x) * (1.0 - odd.y), odd.x * (1.0 - odd.y), (1.0 - odd.x) * odd.y, odd.x * odd.y);
    fragment.position = BLEND_CORNERS(position);
    fragment.normal = BLEND_CORNERS(normal);
    fragment.tangent = BLEND_CORNERS(tangent);
    fragment.color = BLEND_CORNERS(color);
    fragment.uvs = BLEND_CORNERS(uvs);
#ifdef POSED
    fragment.restPosition = BLEND_CORNERS(restPosition);
    fragment.restNormal = BLEND_CORNERS(restNormal);
#endif
#ifdef PER_VERTEX
#define VECTORS_OF(i) vertexVectors(corners[i].position, corners[i].normal, cameraPosition)
    blendedVectors = VECTORS_OF(0) * w.x + VECTORS_OF(1) * w.y + VECTORS_OF(2) * w.z;
#endif
#ifdef BAKED
    fragment.lightUv = mat3x2(lightUvs[0], lightUvs[1], lightUvs[2]) * w;
#endif
    fragment.planeOffset = dot(w, vec3(OFFSET_OF(0), OFFSET_OF(1), OFFSET_OF(2)));
}

void main() {
    recordedFactor = vec3(0.0);
    interpolate();
    Point p = fragmentPoint();
    vec3 textureColor = colorTexture(p).rgb;
    Surface atPixel = fragmentSurface(p, textureColor);
    float alpha = alphaAt(p);
    Surface s = atPixel;
    if (interpolation != PER_PIXEL && !atThePixel)
        s = surfaceAtVertex(site, colorOfPixel(atPixel, textureColor));
    result = int(gl_FragCoord.y) / 2 < lightCount ? ofLight(s) : ofTheRest(s, atPixel, alpha);
}
