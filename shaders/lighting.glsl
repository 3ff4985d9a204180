// The sum over all lights. Whichever stage the interpolation asks for calls shade().

#include "surface.glsl"
#include "microfacet.glsl"
#include "reflection.glsl"
#include "lights.glsl"
#include "shadows.glsl"
#include "sun.glsl"

uniform vec3 ambientLight; // the scene's plus every light's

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
    s.position = (s.position - modelSphere.xyz) / modelSphere.w;
    Reflected share = reflection(s, L);
#ifndef LIGHTS_ALL_SIDES
    if (dot(s.N, L) <= 0.0)
        return Reflected(mistakeNoClamp ? share.diffuse : vec3(0.0), mistakeHighlightBehind ? share.specular : vec3(0.0));
#endif
    return share;
}

// What one light adds.
Reflected directLight(Surface s, int index, int type, int shadowKind) {
    Light light = lights[index];
    Arrival ray = arrival(light, type, s.position);
    float reach = ray.reach * shadow(light, shadowKind, s);
    Reflected share = gatedReflection(s, ray.L);
    if (textureTintsSpecular)
        share.specular *= s.T;
    return Reflected(share.diffuse * light.color * reach, share.specular * light.specular * reach);
}

// Adds one source of the environment. `visible` is the share of it that is not hidden.
void addSource(inout Gathered gathered, Surface s, Light source, bool isSmall, float open, float visible) {
    vec3 L = -source.direction;
    vec3 matte = source.color * discCosine(dot(s.N, L), source.angularRadius);
    gathered.matte += matte * (sunApart ? visible : visible - open);
    if (isSmall) {
        gathered.highlight += source.color * discHighlight(s, L, source.angularRadius) * visible;
    } else if (environmentCastsShadows && environmentLobe != NO_LOBE) {
        // A wide one is still in the picture, so its shadow takes its share of that away.
        vec3 own = source.color * discHighlight(s, L, source.angularRadius) * open;
        gathered.blurred *= 1.0 - (1.0 - visible) * min(own / max(gathered.blurred * highlightAlbedo(s), 1e-9), 1.0);
    }
}

// `open` is the share of the sky that occlusion leaves. A source with a shadow needs no such estimate.
Reflected environmentLight(Surface s, float open, bool shadowed) {
    Gathered gathered = fromPicture(s);
    gathered.matte *= open;
    gathered.blurred *= open;
#define ADD_SOURCE(index, isSmall) addSource(gathered, s, lights[index], isSmall, open, environmentCastsShadows && shadowed ? shadow(lights[index], ONE_MAP, s) : open);
    FOR_EACH_SOURCE(ADD_SOURCE)
    gathered.matte = max(gathered.matte, 0.0);
    return reflectedOf(s, gathered);
}

vec3 ambientTerm(Surface s) {
    return s.T * s.Ka * ambientLight;
}

void add(inout Reflected sum, Reflected more, float diffuseWeight, float specularWeight) {
    sum.diffuse += more.diffuse * diffuseWeight;
    sum.specular += more.specular * specularWeight;
}

// Everything but Ke. Ambient light counts as diffuse.
Reflected shade(Surface s, bool shadowed) {
    float open = shadowed ? s.occlusion * openSky(s) : 1.0;
    Reflected sum = Reflected(ambientTerm(s) * open * counts(SHOW_AMBIENT), vec3(0.0));
    if (hasEnvironment)
        add(sum, environmentLight(s, open, shadowed), counts(SHOW_ENVIRONMENT), counts(SHOW_ENVIRONMENT));
#define ADD_LIGHT(index, type, shadowKind) add(sum, directLight(s, index, type, shadowed ? shadowKind : NO_SHADOW), counts(SHOW_DIFFUSE), counts(SHOW_SPECULAR));
    FOR_EACH_LIGHT(ADD_LIGHT)
#ifdef GUARDS_LOOPS
    sum = Reflected(lbMarked(sum.diffuse), lbMarked(sum.specular));
#endif
    return sum;
}

Reflected shade(Surface s) {
    return shade(s, true);
}
