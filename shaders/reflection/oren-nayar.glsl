// Oren and Nayar (1994): a rough matte surface sends light back towards its source, and looks flatter.
Reflected reflection(Surface s, vec3 L) {
    float sigma2 = s.roughness * s.roughness;
    float A = 1.0 - 0.5 * sigma2 / (sigma2 + 0.33);
    float B = 0.45 * sigma2 / (sigma2 + 0.09);
    float NdotL = dot(s.N, L);
    float NdotV = dot(s.N, s.V);
    // max(cos Δφ, 0)·sin α·tan β, without the trigonometry
    float backscatter = max(dot(L, s.V) - NdotL * NdotV, 0.0) / max(max(NdotL, NdotV), LEAST_COSINE);
    return Reflected(lambertDiffuse(s, L) * (A + B * backscatter), vec3(0.0));
}
