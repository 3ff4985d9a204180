// Writes one of a material's inputs where the mesh lies in a texture map. Alpha counts the samples of a texel.

#include "fragment.glsl"

out vec4 result;

void main() {
    Point p = fragmentPoint();
    Surface s = fragmentSurface(p, colorTexture(p).rgb);
    result = vec4(BAKED_VALUE, 1.0);
}
