// Copies the picture so far for glass to show. The background is filled in as the radiance that would look like it.

#include "background.glsl"
#include "tone_maps.glsl"

uniform sampler2D drawnColor, drawnDepth;
uniform vec3 exposureFactor;

in vec2 screen;
layout(location = 0) out vec4 color;
layout(location = 1) out float depth;

vec3 overBackground(vec4 drawn) {
    vec3 shown = min(toneMapped(drawn.rgb / max(drawn.a, 1e-9) * exposureFactor), 1.0);
    return beforeToneMap(mix(backgroundColor(screen), shown, drawn.a)) / exposureFactor;
}

void main() {
    const float largestHalf = 65504.0;
    color = texelFetch(drawnColor, ivec2(gl_FragCoord.xy), 0);
    if (!transparent)
        color = vec4(keepsRadiance ? color.rgb + backgroundColor(screen) * (1.0 - color.a) : color.a < 0.999 ? overBackground(color) : color.rgb, 1.0);
    color = any(isnan(color)) ? vec4(0.0, 0.0, 0.0, 1.0) : clamp(color, 0.0, largestHalf);
    depth = texelFetch(drawnDepth, ivec2(gl_FragCoord.xy), 0).r;
}
