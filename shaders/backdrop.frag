// What lies behind the model: the environment and the ground. Seen from above, the ground can never hide the model.

#include "lighting.glsl"
#include "luminance.glsl"
#include "material.glsl"

in vec2 screen;
out vec4 result;

uniform mat3 rayFromScreen, originFromScreen, skyFromScreen;
uniform vec4 frameFromScreen; // scale and offset, to the whole picture from -1 to 1
uniform sampler2D panorama;
uniform float blur;
uniform float groundHeight;
uniform vec3 groundColor;
uniform float shadowOpacity;
uniform float groundReflection;
uniform sampler2D mirrored;
uniform vec3 bakedFromWorld; // the offset in x and z, and the scale
uniform vec3 openGround;     // what its light map would hold with nothing on it

vec4 sky(vec3 ray) {
    if (!showsEnvironment)
        return vec4(0.0);
    return vec4(blursEnvironment ? blurredRadiance(ray, blur) : environmentIntensity * textureLod(panorama, panoramaPlace(ray), 0.0).rgb, 1.0);
}

vec3 withNothingOnIt(Surface s) {
    s.baked = vec4(openGround, 1.0);
    return shade(s, false).diffuse;
}

// The share of its light that the ground has lost. Under a panel that passes 0 in some samples, and averages out.
float groundShadow(Surface s, vec3 lit) {
    float unshadowed = luminanceOf(withNothingOnIt(s));
    float lost = unshadowed > 0.0 ? 1.0 - luminanceOf(lit) / unshadowed : 0.0;
    return abs(lost) < 1e-5 ? 0.0 : shadowOpacity * lost;
}

// A transparent picture is laid on a page, where a shadow that its frame cuts off would show as a box.
float awayFromFrame() {
    vec2 inside = smoothstep(0.02, 0.25, 1.0 - abs(screen * frameFromScreen.xy + frameFromScreen.zw));
    return transparent ? inside.x * inside.y : 1.0;
}

vec4 ground(vec3 origin, vec3 ray) {
    const vec3 up = vec3(0.0, 1.0, 0.0);
    const float fadeStart = 2.5, fadeEnd = 8.0; // in radii of all objects
    vec3 position = origin + ray * (groundHeight - origin.y) / min(ray.y, -1e-6);
    float presence = origin.y > groundHeight ? 1.0 - smoothstep(fadeStart, fadeEnd, length(position.xz)) : 0.0;
    Surface s = surfaceAt(barePoint(position, up), up, NO_MAPS);
    s.occlusion = 1.0;
    s.Ka = s.Kd = groundKind == SOLID ? groundColor : vec3(1.0);
#ifdef BAKED
    vec2 lightUv = groundPlace(bakedFromWorld.xy + bakedFromWorld.z * position.xz);
    readLightMap(s, lightUv, vec2(0.0), true);
    if (showsLightMap)
        return vec4(bakedView(s, lightUv), 1.0) * presence;
#endif
    vec3 lit = shade(s, true).diffuse;
    vec4 matte = groundKind == SOLID ? vec4(weakensShadow ? mix(withNothingOnIt(s), lit, shadowOpacity) : lit, 1.0) : vec4(0.0, 0.0, 0.0, groundShadow(s, lit));
    vec4 image = isGlossy ? groundReflection * texelFetch(mirrored, ivec2(gl_FragCoord.xy), 0) : vec4(0.0);
    return (image + matte * (1.0 - image.a)) * presence * (groundKind == SOLID ? 1.0 : awayFromFrame());
}

void main() {
    vec3 place = vec3(screen, 1.0);
    vec4 below = groundKind == NO_GROUND ? vec4(0.0) : ground(originFromScreen * place, normalize(rayFromScreen * place));
    result = below + sky(normalize(skyFromScreen * place)) * (1.0 - below.a);
}
