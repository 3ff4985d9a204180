// Minnaert (1941): k = 1 is Lambert. Below 1 the edge brightens, as on the moon; above, it darkens.
uniform float k = 0.6; // slider 0.4 2.5: limb darkening

Reflected reflection(Surface s, vec3 L) {
    float NdotV = max(dot(s.N, s.V), 0.02);
    return Reflected(s.T * s.Kd * cosinePower(dot(s.N, L), k) * pow(NdotV, k - 1.0), vec3(0.0));
}
