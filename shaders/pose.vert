// Puts a mesh into a pose: morph targets first, then linear blend skinning. Its outputs are kept in a buffer, from which
// all other shaders draw. src/geometry/skin.cpp does the same for the rays.

layout(location = 0) in vec3 bindPosition;
layout(location = 1) in vec3 bindNormal;
layout(location = 2) in vec4 bindTangent;
layout(location = 3) in ivec4 ranges; // of its influences, then of its shifts

uniform samplerBuffer influences; // a joint and its weight
uniform samplerBuffer shifts;     // of the position, with the morph target; then of the normal
uniform samplerBuffer joints;     // the columns of each matrix
uniform samplerBuffer weights;    // of the morph targets

out vec3 position;
out vec3 normal;
out vec4 tangent;

mat4x3 jointMatrix(int joint) {
    vec4 a = texelFetch(joints, 3 * joint), b = texelFetch(joints, 3 * joint + 1), c = texelFetch(joints, 3 * joint + 2);
    return mat4x3(a.xyz, vec3(a.w, b.xy), vec3(b.zw, c.x), c.yzw);
}

vec3 unitOrZero(vec3 v) {
    v /= max(max(abs(v.x), abs(v.y)), max(abs(v.z), 1e-30));
    return v * inversesqrt(max(dot(v, v), 1e-30));
}

void main() {
    vec3 P = bindPosition, N = bindNormal;
    for (int at = ranges.z; at < ranges.w; ++at) {
        vec4 shift = texelFetch(shifts, 2 * at);
        float weight = texelFetch(weights, int(shift.w)).r;
        P += weight * shift.xyz;
        N += weight * texelFetch(shifts, 2 * at + 1).xyz;
    }
    mat4x3 blend = mat4x3(ranges.x == ranges.y ? 1.0 : 0.0);
    for (int at = ranges.x; at < ranges.y; ++at) {
        vec2 influence = texelFetch(influences, at).rg;
        blend += influence.y * jointMatrix(int(influence.x));
    }
    // The inverse transpose, up to a positive factor.
    mat3 cofactors = mat3(cross(blend[1], blend[2]), cross(blend[2], blend[0]), cross(blend[0], blend[1]));
    position = blend * vec4(P, 1.0);
    normal = unitOrZero(cofactors * N) * (dot(cofactors[0], blend[0]) < 0.0 ? -1.0 : 1.0);
    tangent = vec4(unitOrZero(mat3(blend) * bindTangent.xyz), bindTangent.w);
    gl_Position = vec4(0.0);
}
