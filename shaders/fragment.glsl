// What every fragment shader of the mesh starts from.

#include "light_map.glsl"
#include "normal_maps.glsl"
#include "overlays.glsl"

#if defined(PROBES) || defined(TRACED) // They fill these in themselves.
struct Varyings {
#include "varyings.glsl"
};
Varyings fragment;
#ifdef PROBES
uniform bool frontFacing;
#else
bool frontFacing;
#endif
#else
in Varyings {
#include "varyings.glsl"
} fragment;
#ifdef BAKED_VALUE
const bool frontFacing = true;
#else
#define frontFacing gl_FrontFacing
#endif
#endif

float fragmentSide() {
    if (!hasFaces) // points and lines have no back, so they are lit on the side that is seen
        return dot(fragment.normal, cameraPosition - fragment.position) < 0.0 ? -1.0 : 1.0;
    return interpolation == FLAT || frontFacing ? 1.0 : -1.0;
}

vec3 seenNormal() {
    if (faceted && interpolation != FLAT)
        return unit(cross(unit(dFdx(fragment.position)), unit(dFdy(fragment.position))));
    return fragmentSide() * (mistakeNoRenormalize ? fragment.normal : unit(fragment.normal));
}

#ifdef POSED
vec3 seenRestNormal() {
    if (faceted && interpolation != FLAT)
        return sign(determinant(meshFromWorldNormal)) * cross(unit(dFdx(fragment.restPosition)), unit(dFdy(fragment.restPosition)));
    return fragmentSide() * fragment.restNormal;
}
#endif

Point fragmentPoint() {
    // Hanika (2021): how far the corners' tangent planes lie above the triangle here.
    float bulge = fragmentSide() * (fragment.planeOffset - dot(fragment.position, fragment.normal));
    Point p = Point(fragment.position, seenNormal(), hasTangents ? fragment.tangent : vec4(0.0), max(bulge, 0.0),
                    hasVertexColors ? fragment.color : vec4(1.0), fragment.uvs, vec3(0.0), vec3(0.0));
#ifdef POSED
    p.restPosition = fragment.restPosition;
    p.restNormal = seenRestNormal();
#endif
    return p;
}

vec3 fragmentNormal(Point p) {
    if (!hasNormalMap && !hasBumpMap)
        return p.normal;
    return mappedNormal(p, fragmentSide(), OF_MATERIAL, hasNormalMap ? uvOf(normalMap, p) : uvOf(bumpMap, p));
}

Surface fragmentSurface(Point p, vec3 textureColor) {
    Surface s = surfaceAt(p, fragmentNormal(p), texelsAt(p, textureColor));
    s = withOverlays(s, p, fragmentSide(), true);
#ifdef LAYERED
    if (hasClearcoatNormalMap)
        s.coatN = mappedNormal(p, fragmentSide(), OF_COAT, uvOf(clearcoatNormalMap, p));
#endif
#ifdef BAKED
    readLightMap(s, fragment.lightUv, uvStepToCamera(s, fragment.lightUv), frontFacing);
#endif
    return s;
}

// How much of the pixel the surface covers. Discards what a mask cuts away.
float coverage(Point p) {
    if (alphaMode == MASK && sharpAlphaAt(p) < material.alphaCutoff)
        discard;
    return alphaMode == BLEND ? clamp(alphaAt(p), 0.0, 1.0) : 1.0;
}
