// Reads back what gbuffer.frag recorded.

#include "material.glsl"

uniform sampler2D gPosition, gNormal, gColor, gSmoothNormal, gSpecular, gEmissive;

// A plain material has no maps or vertex colours, so only its position and normal were recorded.
Surface recordedSurface(ivec2 pixel, bool plain, out vec3 emission) {
    vec4 position = texelFetch(gPosition, pixel, 0);
    vec4 normal = texelFetch(gNormal, pixel, 0);
    vec4 color = plain ? vec4(1.0) : texelFetch(gColor, pixel, 0);
    vec4 smoothNormal = plain ? vec4(normal.xyz, 1.0) : texelFetch(gSmoothNormal, pixel, 0);
    vec3 specular = plain ? vec3(1.0) : texelFetch(gSpecular, pixel, 0).rgb;
    emission = material.Ke * (plain ? vec3(1.0) : texelFetch(gEmissive, pixel, 0).rgb);
    return surfaceAt(Point(position.xyz, smoothNormal.xyz, position.w, vec4(1.0), vec4(0.0)), normal.xyz,
                     Texels(color.rgb, specular, vec3(0.0), normal.w, color.w, smoothNormal.w));
}
