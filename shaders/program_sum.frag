// Blending adds a sample of a user's program to those before it. As on a screen, NaN is black and infinity is bright.

uniform sampler2D newSample;
out vec4 result;

void main() {
    vec4 drawn = texelFetch(newSample, ivec2(gl_FragCoord.xy), 0);
    result = clamp(mix(drawn, vec4(0.0), isnan(drawn)), -1e9, 1e9);
}
