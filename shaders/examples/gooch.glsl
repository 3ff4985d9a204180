// Gooch et al. (1998): technical drawings show form by going from cool to warm, and leave nothing black.
#define LIGHTS_ALL_SIDES

uniform vec3 cool = vec3(0.0, 0.02, 0.3); // color: facing away from the light
uniform vec3 warm = vec3(0.5, 0.4, 0.0);  // color: facing it
uniform float ownColor = 0.35;            // slider 0 1: how much of Kd shows

Reflected reflection(Surface s, vec3 L) {
    float warmth = 0.5 + 0.5 * dot(s.N, L);
    vec3 diffuse = mix(cool, warm, warmth) + s.T * s.Kd * ownColor * (0.3 + 0.7 * warmth);
    return Reflected(diffuse, s.Ks * cosinePower(dot(reflect(-L, s.N), s.V), s.n));
}
