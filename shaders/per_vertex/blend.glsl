// R, V or H from the vertices, for each of the first four lights.

#ifdef PER_VERTEX
#if PER_VERTEX == 1
#include "per_vertex/r.glsl"
#elif PER_VERTEX == 2
#include "per_vertex/v.glsl"
#else
#include "per_vertex/h.glsl"
#endif

mat4x3 blendedVectors; // at this pixel

mat4x3 vertexVectors(vec3 position, vec3 N, vec3 eye) {
#define VECTOR_OF(index) atVertex(N, arrival(lights[index], lights[index].type, position).L, unit(eye - position))
    return mat4x3(VECTOR_OF(0), VECTOR_OF(1), VECTOR_OF(2), VECTOR_OF(3));
}

// The models find R and H from V, so they are given the V that leads them to the blended one.
Surface withBlended(Surface s, int index, vec3 L) {
    vec3 blended = unit(blendedVectors * vec4(equal(ivec4(index), ivec4(0, 1, 2, 3))));
    vec3 R = reflect(-L, s.N);
    if (index < 4)
        s.V = PER_VERTEX == 1 ? reflect(reflect(s.V, unit(R + blended)), R) : PER_VERTEX == 2 ? blended : reflect(-L, blended);
    return s;
}
#else
Surface withBlended(Surface s, int index, vec3 L) {
    return s;
}
#endif
