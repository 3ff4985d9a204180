// Cook and Torrance (1982): tiny mirrors that face along H (D), are not hidden by others (G), and reflect (F).
Reflected reflection(Surface s, vec3 L) {
    vec3 H = unit(L + s.V);
    float NdotV = max(dot(s.N, s.V), LEAST_COSINE);
    float VdotH = max(dot(s.V, H), LEAST_COSINE);
    float D = beckmann(s.N, H, slopeOf(s.roughness));
    float G = min(1.0, 2.0 * max(dot(s.N, H), 0.0) * min(NdotV, dot(s.N, L)) / VdotH);
    vec3 F = schlick(s.Ks, VdotH);
    return Reflected(lambertDiffuse(s, L), PI * D * G * F / (4.0 * NdotV));
}
