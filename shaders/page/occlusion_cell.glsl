// One cell of the picture that shaders/occlusion.glsl reads.
uniform mat3 occlusionFromNormal;

vec4 occlusionCell(float open, vec3 position, vec3 normal) {
    return vec4(open, (occlusionFromNormal * position).z, (occlusionFromNormal * normal).xy);
}
