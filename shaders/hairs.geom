// A short line along each vertex normal, or along the face normal from the centroid.

#include "surface.glsl"

layout(triangles) in;
layout(line_strip, max_vertices = 6) out;

in Varyings {
#include "varyings.glsl"
} corners[];

uniform mat4 clipFromWorld;
uniform float faceSide; // 0 for vertex normals; -1 if the model is mirrored

void hair(vec3 root, vec3 normal) {
    const float hairLength = 0.14;
    gl_Position = clipFromWorld * vec4(root, 1.0);
    EmitVertex();
    gl_Position = clipFromWorld * vec4(root + hairLength * normal, 1.0);
    EmitVertex();
    EndPrimitive();
}

void main() {
    vec3 a = corners[0].position, b = corners[1].position, c = corners[2].position;
    if (faceSide != 0.0)
        hair((a + b + c) / 3.0, faceSide * unit(cross(unit(b - a), unit(c - a))));
    else
        for (int i = 0; i < 3; ++i)
            hair(corners[i].position, corners[i].normal);
}
