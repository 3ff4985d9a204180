// Lights the recorded surface: one run a pixel, however many triangles lie behind it.

#include "lighting.glsl"
#include "gbuffer.glsl"

out vec4 result;

void main() {
    Surface s = recordedSurface(ivec2(gl_FragCoord.xy), plainMaterial);
    Reflected sum = shade(s);
    result = vec4(emitted(s) * counts(SHOW_EMISSIVE) + sum.diffuse + sum.specular, 1.0);
}
