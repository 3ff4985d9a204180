// In the vertex shader
vec3 atVertex(vec3 N, vec3 L, vec3 V) {
    return V; // normalize(camera - position)
}
