// Lighting that is computed before the pixel, while the colour texture is still read per pixel.
// Colour is linear in the texture, so it is found for a black and a white texel; the pixel mixes the two.
// Only a metal's tinted highlight has the texture in it twice. A grey texel then tells how far the line bends.

#include "lighting.glsl"
#include "overlays.glsl"

vec3 litWithTexture(Point p, vec3 textureColor) {
    Surface s = surfaceAtVertex(p, textureColor);
    Reflected sum = isBaked ? withLights(Reflected(vec3(0.0), vec3(0.0)), s, true) : shade(s); // see mesh.frag
    return interpolation == MIXED ? sum.diffuse : sum.diffuse + sum.specular;
}

vec3 litIfWhite(Point p) {
    return litWithTexture(p, vec3(1.0));
}

vec3 litIfBlack(Point p) {
    return hasDiffuseMap || isOverlaid ? litWithTexture(p, vec3(0.0)) : vec3(0.0);
}

vec3 litBend(Point p, vec3 ifBlack, vec3 ifWhite) {
    return (hasDiffuseMap || isOverlaid) && textureTintsSpecular ? 4.0 * litWithTexture(p, vec3(0.5)) - 2.0 * (ifBlack + ifWhite) : vec3(0.0);
}
