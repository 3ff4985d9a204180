// The mesh's attributes as a user's program may ask for them. `into` leads from the mesh to the space that it wants.

#include "srgb.glsl"

layout(location = 0) in vec3 lbMeshPosition;
layout(location = 1) in vec3 lbMeshNormal;
layout(location = 2) in vec4 lbMeshTangent;
layout(location = 3) in vec4 lbMeshColor;
layout(location = 4) in vec2 lbMeshUv0;
layout(location = 5) in vec2 lbMeshUv1;
layout(location = 7) in vec3 lbMeshFaceNormal;
layout(location = 8) in vec3 lbMeshFaceCenter;
layout(location = 9) in vec4 lbMeshFaceColor;

uniform mat4 lbWorldFromMesh, lbViewFromMesh;
uniform mat3 lbPlaceFromUv;   // the tiling of the material's maps, and Direct3D's V, which points down
uniform vec4 lbMaterialColor;
uniform bool lbHasTangents, lbHasUvs, lbHasSecondUvs, lbHasColors;
uniform bool lbMapsOnSecondUvs;
uniform bool lbEncodesColors; // they are linear, and the program gets sRGB

vec3 lbUnit(vec3 vector) {
    return vector * inversesqrt(max(dot(vector, vector), 1e-30));
}

vec4 lbAsNormal(mat4 into, vec3 normal) {
    return vec4(lbUnit(transpose(inverse(mat3(into))) * normal), 0.0);
}

// Without UVs it circles the Y axis, as the built-in models' does.
vec4 lbTangentOnMesh() {
    if (lbHasTangents && lbMeshTangent.w != 0.0)
        return lbMeshTangent;
    vec3 around = cross(vec3(0.0, 1.0, 0.0), lbMeshNormal);
    return vec4(dot(around, around) > 1e-10 ? around : vec3(1.0, 0.0, 0.0), 1.0);
}

vec4 lbPlaceOf(vec2 uv) {
    return vec4((lbPlaceFromUv * vec3(lbHasUvs ? uv : lbMeshPosition.xy, 1.0)).xy, 0.0, 1.0);
}

vec4 lbPosition(mat4 into) {
    return into * vec4(lbMeshPosition, 1.0);
}

vec4 lbFaceCenter(mat4 into) {
    return into * vec4(lbMeshFaceCenter, 1.0);
}

vec4 lbNormal(mat4 into) {
    return lbAsNormal(into, lbMeshNormal);
}

vec4 lbFaceNormal(mat4 into) {
    return lbAsNormal(into, lbMeshFaceNormal);
}

vec4 lbTangent(mat4 into) {
    vec4 tangent = lbTangentOnMesh();
    return vec4(lbUnit(mat3(into) * tangent.xyz), sign(tangent.w * determinant(mat3(into))));
}

vec4 lbBitangent(mat4 into) {
    vec4 tangent = lbTangentOnMesh();
    return vec4(lbUnit(mat3(into) * cross(lbMeshNormal, tangent.xyz) * sign(tangent.w)), 0.0);
}

vec4 lbUv2() {
    return lbPlaceOf(lbHasSecondUvs ? lbMeshUv1 : lbMeshUv0);
}

vec4 lbUv() {
    return lbMapsOnSecondUvs ? lbUv2() : lbPlaceOf(lbMeshUv0);
}

vec4 lbAsColor(vec4 stored) {
    vec4 color = lbHasColors ? stored : vec4(1.0);
    return lbEncodesColors ? vec4(srgbFromLinear(color.rgb), color.a) : color;
}

vec4 lbColor(vec4 factor) {
    return factor * lbAsColor(lbMeshColor);
}

vec4 lbFaceColor(vec4 factor) {
    return factor * lbAsColor(lbMeshFaceColor);
}
