// What lies behind the model: the environment and the ground. Seen from above, the ground can never hide the model.

#include "lighting.glsl"
#include "material.glsl"

in vec2 screen;
out vec4 result;

uniform mat3 rayFromScreen;
uniform sampler2D panorama;
uniform float blur;
uniform float groundHeight;
uniform vec3 groundColor;

vec4 sky(vec3 ray) {
    if (!showsEnvironment)
        return vec4(0.0);
    return vec4(blursEnvironment ? blurredRadiance(ray, blur) : environmentIntensity * textureLod(panorama, panoramaPlace(ray), 0.0).rgb, 1.0);
}

vec4 ground(vec3 ray) {
    const vec3 up = vec3(0.0, 1.0, 0.0);
    const float fadeStart = 2.5, fadeEnd = 8.0; // in radii of the model
    vec3 position = cameraPosition + ray * (groundHeight - cameraPosition.y) / min(ray.y, -1e-6);
    float presence = cameraPosition.y > groundHeight ? 1.0 - smoothstep(fadeStart, fadeEnd, length(position.xz)) : 0.0;
    Surface s = surfaceAt(barePoint(position, up), up, NO_MAPS);
    s.occlusion = 1.0;
    s.Ka = s.Kd = groundKind == SOLID ? groundColor : vec3(1.0);
    vec3 lit = shade(s, true).diffuse;
    if (groundKind == SOLID)
        return vec4(lit, 1.0) * presence;
    const vec3 luminance = vec3(0.2126, 0.7152, 0.0722);
    float unshadowed = dot(shade(s, false).diffuse, luminance);
    return vec4(0.0, 0.0, 0.0, presence * (unshadowed > 0.0 ? 1.0 - dot(lit, luminance) / unshadowed : 0.0));
}

void main() {
    vec3 ray = normalize(rayFromScreen * vec3(screen, 1.0));
    vec4 below = groundKind == NO_GROUND ? vec4(0.0) : ground(ray);
    result = below + sky(ray) * (1.0 - below.a);
}
