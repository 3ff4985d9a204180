// KHR_materials_diffuse_transmission: a share of the scattered light leaves on the far side.

float translucentShare(Surface s) {
    return hasDiffuseTransmission ? s.diffuseTransmission : 0.0;
}

// For light from the front.
vec3 matteColor(Surface s) {
    return (1.0 - clearShare(s)) * (1.0 - translucentShare(s)) * s.T * s.Kd;
}

// For light from behind.
vec3 translucentColor(Surface s) {
    return (1.0 - clearShare(s)) * translucentShare(s) * s.diffuseTransmissionColor * leftByVolume(s);
}
