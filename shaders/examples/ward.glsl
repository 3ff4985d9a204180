// Ward (1992): brushed metal, rougher across its grooves than along them. They run around the Y axis.
uniform float along = 0.08; // slider 0.02 0.6: roughness along the grooves
uniform float across = 0.4; // slider 0.02 0.6: roughness across them

Reflected reflection(Surface s, vec3 L) {
    vec3 X = unit(cross(vec3(0.0, 1.0, 0.0), s.N));
    vec3 H = unit(L + s.V);
    vec2 slope = vec2(dot(H, X) / along, dot(H, cross(s.N, X)) / across) / max(dot(s.N, H), 0.001);
    float lobe = exp(-dot(slope, slope)) / (4.0 * along * across);
    return Reflected(lambertDiffuse(s, L), s.Ks * lobe * sqrt(max(dot(s.N, L), 0.0) / max(dot(s.N, s.V), 0.001)));
}
