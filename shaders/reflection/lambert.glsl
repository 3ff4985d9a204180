// Lambert (1760): a matte surface looks equally bright from every side.
Reflected reflection(Surface s, vec3 L) {
    return Reflected(lambertDiffuse(s, L), vec3(0.0));
}
