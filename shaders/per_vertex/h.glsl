// In the vertex shader
vec3 atVertex(vec3 N, vec3 L, vec3 V) {
    vec3 H = unit(L + V);
    return H;
}
