#include "snapping.glsl"
#include "srgb.glsl"
#include "material.glsl"
#if defined(LIGHTS_VERTICES) || defined(PER_VERTEX) // Even unused, it would double the time of compiling.
#include "vertex_lighting.glsl"
#endif

layout(location = 0) in vec3 meshPosition;
layout(location = 1) in vec3 meshNormal;
layout(location = 2) in vec4 meshTangent;
layout(location = 3) in vec4 meshColor;
layout(location = 4) in vec2 meshUv0;
layout(location = 5) in vec2 meshUv1;
layout(location = 6) in vec2 meshLightUv;
layout(location = 10) in vec3 meshRestPosition;
layout(location = 11) in vec3 meshRestNormal;

uniform mat4 worldFromMesh;
uniform mat3 worldFromNormal; // the inverse transpose, which keeps normals upright under any scale
uniform vec3 normalShift;     // 0, except under the mistake of taking normals for points
uniform mat4 clipFromWorld;
uniform float side;           // -1 while the back faces are drawn

out Varyings {
#include "varyings.glsl"
} vertex;

vec4 vertexColor() {
    if (!hasVertexColors)
        return vec4(1.0);
    return decodesVertexColors ? vec4(linearFromSrgb(meshColor.rgb), meshColor.a) : meshColor;
}

void main() {
    vertex.position = (worldFromMesh * vec4(meshPosition, 1.0)).xyz;
    vertex.normal = unit(worldFromNormal * meshNormal + normalShift);
    vertex.planeOffset = dot(vertex.position, vertex.normal);
    vertex.tangent = hasTangents ? vec4(mat3(worldFromMesh) * meshTangent.xyz, meshTangent.w * determinant(worldFromNormal)) : vec4(0.0);
    vertex.color = vertexColor();
    vertex.uvs = vec4(meshUv0, meshUv1);
#ifdef PER_VERTEX
    vertex.vectors = vertexVectors(vertex.position, vertex.normal, cameraPosition);
#endif
#ifdef BAKED
    vertex.lightUv = meshLightUv;
#endif
#ifdef POSED
    vertex.restPosition = meshRestPosition;
    vertex.restNormal = meshRestNormal;
#endif
    vertex.litIfBlack = vertex.litIfWhite = vertex.litBend = vec3(0.0);
#ifdef LIGHTS_VERTICES
    Point p = Point(vertex.position, side * vertex.normal, vertex.tangent, 0.0, vertex.color, vertex.uvs,
                    meshRestPosition, side * meshRestNormal);
    vertex.litIfBlack = litIfBlack(p);
    vertex.litIfWhite = litIfWhite(p);
    vertex.litBend = litBend(p, vertex.litIfBlack, vertex.litIfWhite);
#endif
#ifdef BAKED_VALUE
    gl_Position = clipFromWorld * vec4(meshLightUv, 0.0, 1.0); // see laid_flat.frag
#else
    gl_Position = snapped(clipFromWorld * vec4(vertex.position, 1.0));
#endif
}
