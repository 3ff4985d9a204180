// With stand_in.frag, it draws a part whose own shader is not ready yet.

layout(location = 0) in vec3 meshPosition;
layout(location = 1) in vec3 meshNormal;

uniform mat4 worldFromMesh;
uniform mat3 worldFromNormal;
uniform mat4 clipFromWorld;

out vec3 position;
out vec3 normal;

void main() {
    position = (worldFromMesh * vec4(meshPosition, 1.0)).xyz;
    normal = worldFromNormal * meshNormal;
    gl_Position = clipFromWorld * vec4(position, 1.0);
}
