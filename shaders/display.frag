// From the sum of the samples to what is shown.

#include "background.glsl"
#include "luminance.glsl"
#include "srgb.glsl"
#include "tone_maps.glsl"

uniform sampler2D film;
uniform float sampleWeight;   // 1 / the number of samples
uniform vec2 corner;          // of the film
uniform vec4 frameFromPixel;  // scale, and the offset before it, to the whole picture from -1 to 1
uniform vec3 exposureFactor;  // with the white balance
uniform vec3 falseColors[11]; // a stop apart, with middle grey in the middle
uniform float ditherStep;     // one level of the output, or 0

out vec4 result;

#ifdef HAS_PROGRAM
uniform float programWeight;
#include "programs/over_display.glsl"
#endif
#ifdef MARKS_INVALID
uniform sampler2D invalid;
#endif

vec2 framePlace() {
    return (gl_FragCoord.xy + frameFromPixel.zw) * frameFromPixel.xy; // the sum is exact, so all tiles round alike
}

// Roberts (2018): from −½ to ½, and far apart in neighbouring pixels. Whole numbers keep it the same in every tile.
float ditherNoise() {
    uvec2 pixel = uvec2(gl_FragCoord.xy + frameFromPixel.zw + 1.0 / frameFromPixel.xy);
    return 0.98 * (float((pixel.x * 3242174889u + pixel.y * 2447445414u) >> 8u) / 16777216.0 - 0.5);
}

vec3 falseColorOf(vec3 exposed) {
    float stops = log2(max(luminanceOf(exposed), 1e-9) / 0.18);
    return falseColors[int(clamp(stops + 5.5, 0.0, 10.0))];
}

vec3 onScreen(vec3 radiance) {
    if (showsStops)
        return falseColorOf(radiance * exposureFactor);
    vec3 color = toneMapped(radiance * exposureFactor);
    if (marksClipping && max(color.r, max(color.g, color.b)) > 1.0) {
        vec2 place = framePlace();
        return sin(130.0 * (place.x * frameFromPixel.y / frameFromPixel.x + place.y)) > 0.0 ? vec3(1.0, 0.0, 0.6) : vec3(0.05, 0.0, 0.1);
    }
    return min(color, 1.0);
}

void main() {
    vec4 mean = sampleWeight * texelFetch(film, ivec2(gl_FragCoord.xy - corner), 0);
    float alpha = clamp(mean.a, 0.0, 1.0);
    vec3 color = alpha > 0.0 ? mean.rgb / alpha : vec3(0.0);
    float dithered = hasPlate ? alpha : 1.0;
    if (!keepsRadiance)
        color = onScreen(color);
    if (!transparent) {
        color = mix(backgroundColor(framePlace()), color, alpha);
        alpha = 1.0;
    }
    result = vec4(encodesSrgb ? srgbFromLinear(color) : color, alpha);
    result.rgb += dithered * ditherStep * ditherNoise();
#ifdef HAS_PROGRAM
    result = withProgramOver(result, ivec2(gl_FragCoord.xy - corner), programWeight);
#endif
#ifdef MARKS_INVALID
    if (texelFetch(invalid, ivec2(gl_FragCoord.xy - corner), 0).r > 0.0)
        result = vec4(1.0, 0.0, 1.0, 1.0);
#endif
}
