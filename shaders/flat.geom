// Flat shading: one colour for the triangle, from its centroid and its face normal.

#include "vertex_lighting.glsl"

layout(triangles) in;
layout(triangle_strip, max_vertices = 3) out;

in Varyings {
#include "varyings.glsl"
} corners[];

out Varyings {
#include "varyings.glsl"
} vertex;

#define MEAN(member) ((corners[0].member + corners[1].member + corners[2].member) / 3.0)

void main() {
    vec3 area = cross(corners[1].position - corners[0].position, corners[2].position - corners[0].position);
    vec3 face = faceforward(unit(area), MEAN(position) - cameraPosition, area);
    Point middle = Point(MEAN(position), face, MEAN(tangent), 0.0, MEAN(color), MEAN(uvs), vec3(0.0), vec3(0.0));
#ifdef POSED
    middle.restPosition = MEAN(restPosition);
    middle.restNormal = unit(cross(corners[1].restPosition - corners[0].restPosition, corners[2].restPosition - corners[0].restPosition));
    middle.restNormal *= sign(determinant(meshFromWorldNormal) * dot(face, area));
#endif
    vec3 ifBlack = litIfBlack(middle);
    vec3 ifWhite = litIfWhite(middle);
    vec3 bend = litBend(middle, ifBlack, ifWhite);
    for (int i = 0; i < 3; ++i) {
        vertex.position = corners[i].position;
        vertex.normal = face;
        vertex.planeOffset = 0.0;
        vertex.tangent = vec4(0.0);
        vertex.color = corners[i].color;
        vertex.uvs = corners[i].uvs;
#ifdef BAKED
        vertex.lightUv = corners[i].lightUv;
#endif
#ifdef POSED
        vertex.restPosition = corners[i].restPosition;
        vertex.restNormal = middle.restNormal;
#endif
        vertex.litIfBlack = ifBlack;
        vertex.litIfWhite = ifWhite;
        vertex.litBend = bend;
        gl_Position = gl_in[i].gl_Position;
        EmitVertex();
    }
    EndPrimitive();
}
