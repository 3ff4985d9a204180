// Reads a material's texture maps at a point of the mesh.

#include "material.glsl"

struct Map {
    mat3 textureFromUv;
    float uvSet;
    float strength;
    vec4 channel; // picks one by a dot product
    vec4 invert;  // 1 for each channel that is inverted
    float greenSign;
    vec2 tiles;   // UDIM tiles across and up
    vec2 size;    // in texels
    float layer;  // this and the next only where it shares an array
    ivec2 wrap;
};

// As src/render/shading/map_plan.h shares them out.
uniform sampler2D picture0, picture1, picture2, picture3, picture4, picture5, picture6, picture7;
uniform sampler2DArray packedColors, packedNumbers;
uniform mat4 meshFromWorld;
uniform mat3 meshFromWorldNormal;

// Where a point lies on the mesh, and which way it faces there. A pose changes neither.
#ifdef POSED
vec3 placeOnMesh(Point p) {
    return p.restPosition;
}

vec3 facingOnMesh(Point p) {
    return unit(p.restNormal);
}
#else
vec3 placeOnMesh(Point p) {
    return (meshFromWorld * vec4(p.position, 1.0)).xyz;
}

vec3 facingOnMesh(Point p) {
    return unit(meshFromWorldNormal * p.normal);
}
#endif

// A mesh without UVs gets the picture from the side, from above and from the front, blended by its normal.
struct Triplanar {
    vec2 uv[3];
    vec3 weight;
};

Triplanar triplanarAt(Point p) {
    vec3 place = placeOnMesh(p), facing = facingOnMesh(p);
    vec3 weight = facing * facing * facing * facing + 1e-9;
    return Triplanar(vec2[](vec2(-place.z, place.y), vec2(place.x, -place.z), place.xy), weight / dot(weight, vec3(1.0)));
}

vec2 uvOf(Map map, Point p) {
    return hasSecondUvs ? mix(p.uvs.xy, p.uvs.zw, map.uvSet) : p.uvs.xy;
}

// Pictures are stored from the top.
vec2 picturePlace(Map map, vec2 uv) {
    vec2 place = (map.textureFromUv * vec3(uv, 1.0)).xy / map.tiles;
    return vec2(place.x, 1.0 - place.y);
}

#ifdef TRACED
float footprint; // how wide the ray is, in units of UV
#endif

// How far the place moves from one pixel to the next, across and upward.
mat2 placeSteps(Map map, vec2 place) {
#if defined(TRACED)
    return mat2(footprint * map.textureFromUv[0].xy / map.tiles, footprint * map.textureFromUv[1].xy / map.tiles);
#elif defined(FRAGMENT_STAGE)
    return mat2(dFdx(place), dFdy(place));
#else
    return mat2(0.0);
#endif
}

bool skipsMipmaps = false; // see sharpAlphaAt()

float levelAt(Map map, vec2 place, vec2 size) {
    mat2 steps = placeSteps(map, place);
    return log2(max(max(length(steps[0] * size), length(steps[1] * size)), 1e-9));
}

#ifdef TRACED
#define OWN_TEXEL(picture, map, place) textureLod(picture, place, levelAt(map, place, map.size))
#define REPEATED_TEXEL(pictures, map, place) textureLod(pictures, vec3(place, map.layer), levelAt(map, place, vec2(textureSize(pictures, 0).xy)))
#else
#define OWN_TEXEL(picture, map, place) (skipsMipmaps ? textureLod(picture, place, 0.0) : texture(picture, place))
#define REPEATED_TEXEL(pictures, map, place) (skipsMipmaps ? textureLod(pictures, vec3(place, map.layer), 0.0) : texture(pictures, vec3(place, map.layer)))
#endif

// An array has one sampler, which repeats. Clamping and mirroring are done here.
vec4 packedTexel(sampler2DArray pictures, Map map, vec2 place) {
    const int CLAMP = 1, MIRROR = 2;
    vec2 size = vec2(textureSize(pictures, 0).xy);
    float level = skipsMipmaps ? 0.0 : max(levelAt(map, place, size), 0.0);
    vec2 folded = mix(place, 1.0 - abs(1.0 - mod(place, 2.0)), equal(map.wrap, ivec2(MIRROR)));
    vec4 texels[2];
    for (int step = 0; step < 2; ++step) { // each mipmap's edge lies half of its own texel in
        vec2 edge = min(0.5 * exp2(floor(level) + float(step)) / size, 0.5);
        vec2 wrapped = mix(place, clamp(folded, edge, 1.0 - edge), greaterThanEqual(map.wrap, ivec2(CLAMP)));
        texels[step] = textureLod(pictures, vec3(wrapped, map.layer), floor(level) + float(step));
    }
    return mix(texels[0], texels[1], fract(level));
}

#include "map_lookup.glsl"

// From the picture's own axes to those of the mesh's UVs, however the map is turned or mirrored.
vec2 alongUvs(Map map, vec2 tilt) {
    return vec2(dot(tilt, unit(vec3(map.textureFromUv[0].xy, 0.0)).xy), dot(tilt, unit(vec3(map.textureFromUv[1].xy, 0.0)).xy));
}

vec3 colorFactor(Map map, vec4 texel) {
    return mix(vec3(1.0), texel.rgb, map.strength);
}

float numberFactor(Map map, vec4 texel) {
    return mix(1.0, dot(texel, map.channel), map.strength);
}

vec4 colorTexture(Point p) {
    return hasDiffuseMap ? mix(vec4(1.0), diffuseMapAt(p), diffuseMap.strength) : vec4(1.0);
}

float alphaAt(Point p) {
    return material.opacity * p.color.a * colorTexture(p).a * (hasOpacityMap ? numberFactor(opacityMap, opacityMapAt(p)) : 1.0);
}

// In a mipmap, a thin wire would fade below any cutoff. The samples of a pixel find its true coverage instead.
float sharpAlphaAt(Point p) {
    skipsMipmaps = true;
    float alpha = alphaAt(p);
    skipsMipmaps = false;
    return alpha;
}

Texels texelsAt(Point p, vec3 textureColor) {
    Texels texels = NO_MAPS;
    texels.T = textureColor * p.color.rgb;
#define READ_FACTOR(name, factor, map, lookup) texels.name = factor(map, lookup(p));
    FOR_EACH_FACTOR_MAP(READ_FACTOR)
#ifdef LAYERED
    if (hasAnisotropyMap) // the offset gives mid grey a direction
        texels.grain = alongUvs(anisotropyMap, (2.0 * anisotropyMapAt(p).xy - vec2(0.9999, 1.0)) * vec2(1.0, anisotropyMap.greenSign));
#endif
    if (vertexColorsGlow)
        texels.Ke *= p.color.rgb;
    return texels;
}
