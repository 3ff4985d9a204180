// glTF 2.0's metallic-roughness model under its layers, from the bottom up. Each layer is a file in shaders/layers/.
#define USES_LAYERS
#define LIGHTS_ALL_SIDES

Reflected reflection(Surface s, vec3 L) {
    bool front = dot(s.N, L) > 0.0;
    vec3 M = front ? L : reflect(L, s.N); // a light behind the surface is mirrored to its front
    vec3 H = unit(M + s.V);
    float D = facetsAlong(s, H);
    float Vis = facetsInSight(s, M);
    Fresnel fresnel = underFilm(s, baseFresnel(s, dot(s.V, H)), dot(s.V, H));
    float entering = (1.0 - s.metallic) * fresnel.entering;
    vec3 F = front ? mix(fresnel.dielectric, fresnel.metal, s.metallic) : entering * clearColor(s);
    vec3 matte = front ? matteColor(s) : translucentColor(s);
    float underSheen = leftBySheen(s);
    vec3 sheen = sheenHighlight(s, L);
    float underCoat = leftByCoat(s);
    float coat = coatHighlight(s, L);
    return Reflected(underCoat * underSheen * entering * matte * dot(s.N, M),
                     underCoat * (underSheen * PI * dot(s.N, M) * F * D * Vis + sheen) + coat);
}
