// KHR_materials_transmission: a share of the light that enters goes on, instead of being scattered.
// layers/behind.glsl finds what is seen that way.

float clearShare(Surface s) {
    return hasTransmission ? s.transmission : 0.0;
}

vec3 clearColor(Surface s) {
    return clearShare(s) * s.T * s.Kd * leftByVolume(s);
}

// How far the facets scatter it. A surface between equal indices bends nothing, however rough.
float frostSlope(Surface s) {
    return s.roughness * s.roughness * min(2.0 * (bendingIndex(s) - 1.0), 1.0);
}
