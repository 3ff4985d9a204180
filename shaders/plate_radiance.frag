// The background as the radiance that would look like it, for the paths that see it through glass.

#include "background.glsl"
#include "tone_maps.glsl"

uniform vec3 exposureFactor;

in vec2 screen;
out vec4 result;

void main() {
    vec3 shown = backgroundColor(screen);
    result = vec4(keepsRadiance ? shown : max(beforeToneMap(shown), 0.0) / exposureFactor, 1.0);
}
