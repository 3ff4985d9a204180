// Blinn (1977): the highlight is brightest where the normal is H, halfway between light and camera.
Reflected reflection(Surface s, vec3 L) {
    vec3 H = unit(L + s.V);
    return Reflected(lambertDiffuse(s, L), s.Ks * cosinePower(dot(s.N, H), s.n));
}
