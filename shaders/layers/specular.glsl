// KHR_materials_ior and KHR_materials_specular: how much the part that is not metal reflects.

struct Fresnel {
    vec3 dielectric;
    vec3 metal;
    float entering; // what the dielectric leaves for all that lies below it
};

float largest(vec3 color) {
    return max(color.r, max(color.g, color.b));
}

// Fresnel (1823), head on.
vec3 reflectanceBetween(vec3 inner, float outer) {
    vec3 amplitude = (inner - outer) / (inner + outer);
    return amplitude * amplitude;
}

vec3 dielectricF0(Surface s) {
    return hasSpecular ? min(reflectanceBetween(vec3(s.ior), 1.0) * s.specularTint, 1.0) : vec3(0.04);
}

// Snell's law. Glass reflects as much from inside as it does of the same ray outside, and all where there is no such ray.
float outerCosine(Surface s, float VdotH) {
    return s.indexBeyond < 1.0 ? sqrt(max(1.0 - (1.0 - VdotH * VdotH) / (s.indexBeyond * s.indexBeyond), 0.0)) : VdotH;
}

Fresnel baseFresnel(Surface s, float VdotH) {
    vec3 dielectric = s.specularWeight * schlick(dielectricF0(s), outerCosine(s, VdotH));
    return Fresnel(dielectric, schlick(s.T * s.Kd, VdotH), 1.0 - largest(dielectric));
}
