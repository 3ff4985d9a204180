// Phong (1975): the highlight is brightest where the camera looks along the mirrored ray R.
Reflected reflection(Surface s, vec3 L) {
    vec3 R = 2.0 * dot(s.N, L) * s.N - L;
    return Reflected(lambertDiffuse(s, L), s.Ks * cosinePower(dot(R, s.V), s.n));
}
