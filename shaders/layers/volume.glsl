// KHR_materials_volume: a material with a thickness bends the light that crosses it, and absorbs some.

// Beer (1852): each attenuationDistance leaves attenuationColor of the light.
vec3 leftByVolume(Surface s) {
    if (!hasVolume || s.attenuationDistance <= 0.0)
        return vec3(1.0);
    return pow(max(s.attenuationColor, 1e-30), vec3(s.thickness / s.attenuationDistance));
}

// An index below 1 is read as that of a bubble's surroundings. glTF's 0 stands for infinity.
float bendingIndex(Surface s) {
    return max(s.ior, 1.0 / max(s.ior, 1e-3));
}

// Snell's law: from the surface to where the camera's ray leaves the material, in the units of its thickness.
vec3 wayThrough(Surface s, float ior) {
    return hasVolume ? refract(-s.V, faceforward(s.N, -s.V, s.N), 1.0 / ior) * s.thickness : vec3(0.0);
}
