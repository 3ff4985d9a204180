// Toon shading: Lambert's cosine in a few steps, and a highlight with a hard edge.
uniform float bands = 3.0;     // slider 1 8: how many tones
uniform float spotSize = 0.02; // slider 0 0.2: the size of the highlight

Reflected reflection(Surface s, vec3 L) {
    float tone = ceil(dot(s.N, L) * floor(bands)) / floor(bands);
    float spot = step(1.0 - spotSize, dot(s.N, unit(L + s.V)));
    return Reflected(s.T * s.Kd * tone, s.Ks * spot);
}
