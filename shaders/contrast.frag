// For each block of 4×4 pixels: how far its first sample is from changing evenly, roughly as it will be displayed.

uniform sampler2D firstSample;
uniform float exposureFactor;
out vec4 result;

vec4 shownAt(ivec2 pixel) {
    vec4 color = texelFetch(firstSample, clamp(pixel, ivec2(0), textureSize(firstSample, 0) - 1), 0);
    return vec4(sqrt(clamp(color.rgb * exposureFactor, 0.0, 2.0)), 0.5 * color.a);
}

void main() {
    ivec2 corner = 4 * ivec2(gl_FragCoord.xy) - 1;
    vec4 most = vec4(0.0);
    vec4 above[6], here[6];
    for (int y = 0; y < 6; ++y) {
        vec4 below[6];
        for (int x = 0; x < 6; ++x)
            below[x] = shownAt(corner + ivec2(x, y));
        for (int x = 1; x < 5 && y >= 2; ++x)
            most = max(most, max(abs(here[x - 1] + here[x + 1] - 2.0 * here[x]), abs(above[x] + below[x] - 2.0 * here[x])));
        above = y == 0 ? below : here;
        here = below;
    }
    result = vec4(max(max(most.r, most.g), max(most.b, most.a)));
}
