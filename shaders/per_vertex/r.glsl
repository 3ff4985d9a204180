// In the vertex shader
vec3 atVertex(vec3 N, vec3 L, vec3 V) {
    vec3 R = 2.0 * dot(N, L) * N - L;
    return R;
}
