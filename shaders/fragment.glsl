// What every fragment shader of the mesh starts from.

#include "maps.glsl"

in Varyings {
#include "varyings.glsl"
} fragment;

Point fragmentPoint() {
    vec3 N = unit(fragment.normal);
    if (!hasFaces) // points and lines have no back, so they are lit on the side that is seen
        N = faceforward(N, fragment.position - cameraPosition, N);
    else if (interpolation != FLAT && !gl_FrontFacing)
        N = -N;
    return Point(fragment.position, N, hasVertexColors ? fragment.color : vec4(1.0), fragment.uvs);
}

// How much of the pixel the surface covers. Discards what a mask cuts away.
float coverage(Point p) {
    if (alphaMode == MASK && alphaAt(p) < material.alphaCutoff)
        discard;
    return alphaMode == BLEND ? clamp(alphaAt(p), 0.0, 1.0) : 1.0;
}
