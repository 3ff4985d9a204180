// A real material. Its BRDF f is looked up by the angles of Rusinkiewicz (1998).
#define WHOLE_BRDF

uniform sampler3D measurement;  // across: the root of θh; up: θd, once for each φh; deep: φd
uniform vec3 measurementLayout; // the counts of θd and φh, and how often φd repeats in a turn

vec3 measuredBrdf(Surface s, vec3 L, vec3 H) {
    vec3 across = cross(s.N, H);
    float thetaH = atan(length(across), dot(s.N, H) + 1e-12);
    float thetaD = atan(length(cross(H, L)), dot(H, L) + 1e-12);
    float phiD = atan(dot(L, unit(across)), dot(L, cross(unit(across), H)) + 1e-12);
    float phiH = atan(dot(H, s.bitangent), dot(H, s.tangent) + 1e-12);

    vec2 counts = measurementLayout.xy;
    float row = clamp(thetaD / (0.5 * PI), 0.5 / counts.x, 1.0 - 0.5 / counts.x);
    float grain = phiH / (2.0 * PI) * counts.y - 0.5;
    vec2 rows = (mod(floor(grain) + vec2(0.0, 1.0), counts.y) + row) / counts.y;
    vec2 place = vec2(sqrt(abs(thetaH) / (0.5 * PI)), phiD / (2.0 * PI) * measurementLayout.z);
    return mix(textureLod(measurement, vec3(place.x, rows.x, place.y), 0.0).rgb,
               textureLod(measurement, vec3(place.x, rows.y, place.y), 0.0).rgb, fract(grain));
}

Reflected reflection(Surface s, vec3 L) {
    vec3 H = unit(L + s.V);
    vec3 f = measuredBrdf(s, L, H);
    return Reflected(PI * f * dot(s.N, L), vec3(0.0));
}
