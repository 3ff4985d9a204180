// Conty and Kulla (2017): terms for a surface that is covered with tiny upright cylinders.

// How many facets face along H.
float charlie(vec3 N, vec3 H, float alpha) {
    return (2.0 + 1.0 / alpha) * pow(max(sineSquared(N, H), 1e-12), 0.5 / alpha) / (2.0 * PI);
}

// Their fit of the logarithm of Smith's Λ.
float fibreFit(float cosine, float alpha) {
    float smoothness = (1.0 - alpha) * (1.0 - alpha);
    vec4 k = mix(vec4(21.5473, 3.82987, 0.19823, -1.97760), vec4(25.3245, 3.32435, 0.16801, -1.27393), smoothness);
    return k.x / (1.0 + k.y * pow(max(cosine, 1e-12), k.z)) + k.w * cosine + mix(-4.32054, -4.85967, smoothness);
}

// The fit holds up to a cosine of 1/2, and is mirrored there.
float fibreLambda(float cosine, float alpha) {
    float fit = fibreFit(min(cosine, 1.0 - cosine), alpha);
    return exp(cosine < 0.5 ? fit : 2.0 * fibreFit(0.5, alpha) - fit);
}

// π·(N·L)·D·Vis, in which N·L cancels.
float fibreLobe(vec3 N, vec3 L, vec3 V, float alpha) {
    float NdotV = max(dot(N, V), 1e-3);
    float unhidden = 1.0 / (1.0 + fibreLambda(NdotV, alpha) + fibreLambda(dot(N, L), alpha));
    return dot(N, L) > 0.0 ? PI * charlie(N, unit(L + V), alpha) * unhidden / (4.0 * NdotV) : 0.0;
}
