// One input of the lighting, shown in place of the result.

#include "lighting.glsl"
#include "maps.glsl"

uniform int inspectedLight; // -1 if it is off

vec3 inputView(Point p, Surface s) {
    Light light = lights[max(inspectedLight, 0)];
    float NdotL = inspectedLight < 0 ? 0.0 : dot(s.N, arrival(light, light.type, s.position).L);
    if (shown == SHOW_N_DOT_L)
        return NdotL > 0.0 ? vec3(NdotL) : -NdotL * vec3(0.1, 0.25, 0.8);
    if (shown == SHOW_SHADOW)
        return NdotL > 0.0 ? shadow(light, light.shadowKind, s) : vec3(0.0);
    if (shown == SHOW_OCCLUSION)
        return vec3(s.occlusion * openSky(s));
    if (shown == SHOW_NORMALS)
        return 0.5 + 0.5 * s.N;
    if (shown == SHOW_UVS)
        return vec3(fract(p.uvs.xy), 0.0);
    if (shown == SHOW_COLOR)
        return s.T * s.Kd;
    if (shown == SHOW_POSITION)
        return clamp(0.5 + 0.5 * (s.position - modelSphere.xyz) / modelSphere.w, 0.0, 1.0);
    if (shown == SHOW_MASK)
#ifdef OVERLAID
        return vec3(shownMask);
#else
        return vec3(0.0);
#endif
    s.opacity = alphaAt(p);
    return vec3(s.SHOWN_INPUT);
}
