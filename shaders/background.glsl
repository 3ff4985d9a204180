// What is behind everything: a plain colour, or a photograph. It is laid under the picture after the tone map.

#include "srgb.glsl"

uniform vec3 background;
uniform float vignette;
uniform sampler2D plate;
uniform vec2 plateFromFrame;
uniform vec3 plateFilter; // the way to four taps around the middle of a pixel, and their mipmap
uniform vec2 plateUse;    // whether it is there, and whether it is decoded

// `place` runs from -1 to 1 across the whole picture.
vec4 plateColor(vec2 place) {
    vec2 uv = 0.5 + place * plateFromFrame;
    vec4 sum = vec4(0.0);
    for (int tap = 0; tap < 4; ++tap)
        sum += textureLod(plate, uv + plateFilter.xy * (2.0 * vec2(tap & 1, tap >> 1) - 1.0), plateFilter.z) / 4.0;
    bool isInside = all(lessThanEqual(abs(uv - 0.5), vec2(0.5)));
    return vec4(plateUse.y > 0.0 ? linearFromSrgb(sum.rgb) : sum.rgb, isInside ? sum.a * plateUse.x : 0.0);
}

vec3 backgroundColor(vec2 place) {
    float falloff = 1.0 / (1.0 + dot(place, place));
    vec4 photograph = hasPlate ? plateColor(place) : vec4(0.0);
    return mix(background * mix(1.0, falloff * falloff, vignette), photograph.rgb, photograph.a);
}
