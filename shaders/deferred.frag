// Lights the recorded surface: one run a pixel, however many triangles lie behind it.

#include "lighting.glsl"
#include "gbuffer.glsl"

out vec4 result;

void main() {
    vec3 emission;
    Reflected sum = shade(recordedSurface(ivec2(gl_FragCoord.xy), plainMaterial, emission));
    result = vec4(emission * counts(SHOW_EMISSIVE) + sum.diffuse + sum.specular, 1.0);
}
