// Light from all around. In a baked picture, the light map takes the place of all that is matte.

#include "light_map.glsl"
#include "sun.glsl"

uniform vec3 ambientLight; // the scene's plus every light's

// E(N)/π. A light map is for the smooth normal, so the environment tells what a normal map changes.
vec3 matteAround(Surface s, float open) {
    if (isBaked)
        return s.baked.rgb + (hasEnvironment ? open * (matteRadiance(s.N) - matteRadiance(s.smoothNormal)) : vec3(0.0));
    return open * matteRadiance(s.N);
}

// What a light map already holds of a source that addSource() adds.
vec3 bakedShareOf(Surface s, Light source, float open, vec3 visible) {
    if (!isBaked)
        return vec3(0.0);
    return source.color * discCosine(dot(s.smoothNormal, -source.direction), source.angularRadius) * (sunApart ? visible : visible - open);
}

// What a highlight mirrors. Where the sky is hidden, the baked light stands in for what hides it.
vec3 mirroredAround(Surface s, vec3 sky, float open) {
    if (isBaked)
        return open * ((hasEnvironment ? sky : vec3(0.0)) + ambientLight) + (1.0 - open) * s.baked.rgb;
    return open * sky;
}
