// The sum over all lights. Whichever stage the interpolation asks for calls shade().

#include "surface.glsl"
#include "microfacet.glsl"
#include "layers/all.glsl"
#include "mistakes.glsl"
#include "reflection.glsl"
#include "lights.glsl"
#include "occlusion.glsl"
#include "shadows.glsl"
#include "around.glsl"

uniform vec4 modelSphere;  // its centre and radius, which are not the world's where there are props

// Whether a term is part of what is shown.
float counts(int term) {
    return float(shown == SHOW_RESULT || shown == term);
}

// A light behind the surface adds nothing, unless the model or a classic mistake lets it.
Reflected gatedReflection(Surface s, vec3 L) {
#ifdef GUARDS_LOOPS
    lbAllTurns = 0;
#endif
#ifdef LAYERED
    if (hasUnlit)
        return Reflected(vec3(0.0), vec3(0.0));
#endif
    s.position = (s.position - modelSphere.xyz) / modelSphere.w;
    Reflected share = reflection(s, L);
#ifdef WHOLE_BRDF // what is negative or not a number counts as black
    share.diffuse = min(mix(vec3(0.0), share.diffuse, greaterThan(share.diffuse, vec3(0.0))), 1e9);
#endif
#ifndef LIGHTS_ALL_SIDES
    if (dot(s.N, L) <= 0.0)
        return Reflected(mistakeNoClamp ? share.diffuse : vec3(0.0), mistakeHighlightBehind ? share.specular : vec3(0.0));
#endif
    return share;
}

// `open` is the share of the sky that occlusion leaves. A source with a shadow needs no such estimate.
#define ADD_SOURCE(index, isSmall) addSource(light, s, lights[index], isSmall, open, environmentCastsShadows && shadowed ? shadow(lights[index], tracesShadows ? TRACED_SHADOW : ONE_MAP, s) : vec3(open));

#ifdef WHOLE_BRDF
#include "whole_brdf.glsl"
#endif
#include "area_lights.glsl"
#include "per_vertex/blend.glsl"
#if defined(SCATTERS) && !defined(TRACED)
#define SCATTERS_IN_REAL_TIME
#include "subsurface.glsl"
#endif

// A lamp's light as the reflection model gets it, which differs only under a classic mistake.
Arrival arrivalAt(Surface s, Light light, int type) {
    Arrival ray = arrival(light, type, litPosition(s));
    return Arrival(mistakenL(ray.L, light.position - litPosition(s), type != DIRECTIONAL_LIGHT), ray.reach);
}

// What one light adds.
Reflected directLight(Surface s, int index, int type, int shadowKind) {
    Light light = lightTowards(index, type, litPosition(s));
    vec3 reach = shadow(light, shadowKind, s);
    Reflected share;
    if (hasPanels && (type == RECTANGLE_LIGHT || type == DISC_LIGHT)) {
        reach *= shadowKind == NO_SHADOW ? 1.0 : shadowWeight(light, s);
        share = panelLight(s, light, type);
    } else {
        Arrival ray = arrivalAt(s, light, type);
        reach *= ray.reach;
        share = gatedReflection(withBlended(withMistakenV(s), index, ray.L), ray.L);
    }
    if (textureTintsSpecular)
        share.specular *= s.T;
    Reflected added = Reflected(share.diffuse * light.color * reach, share.specular * light.specular * reach);
#ifdef SCATTERS_IN_REAL_TIME
    added.diffuse = added.diffuse * (1.0 - s.subsurface) + light.color * scatteredLight(s, light, type, shadowKind);
#endif
    return added;
}

#ifdef LAYERED
#include "layers/surroundings.glsl"
#else
#ifndef WHOLE_BRDF
void addSource(inout Gathered light, Surface s, Light source, bool isSmall, float open, vec3 visible) {
    if (hasHarshLamp && !isSmall && (environmentLobe == FACETS || environmentLobe == METAL_AND_DIELECTRIC))
        light.blurred = withTrueLobe(light.blurred, s, source, open);
    addSource(light, s.N, source, isSmall, open, visible, discHighlight(s, -source.direction, source.angularRadius), highlightAlbedo(s));
    light.matte -= bakedShareOf(s, source, open, visible);
}

Reflected environmentLight(Surface s, float open, bool shadowed) {
    Gathered light = Gathered(matteAround(s, open), mirroredAround(s, highlightRadiance(s), open), vec3(0.0));
    FOR_EACH_SOURCE(ADD_SOURCE)
    light.matte = max(light.matte, 0.0);
    return reflectedOf(s, light);
}
#endif

vec3 ambientTerm(Surface s) {
    return s.T * s.Ka * ambientLight;
}

vec3 emitted(Surface s) {
    return s.Ke;
}
#endif

void add(inout Reflected sum, Reflected more, float diffuseWeight, float specularWeight) {
    sum.diffuse += more.diffuse * diffuseWeight;
    sum.specular += more.specular * specularWeight;
}

vec3 fromAmbient(Surface s) {
#ifdef SCATTERS_IN_REAL_TIME
    return scatteredAmbient(s, ambientTerm(s));
#else
    return ambientTerm(s);
#endif
}

Reflected fromEnvironment(Surface s, float open, bool shadowed) {
    Reflected light = environmentLight(s, open, shadowed);
#ifdef SCATTERS_IN_REAL_TIME
    light.diffuse = scatteredEnvironment(s, light.diffuse, open, shadowed);
#endif
    return light;
}

// Ambient light counts as diffuse. In a baked picture it is part of the environment.
Reflected fromAround(Surface s, bool shadowed) {
    float open = shadowed ? s.occlusion * openSky(s) : 1.0;
    Reflected sum = Reflected(isBaked ? vec3(0.0) : fromAmbient(s) * open * counts(SHOW_AMBIENT), vec3(0.0));
    if (hasEnvironment || isBaked)
        add(sum, fromEnvironment(s, open, shadowed), counts(SHOW_ENVIRONMENT), counts(SHOW_ENVIRONMENT));
    return sum;
}

Reflected withLights(Reflected sum, Surface s, bool shadowed) {
#define ADD_LIGHT(index, type, shadowKind) add(sum, directLight(s, index, type, shadowed ? shadowKind : NO_SHADOW), counts(SHOW_DIFFUSE), counts(SHOW_SPECULAR));
    FOR_EACH_LIGHT(ADD_LIGHT)
#ifdef GUARDS_LOOPS
    sum = Reflected(lbMarked(sum.diffuse), lbMarked(sum.specular));
#endif
    return sum;
}

// Everything but Ke.
Reflected shade(Surface s, bool shadowed) {
    return withLights(fromAround(s, shadowed), s, shadowed);
}

Reflected shade(Surface s) {
    return shade(s, true);
}
