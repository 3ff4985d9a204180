// The ground's prepared occlusion. Its texels grow with the distance from the objects.
#include "page/occlusion_cell.glsl"
uniform sampler2D groundShares;
uniform mat4 tracedFromWorld; // to where the objects stood when it was traced
uniform mat3 rayFromScreen, originFromScreen;
uniform float groundHeight;
in vec2 screen;
out vec4 result;

void main() {
    vec3 origin = originFromScreen * vec3(screen, 1.0), ray = rayFromScreen * vec3(screen, 1.0);
    if (origin.y <= groundHeight || ray.y >= 0.0)
        discard;
    vec3 position = origin + ray * (groundHeight - origin.y) / ray.y;
    vec2 traced = (tracedFromWorld * vec4(position, 1.0)).xz;
    result = occlusionCell(textureLod(groundShares, 0.5 + traced / (1.0 + abs(traced)) / 1.64, 0.0).r, position, vec3(0.0, 1.0, 0.0));
}
