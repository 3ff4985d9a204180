// Records the surface that is seen at each pixel, unlit. gbuffer.glsl reads it back.

#include "fragment.glsl"

uniform float partNumber; // from 1, so that 0 is no surface

layout(location = 0) out vec4 positionAndBulge;
layout(location = 1) out vec4 normalAndRoughness;
layout(location = 2) out vec4 colorAndMetallic;
layout(location = 3) out vec4 smoothNormalAndOcclusion;
layout(location = 4) out vec4 specularAndAlpha;
layout(location = 5) out vec4 emissive;
layout(location = 6) out vec4 textureColor; // this and the next only for the probe
layout(location = 7) out vec4 identity;

void main() {
    Point p = fragmentPoint();
    textureColor = colorTexture(p);
    Texels texels = texelsAt(p, textureColor.rgb);
    positionAndBulge = vec4(p.position, p.bulge);
    normalAndRoughness = vec4(fragmentNormal(p), texels.roughness);
    colorAndMetallic = vec4(texels.T, texels.metallic);
    smoothNormalAndOcclusion = vec4(p.normal, texels.occlusion);
    specularAndAlpha = vec4(texels.Ks, coverage(p));
    emissive = vec4(texels.Ke, 0.0);
    identity = vec4(partNumber, float(gl_PrimitiveID / 4096), float(gl_PrimitiveID % 4096), fragmentSide());
}
