// KHR_materials_clearcoat: a varnish over everything else, with a normal and a roughness of its own.

float coatReflectance(Surface s) {
    return hasClearcoat ? s.clearcoat * schlick(vec3(0.04), min(abs(dot(s.coatN, s.V)), 1.0)).x : 0.0;
}

float leftByCoat(Surface s) {
    return 1.0 - coatReflectance(s);
}

float coatHighlight(Surface s, vec3 L) {
    if (!hasClearcoat)
        return 0.0;
    float NdotL = max(dot(s.coatN, L), 0.0);
    float alpha = slopeOf(s.clearcoatRoughness);
    float D = ggx(s.coatN, unit(L + s.V), alpha);
    float Vis = smithVisibility(NdotL, dot(s.coatN, s.V), alpha);
    return coatReflectance(s) * PI * NdotL * D * Vis;
}

Surface coatOf(Surface s) {
    s.N = s.coatN;
    s.roughness = s.clearcoatRoughness;
    return s;
}
