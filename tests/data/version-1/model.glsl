// Names that Lightbench did not have when this was written.
#define transmission 0.5
uniform float clearcoat = 0.2; // slider 0 1
uniform vec3 objectUp = vec3(0.9, 0.5, 0.2); // color
const float tangent = 0.3, modelSphere = 2.0;
struct Gathered { float sheen; };

float sheen(Surface s) { return pow(1.0 - dot(s.N, s.V), modelSphere); }
vec3 discHighlight(vec3 N, vec3 H) { return vec3(ggx(N, H, slopeOf(tangent))); }

Reflected reflection(Surface s, vec3 L) {
    Gathered barePoint = Gathered(0.0);
    for (int i = 0; i < 2; ++i)
        barePoint.sheen += sheen(s) * transmission;
    vec3 H = unit(L + s.V);
    return Reflected(lambertDiffuse(s, L) * objectUp + barePoint.sheen * (1.0 + s.position.y), clearcoat * discHighlight(s.N, H) * s.Ks);
}
