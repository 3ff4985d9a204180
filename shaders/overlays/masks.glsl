// Where an overlay or a decal lies: 0 where it leaves the surface alone, and 1 where it covers it.

#include "overlays/noise.glsl"

struct Overlay {
    float amount, softness, breakUp, invert, opacity;
    vec4 noise; // an offset, and patches per radius
};

// A generated mask gives each point the amount at which it is covered, which is called its level here.

float edgeLevel(vec3 place) {
    const float widest = 0.1;
    return distanceToEdge(place) / widest;
}

float cavityLevel(vec3 place, vec3 facing) {
    return 1.0 - 1.15 * sqrt(cavityAt(place, facing));
}

float upLevel(Point p, vec3 N) {
#ifdef POSED // snow stays on what faces up at rest
    N = unit(unit(inverse(meshFromWorldNormal) * p.restNormal) + N - p.normal);
#endif
    return acos(clamp(N.y, -1.0, 1.0)) / (PI / 2.0);
}

float noiseLevel(Overlay overlay, vec3 place) {
    return fractalNoise(place * overlay.noise.w + overlay.noise.xyz);
}

float brokenLevel(Overlay overlay, vec3 place, float level) {
    return level + overlay.breakUp * (noiseLevel(overlay, place) - 0.5);
}

float maskOfLevel(Overlay overlay, float level) {
    float ramp = max(overlay.softness, 0.002);
    return smoothstep(0.0, 1.0, (overlay.amount * (1.0 + ramp) - max(level, 0.0)) / ramp);
}

// A picture's black and white stay as they are, and its greys fall apart.
float brokenMask(Overlay overlay, vec3 place, float mask) {
    return clamp(mask + 12.0 * overlay.breakUp * mask * (1.0 - mask) * (0.5 - noiseLevel(overlay, place)), 0.0, 1.0);
}

uniform int shownOverlay;
float shownMask = 0.0; // for the view of a mask

float finishedMask(Overlay overlay, int number, float mask) {
    mask = abs(overlay.invert - mask);
    shownMask = number == shownOverlay ? mask : shownMask;
    return mask * overlay.opacity;
}

struct Decal {
    mat4 boxFromMesh;   // its box runs from −1 to 1
    vec3 toProjector;   // in the mesh's space
    float opacity;
};

vec3 inBox(Decal decal, vec3 place) {
    return (decal.boxFromMesh * vec4(place, 1.0)).xyz;
}

// Pictures are stored from the top.
vec2 decalPlace(Decal decal, vec3 place) {
    return 0.5 + vec2(0.5, -0.5) * inBox(decal, place).xy;
}

// It fades just before the surface turns away, where the picture would be drawn out into streaks.
float decalMask(Decal decal, vec3 place, vec3 facing) {
    bool isInside = all(lessThanEqual(abs(inBox(decal, place)), vec3(1.0)));
    return isInside ? decal.opacity * smoothstep(0.02, 0.15, dot(facing, decal.toProjector)) : 0.0;
}
