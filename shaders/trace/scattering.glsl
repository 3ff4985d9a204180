// What a surface passes on from one direction: π·f·|N·L|. It is reflection(), and what only paths can add to that.

#include "lighting.glsl"
#include "trace/facets.glsl"

Facets baseFacets(Surface s) {
#ifdef LAYERED
    return facetsAround(s.N, s.grain, hasAnisotropy ? grainSlopes(s) : vec2(highlightSlope(s)));
#else
    return facetsAround(s.N, s.tangent, vec2(highlightSlope(s)));
#endif
}

#ifdef LAYERED
// What white anisotropic facets reflect at the first bounce.
float albedoOfStretched(Surface s) {
    const int count = 34;
    Facets facets = baseFacets(s);
    vec3 v = s.V * facets.frame;
    float sum = 0.0;
    for (int i = 0; i < count; ++i) {
        float turn = 2.0 * PI * 0.618034 * float(i);
        vec3 L = reflect(-s.V, drawnFacet(facets, s.V, vec2(cos(turn), sin(turn)), (float(i) + 0.5) / float(count)));
        sum += facetsInSight(s, L) * max(dot(s.N, L), 0.0);
    }
    return clamp(2.0 * (v.z + length(v * vec3(facets.alpha, 1.0))) * sum / float(count), 0.01, 1.0);
}

// Light crosses solid glass in two places, and takes its colour once.
Surface halfTinted(Surface s) {
    s.T = isSolidGlass ? sqrt(max(s.T, 0.0)) : s.T;
    s.Kd = isSolidGlass ? sqrt(max(s.Kd, 0.0)) : s.Kd;
    return s;
}

// In solid glass, light that a facet sends to the wrong side of the surface would meet other facets, which lose none
// of it. It is taken to leave in the mirrored direction, so each of these two is also asked about that.

// All that a facet does not reflect goes on, also where other facets are in its way.
vec3 refraction(Surface s, vec3 L) {
    float VdotH = abs(dot(s.V, bendingFacet(s.V, L, s.indexBeyond)));
    float entering = (1.0 - s.metallic) * underFilm(s, baseFresnel(s, VdotH), VdotH).entering;
    return leftByCoat(s) * leftBySheen(s) * entering * clearColor(halfTinted(s)) * PI * refractedDensity(baseFacets(s), s.V, L, s.indexBeyond);
}

// What the facets reflect, beyond the part that reflection() finds in sight of the light.
vec3 hiddenReflection(Surface s, vec3 L) {
    vec3 H = unit(s.V + L);
    float VdotH = clamp(dot(s.V, H), 0.0, 1.0);
    float inSight = max(dot(s.N, L), 0.0) * facetsAlong(s, H) * facetsInSight(s, L);
    return leftByCoat(s) * leftBySheen(s) * (1.0 - s.metallic) * clearShare(s) * underFilm(s, baseFresnel(s, VdotH), VdotH).dielectric
         * PI * max(mirroredDensity(baseFacets(s), s.V, L) - inSight, 0.0);
}
#endif

// The share of the matte light that leaves where it arrives. src/trace/subsurface.cpp follows the rest.
float stayingShare(Surface s) {
#ifdef SCATTERS
    return 1.0 - s.subsurface;
#else
    return 1.0;
#endif
}

// Under the scene's lights.
Reflected scattering(Surface s, vec3 L) {
    Reflected share = gatedReflection(s, L);
#ifdef LAYERED
    if (isSolidGlass && dot(s.N, L) <= 0.0) // reflection() takes glass for a thin wall
        share.specular = refraction(s, L) + refraction(s, reflect(L, s.N));
    else if (isSolidGlass)
        share.specular += hiddenReflection(s, L) + hiddenReflection(s, reflect(L, s.N));
#endif
    return Reflected(share.diffuse * (dot(s.N, L) > 0.0 ? stayingShare(s) : 1.0), share.specular * (textureTintsSpecular ? s.T : vec3(1.0)));
}

Reflected underEvenLight(Surface s, bool front) {
    Gathered lit = Gathered(vec3(front), vec3(0.0), vec3(0.0));
#ifdef LAYERED
    if (hasUnlit)
        return Reflected(vec3(0.0), vec3(0.0));
    return reflectedOf(s, LayersGathered(lit, lit, vec3(0.0), vec3(!front)));
#else
    return reflectedOf(s, lit);
#endif
}

// The share of an even light on one side that leaves as a matte surface's would.
vec3 matteShare(Surface s, bool front) {
    Reflected share = underEvenLight(s, front);
    return share.diffuse * (front ? stayingShare(s) : 1.0) + share.specular;
}

// The share that goes inside. It takes the surface's colour only there, up to white.
vec3 insideShare(Surface s) {
#ifdef SCATTERS
    vec3 beyondWhite = max(s.T * s.Kd, 1.0);
    s.T = s.Kd = vec3(1.0);
    return s.subsurface * underEvenLight(s, true).diffuse * beyondWhite;
#else
    return vec3(0.0);
#endif
}

// Under all other light, pbr gives back what its facets lose, as it does under an environment.
vec3 compensated(Surface s, vec3 L, Reflected share) {
    if (!compensates)
        return share.diffuse + share.specular;
    float NdotL = dot(s.N, L);
    return NdotL > 0.0 ? share.specular + matteShare(s, true) * NdotL
                       : share.specular / dot(ggxAlbedo(s), vec2(1.0)) - matteShare(s, false) * NdotL;
}
