// Light that was traced beforehand, by src/bake.

#include "surface.glsl"

#ifdef BAKED
const bool isBaked = true;

// Layers 0 and 1 are the fronts and the backs: what a white matte surface shows, and the open share of the sky.
// Layer 2 has, for both, where the walls of each cell of four texels stand in the list that follows it.
uniform sampler2DArray lightMap;

vec4 wallEntry(int index) {
    int side = textureSize(lightMap, 0).x, row = index / side;
    return texelFetch(lightMap, ivec3(index - row * side, row % side, 3 + row / side), 0);
}

vec4 bilinearWeights(vec2 f) {
    return vec4((1.0 - f.x) * (1.0 - f.y), f.x * (1.0 - f.y), (1.0 - f.x) * f.y, f.x * f.y);
}

// Bilinear, but texels beyond a wall do not count, so no light leaks under it. The side of the wall is that of
// uv + nudge.
vec4 bakedAt(vec2 uv, vec2 nudge, bool front) {
    float side = float(textureSize(lightMap, 0).x);
    vec2 place = clamp(uv * side - 0.5, 0.0, side - 1.001), f = fract(place);
    ivec3 cell = ivec3(place, front ? 0 : 1);
    vec4 weights = bilinearWeights(f), nudged = bilinearWeights(f + nudge * side);
    vec2 entries = texelFetch(lightMap, ivec3(cell.xy, 2), 0).xy;
    int entry = int(front ? entries.x : entries.y);
    float ownSide = float(dot(nudged, wallEntry(entry)) > 0.0) + 2.0 * float(dot(nudged, wallEntry(entry + 1)) > 0.0);
    weights = (weights + 1e-4) * (vec4(equal(wallEntry(entry + 2), vec4(ownSide))) + 1e-8);
    mat4 texels = mat4(texelFetch(lightMap, cell, 0), texelFetch(lightMap, cell + ivec3(1, 0, 0), 0),
                       texelFetch(lightMap, cell + ivec3(0, 1, 0), 0), texelFetch(lightMap, cell + ivec3(1, 1, 0), 0));
    return texels * (weights / dot(weights, vec4(1.0)));
}

// Rounding may put a pixel at the foot of a wall just behind it. What is seen lies on the camera's side, so this is a
// quarter of a pixel's step along the surface towards the camera.
vec2 uvStepToCamera(Surface s, vec2 uv) {
#ifdef FRAGMENT_STAGE
    vec3 across = dFdx(s.position), upward = dFdy(s.position), normal = cross(across, upward);
    vec2 pixels = vec2(dot(cross(s.V, upward), unit(normal)), dot(cross(across, s.V), unit(normal)));
    return mat2(dFdx(uv), dFdy(uv)) * (0.25 * unit(vec3(pixels, 0.0)).xy);
#else
    return vec2(0.0);
#endif
}

void readLightMap(inout Surface s, vec2 uv, vec2 nudge, bool front) {
    s.baked = bakedAt(uv, nudge, front);
    s.bakedBehind = bakedAt(uv, nudge, !front).rgb;
    s.occlusion = 1.0; // an occlusion map stands in for what this one holds
}

// The ground's texels grow with the distance from the objects.
vec2 groundPlace(vec2 position) {
    return 0.5 + position / (1.0 + abs(position)) / 1.8;
}

// The map alone, or with every other texel darkened.
vec3 bakedView(Surface s, vec2 uv) {
    vec2 texel = floor(uv * float(textureSize(lightMap, 0).x));
    return s.baked.rgb * (showsTexels && mod(texel.x + texel.y, 2.0) == 0.0 ? 0.6 : 1.0);
}
#else
const bool isBaked = false, showsLightMap = false;
#endif
