// The environment as one face of a cube map, or as a panorama, for a user's program.

#include "srgb.glsl"

uniform sampler2D panorama;
uniform float level;
uniform float intensity;
uniform mat3 environmentFromWorld;
uniform mat3 directionFromScreen; // of a cube's face
uniform bool isCube, encodes;
uniform float upSign;

in vec2 screen;
out vec4 result;

void main() {
    const float PI = 3.14159265;
    vec2 angles = screen * vec2(PI, 0.5 * PI * upSign);
    vec3 around = vec3(cos(angles.y) * sin(angles.x), sin(angles.y), -cos(angles.y) * cos(angles.x));
    vec3 d = environmentFromWorld * (isCube ? normalize(directionFromScreen * vec3(screen, 1.0)) : around);
    vec2 place = vec2(0.5 + atan(d.x, 1e-20 - d.z) / (2.0 * PI), acos(clamp(d.y, -1.0, 1.0)) / PI);
    vec3 radiance = min(intensity * textureLod(panorama, place, level).rgb, 60000.0);
    result = vec4(encodes ? srgbFromLinear(radiance) : radiance, 1.0);
}
