// KHR_materials_dispersion: an index of refraction for each of red, green and blue.

// Abbe's number, 20 / dispersion, is ior − 1 over the difference between blue's index and red's.
vec3 channelIndices(Surface s) {
    float ior = bendingIndex(s);
    float spread = (ior - 1.0) * s.dispersion / 20.0;
    return max(ior + spread * vec3(-0.5, 0.0, 0.5), 1.0);
}
