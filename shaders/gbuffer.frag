// Records the surface that is seen at each pixel, unlit. gbuffer.glsl reads it back.

#include "fragment.glsl"


layout(location = 0) out vec4 positionAndBulge;
layout(location = 1) out vec4 normalAndRoughness;
layout(location = 2) out vec4 colorAndMetallic;
layout(location = 3) out vec4 smoothNormalAndOcclusion;
layout(location = 4) out vec4 specularAndAlpha;
layout(location = 5) out vec4 emissiveAndDepth;

#if defined(OVERLAID) || defined(SCATTERS) // The inputs themselves are recorded, since they are no multiples of the material's.
layout(location = 6) out vec4 diffuseAndShininess;
layout(location = 7) out vec4 ambientAndSubsurface;

void main() {
    Point p = fragmentPoint();
    Surface s = fragmentSurface(p, colorTexture(p).rgb);
    positionAndBulge = vec4(p.position, p.bulge);
    normalAndRoughness = vec4(s.N, s.roughness);
    colorAndMetallic = vec4(s.T, s.metallic);
    smoothNormalAndOcclusion = vec4(p.normal, s.occlusion);
    specularAndAlpha = vec4(s.Ks, coverage(p));
    emissiveAndDepth = vec4(s.Ke, s.depth);
    diffuseAndShininess = vec4(s.Kd, s.n);
    ambientAndSubsurface = vec4(s.Ka, s.subsurface);
}
#else
void main() {
    Point p = fragmentPoint();
    Texels texels = texelsAt(p, colorTexture(p).rgb);
    positionAndBulge = vec4(p.position, p.bulge);
    normalAndRoughness = vec4(fragmentNormal(p), texels.roughness);
    colorAndMetallic = vec4(texels.T, texels.metallic);
    smoothNormalAndOcclusion = vec4(p.normal, texels.occlusion);
    specularAndAlpha = vec4(texels.Ks, coverage(p));
    emissiveAndDepth = vec4(texels.Ke, 0.0);
}
#endif
