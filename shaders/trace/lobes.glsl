// Where a path goes next. reflection() cannot say, so directions come from a mix of lobes that is fitted to the
// material's values. A bad fit adds noise, and never changes the mean.

#include "luminance.glsl"
#include "trace/scattering.glsl"

struct Lobes {
    float glossy, coat, clear, behind, inside, matte; // how often each is drawn
    Facets base, onCoat;
    vec3 albedo; // roughly, for the denoiser
};

Lobes lobesOf(Surface s) {
    vec3 matte = matteShare(s, true), glossy = highlightAlbedo(s), clear = vec3(0.0), behind = vec3(0.0);
    float coat = 0.0;
    Facets onCoat = baseFacets(s);
#ifdef LAYERED
    Fresnel first, later;
    baseAlbedo(s, first, later);
    glossy = leftByCoat(s) * mix(first.dielectric, first.metal, s.metallic);
    clear = passedShare(halfTinted(s));
    if (isSolidGlass) { // from inside, a flat ray is mirrored whole, unless it meets a steep facet
        float passing = mix(baseFresnel(s, dot(s.N, s.V)).entering, 0.6, min(s.roughness, 0.7));
        glossy = mix(vec3(1.0 - passing), glossy, s.metallic);
        clear = (1.0 - s.metallic) * passing * clearColor(halfTinted(s));
    }
    matte += hasSheen ? 0.5 * s.sheen : vec3(0.0);
    behind = hasDiffuseTransmission ? matteShare(s, false) : vec3(0.0);
    coat = coatReflectance(s);
    onCoat = facetsAround(s.coatN, s.tangent, vec2(slopeOf(s.clearcoatRoughness)));
#endif
    #ifdef WHOLE_BRDF // it may have a far sharper highlight than the material's values say
    coat = environmentLobe == NO_LOBE ? 0.0 : 0.02 + 0.25 * luminanceOf(glossy);
    onCoat = facetsAround(s.N, s.tangent, vec2(0.2 * highlightSlope(s)));
#endif
    const float highlightsWorth = 2.0; // they show light that varies more
    vec4 often = max(vec4(highlightsWorth * luminanceOf(glossy), highlightsWorth * coat, luminanceOf(clear), luminanceOf(behind)), 0.0);
    vec3 scattered = insideShare(s) * min(s.T * s.Kd, 1.0);
    float inside = max(luminanceOf(scattered), 0.25 * luminanceOf(insideShare(s))); // even black is clear where it is thin
    float others = dot(often, vec4(1.0)) + inside;
    float wide = max(luminanceOf(matte), isCustom ? max(0.5 * others, 0.1) : 1e-6);
    often /= wide + others;
    return Lobes(often.x, often.y, often.z, often.w, inside / (wide + others), wide / (wide + others), baseFacets(s), onCoat,
                 matte + glossy + clear + behind + coat + scattered);
}

#ifdef LAYERED
// Inside frosted glass one facet mirrors a ray whole and the next lets it out, so the facet must decide.
bool facetsDecide(Surface s) {
    return isSolidGlass && s.roughness > 0.05;
}

// How often solid glass mirrors at the facet H, and how often it refracts.
vec2 glassLobesAt(Lobes lobes, Surface s, vec3 H) {
    float passing = 0.95 * (1.0 - s.metallic) * clamp(baseFresnel(s, min(abs(dot(s.V, H)), 1.0)).entering, 0.0, 1.0);
    return facetsDecide(s) ? (lobes.glossy + lobes.clear) * vec2(1.0 - passing, passing) : vec2(lobes.glossy, lobes.clear);
}

float glassDensity(Lobes lobes, Surface s, vec3 L, bool isMirrored) {
    return isMirrored ? glassLobesAt(lobes, s, unit(s.V + L)).x * mirroredDensity(lobes.base, s.V, L)
                      : glassLobesAt(lobes, s, bendingFacet(s.V, L, s.indexBeyond)).y * refractedDensity(lobes.base, s.V, L, s.indexBeyond);
}

// Both lobes are folded back at the surface.
float foldedDensity(Lobes lobes, Surface s, vec3 L) {
    return glassDensity(lobes, s, L, dot(s.N, L) > 0.0) + glassDensity(lobes, s, reflect(L, s.N), dot(s.N, L) > 0.0);
}
#endif

// How often L is drawn, per steradian.
float densityOf(Lobes lobes, Surface s, vec3 L) {
    float NdotL = dot(s.N, L);
    float density = (NdotL > 0.0 ? lobes.matte : -lobes.behind) * NdotL / PI;
    if (environmentLobe != NO_LOBE && !isSolidGlass)
        density += lobes.glossy * mirroredDensity(lobes.base, s.V, L);
#ifdef WHOLE_BRDF
    density += lobes.coat * mirroredDensity(lobes.onCoat, s.V, L);
#endif
#ifdef LAYERED
    if (hasClearcoat)
        density += lobes.coat * mirroredDensity(lobes.onCoat, s.V, L);
    if (hasTransmission)
        density += isSolidGlass ? foldedDensity(lobes, s, L) : lobes.clear * mirroredDensity(lobes.base, s.V, reflect(L, s.N));
#endif
    return density;
}

// Whether u, from 0 to 1, falls into the next share. It is then stretched to run from 0 to 1 within that.
bool picks(float share, float u, inout float start, inout float within) {
    bool isIn = u >= start && u < start + share;
    within = isIn ? (u - start) / share : within;
    start += share;
    return isIn;
}

bool goesInside(Lobes lobes, vec2 u) {
    float start = lobes.glossy + lobes.coat + lobes.clear + lobes.behind;
    return u.y >= start && u.y < start + lobes.inside;
}

// Of no length where a facet lets nothing through.
vec3 drawnDirection(Lobes lobes, Surface s, vec2 u) {
    float start = 0.0, within = 1.0 - min((1.0 - u.y) / lobes.matte, 1.0);
    bool glossy = picks(lobes.glossy, u.y, start, within);
    bool coat = picks(lobes.coat, u.y, start, within);
    bool clear = picks(lobes.clear, u.y, start, within);
    bool behind = picks(lobes.behind, u.y, start, within);
    within = clamp(within, 0.0, 1.0);
    vec2 around = vec2(cos(2.0 * PI * u.x), sin(2.0 * PI * u.x));

    vec3 wide = lobes.base.frame * vec3(sqrt(within) * around, sqrt(1.0 - within) * (behind ? -1.0 : 1.0));
    if (environmentLobe == NO_LOBE)
        return unit(wide);
    vec3 H = drawnFacet(coat ? lobes.onCoat : lobes.base, s.V, around, within);
    vec3 L = reflect(-s.V, H);
#ifdef LAYERED
    if (facetsDecide(s) && (glossy || clear)) {
        glossy = fract(4096.0 * u.x) * (lobes.glossy + lobes.clear) < glassLobesAt(lobes, s, H).x; // its last digits are random
        clear = !glossy;
    }
    if (clear)
        L = isSolidGlass ? refract(-s.V, H, 1.0 / s.indexBeyond) : reflect(L, s.N);
    if (isSolidGlass && (glossy ? dot(s.N, L) < 0.0 : clear && dot(s.N, L) > 0.0))
        L = reflect(L, s.N);
#endif
    return unit(glossy || coat || clear ? L : wide);
}
