// KHR_materials_unlit: the colour as it is. shade() then adds no light.

vec3 emitted(Surface s) {
    return hasUnlit ? s.T * s.Kd : leftByCoat(s) * s.Ke;
}
