// Reads back what gbuffer.frag recorded.

#include "material.glsl"

uniform sampler2D gPosition, gNormal, gColor, gSmoothNormal, gSpecular, gEmissive, gDiffuse, gAmbient;

// A plain material has no maps or vertex colours, so only its position and normal were recorded.
Surface recordedSurface(ivec2 pixel, bool plain) {
    vec4 position = texelFetch(gPosition, pixel, 0);
    vec4 normal = texelFetch(gNormal, pixel, 0);
    Point p = barePoint(position.xyz, normal.xyz);
    p.bulge = position.w;
    Texels texels = NO_MAPS;
    if (!plain) {
        vec4 color = texelFetch(gColor, pixel, 0);
        vec4 smoothNormal = texelFetch(gSmoothNormal, pixel, 0);
        p.normal = smoothNormal.xyz;
        texels.T = color.rgb;
        texels.Ks = texelFetch(gSpecular, pixel, 0).rgb;
        texels.Ke = texelFetch(gEmissive, pixel, 0).rgb;
        texels.roughness = normal.w;
        texels.metallic = color.w;
        texels.occlusion = smoothNormal.w;
    }
    Surface s = surfaceAt(p, normal.xyz, texels);
#ifdef RECORDS_INPUTS
    vec4 diffuse = texelFetch(gDiffuse, pixel, 0);
    vec4 ambient = texelFetch(gAmbient, pixel, 0);
    s.Kd = diffuse.rgb;
    s.Ka = ambient.rgb;
    s.Ks = texels.Ks;
    s.Ke = texels.Ke;
    s.n = diffuse.w;
    s.roughness = texels.roughness;
    s.metallic = texels.metallic;
    s.subsurface = ambient.w;
    s.depth = texelFetch(gEmissive, pixel, 0).w;
#endif
    return s;
}
