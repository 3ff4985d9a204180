// The sum over all lights. Whichever stage the interpolation asks for calls shade().

#include "surface.glsl"
#include "microfacet.glsl"
#include "lights.glsl"
#include "shadows.glsl"
#include "environment.glsl"
#include "reflection.glsl"

uniform vec3 ambientLight; // the scene's plus every light's

// What one light adds.
Reflected directLight(Surface s, int index, int type, int shadowKind) {
    Light light = lights[index];
    Arrival ray = arrival(light, type, s.position);
    float reach = ray.reach * shadow(light, shadowKind, s);
    if (dot(s.N, ray.L) <= 0.0)
        return Reflected(vec3(0.0), vec3(0.0));
    Reflected share = reflection(s, ray.L);
    if (textureTintsSpecular)
        share.specular *= s.T;
    return Reflected(share.diffuse * light.color * reach, share.specular * light.specular * reach);
}

void add(inout Reflected sum, Reflected more) {
    sum.diffuse += more.diffuse;
    sum.specular += more.specular;
}

// Everything but Ke. Ambient light counts as diffuse.
Reflected shade(Surface s, bool shadowed) {
    Reflected sum = Reflected(s.T * s.Ka * ambientLight, vec3(0.0));
    if (hasEnvironment)
        add(sum, environmentLight(s));
    float open = shadowed ? s.occlusion * openSky(s) : 1.0;
    sum = Reflected(sum.diffuse * open, sum.specular * open);
#define ADD_LIGHT(index, type, shadowKind) add(sum, directLight(s, index, type, shadowed ? shadowKind : NO_SHADOW));
    FOR_EACH_LIGHT(ADD_LIGHT)
    return sum;
}

Reflected shade(Surface s) {
    return shade(s, true);
}
