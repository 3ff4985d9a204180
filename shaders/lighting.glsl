// The sum over all lights. Whichever stage the interpolation asks for calls shade().

#include "surface.glsl"
#include "lights.glsl"
#include "reflection.glsl"

uniform vec3 ambientLight; // the scene's plus every light's

// What one light adds.
Reflected directLight(Surface s, int index, int type) {
    Light light = lights[index];
    Arrival ray = arrival(light, type, s.position);
    if (dot(s.N, ray.L) <= 0.0)
        return Reflected(vec3(0.0), vec3(0.0));
    Reflected share = reflection(s, ray.L);
    if (textureTintsSpecular)
        share.specular *= s.T;
    return Reflected(share.diffuse * light.color * ray.reach, share.specular * light.specular * ray.reach);
}

void add(inout Reflected sum, Reflected more) {
    sum.diffuse += more.diffuse;
    sum.specular += more.specular;
}

// Everything but Ke. Ambient light counts as diffuse.
Reflected shade(Surface s) {
    Reflected sum = Reflected(s.T * s.Ka * ambientLight, vec3(0.0));
#define ADD_LIGHT(index, type) add(sum, directLight(s, index, type));
    FOR_EACH_LIGHT(ADD_LIGHT)
    return sum;
}
