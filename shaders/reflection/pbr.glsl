// glTF 2.0's metallic-roughness model: a mix of a glossy dielectric over a matte base and a metal.
Reflected reflection(Surface s, vec3 L) {
    vec3 H = unit(L + s.V);
    float NdotL = dot(s.N, L);
    float alpha = slopeOf(s.roughness);
    float D = ggx(s.N, H, alpha);
    float Vis = smithVisibility(NdotL, dot(s.N, s.V), alpha);
    vec3 Fdielectric = schlick(vec3(0.04), dot(s.V, H));
    vec3 F = mix(Fdielectric, schlick(s.T * s.Kd, dot(s.V, H)), s.metallic);
    return Reflected((1.0 - s.metallic) * (1.0 - Fdielectric) * lambertDiffuse(s, L), PI * NdotL * F * D * Vis);
}
