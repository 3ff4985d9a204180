// The layers under light from all around.

vec3 ambientTerm(Surface s) {
    float scattered = hasUnlit ? 0.0 : 1.0 - (1.0 - s.metallic) * clearShare(s);
    return leftByCoat(s) * scattered * s.T * s.Ka * ambientLight;
}

#ifdef TRACED
float stretchedAlbedo; // anisotropic facets have no table, so each hit finds its own
#endif

vec2 facetAlbedo(Surface s) {
    vec2 albedo = ggxAlbedo(s);
#ifdef TRACED
    if (hasAnisotropy)
        albedo *= stretchedAlbedo / (albedo.x + albedo.y);
#endif
    return albedo;
}

// What the base reflects of an even sky: at the first bounce among its facets, and at all later ones.
void baseAlbedo(Surface s, out Fresnel first, out Fresnel later) {
    vec2 albedo = facetAlbedo(s);
    vec3 F0 = dielectricF0(s), color = min(s.T * s.Kd, 1.0);
    first = Fresnel(s.specularWeight * (F0 * albedo.x + albedo.y), color * albedo.x + albedo.y, 0.0);
    later = Fresnel(s.specularWeight * laterBounces(F0, albedo), laterBounces(color, albedo), 0.0);
    first.entering = 1.0 - largest(first.dielectric + later.dielectric);
    if (!hasIridescence)
        return;
    // The film has one colour for the whole lobe: that of its middle.
    Fresnel film = filmFresnel(s, clamp(dot(s.V, unit(s.V + lobeDirection(s, s.roughness))), 0.0, 1.0));
    vec2 whole = vec2(albedo.x + albedo.y, 0.0);
    Fresnel filmLater = Fresnel(laterBounces(film.dielectric, whole), laterBounces(film.metal, whole), 0.0);
    float entering = 1.0 - largest(film.dielectric * whole.x + filmLater.dielectric);
    first = mixed(first, Fresnel(film.dielectric * whole.x, film.metal * whole.x, entering), filmShare(s));
    later = mixed(later, filmLater, filmShare(s));
}

// The share of what lies behind glass that reaches the camera.
vec3 passedShare(Surface s) {
    Fresnel first, later;
    baseAlbedo(s, first, later);
    return leftByCoat(s) * leftBySheen(s) * (1.0 - s.metallic) * first.entering * clearColor(s);
}

struct LayersGathered {
    Gathered base, coat;
    vec3 sheen;      // as it is reflected
    vec3 fromBehind; // E(−N)/π
};

vec3 baseDiscHighlight(Surface s, vec3 L, float radius) {
    vec3 H = unit(L + s.V);
    float VdotH = max(dot(s.V, H), 0.01);
    Fresnel fresnel = underFilm(s, baseFresnel(s, VdotH), VdotH);
    vec3 F = mix(fresnel.dielectric, min(fresnel.metal, 1.0), s.metallic);
    if (!hasAnisotropy)
        return F * discSpecular(s, L, radius);
    vec2 widened = sqrt(grainSlopes(s) * grainSlopes(s) + radius * radius / (4.0 * VdotH));
    return F * PI * discCosine(dot(s.N, L), radius) * stretchedGgx(inGrain(s, H), widened) * facetsInSight(s, L);
}

void addSource(inout LayersGathered light, Surface s, Light source, bool isSmall, float open, vec3 visible) {
    vec3 L = -source.direction;
    Surface coat = coatOf(s);
    if (hasHarshLamp && !isSmall && !hasAnisotropy)
        light.base.blurred = withTrueLobe(light.base.blurred, s, source, open);
    addSource(light.base, s.N, source, isSmall, open, visible, baseDiscHighlight(s, L, source.angularRadius), highlightAlbedo(s));
    addSource(light.coat, coat.N, source, isSmall, open, visible, vec3(discSpecular(coat, L, source.angularRadius)), vec3(1.0));
    light.base.matte -= bakedShareOf(s, source, open, visible);
    vec3 unseen = isBaked ? vec3(0.0) : source.color * (sunApart ? visible : visible - open); // what the harmonics lack
    light.sheen += unseen * sheenHighlight(s, L);
    light.fromBehind += unseen * discCosine(-dot(s.N, L), source.angularRadius);
}

Reflected reflectedOf(Surface s, LayersGathered light) {
    vec3 matte = max(light.base.matte, 0.0);
    Fresnel first, later;
    baseAlbedo(s, first, later);
    vec3 diffuse = matteColor(s) * matte + (hasDiffuseTransmission ? translucentColor(s) * max(light.fromBehind, 0.0) : vec3(0.0));
    vec3 specular = mix(first.dielectric, first.metal, s.metallic) * light.base.blurred
                  + mix(later.dielectric, later.metal, s.metallic) * matte + light.base.highlight;
    vec3 onCoat = hasClearcoat ? dot(ggxAlbedo(coatOf(s)), vec2(1.0)) * light.coat.blurred + light.coat.highlight : vec3(0.0);
    return Reflected(leftByCoat(s) * leftBySheen(s) * (1.0 - s.metallic) * first.entering * diffuse,
                     leftByCoat(s) * (leftBySheen(s) * specular + max(light.sheen, 0.0)) + coatReflectance(s) * onCoat);
}

Reflected environmentLight(Surface s, float open, bool shadowed) {
    if (hasUnlit)
        return Reflected(vec3(0.0), vec3(0.0));
    Surface coat = coatOf(s), bent = s;
    bent.N = bentByGrain(s);
    vec3 matte = matteAround(s, open);
    LayersGathered light = LayersGathered(Gathered(matte, mirroredAround(s, lobeRadiance(bent, s.roughness), open), vec3(0.0)),
                                          Gathered(matte, mirroredAround(s, lobeRadiance(coat, coat.roughness), open), vec3(0.0)),
                                          hasSheen ? s.sheen * min(fibreAlbedo(s), 1.0) * matte : vec3(0.0),
                                          isBaked ? s.bakedBehind : open * matteRadiance(-s.N));
    FOR_EACH_SOURCE(ADD_SOURCE)
    return reflectedOf(s, light);
}
