// Blending adds this to the samples before it.

uniform sampler2D newSample;
out vec4 result;

void main() {
    result = texelFetch(newSample, ivec2(gl_FragCoord.xy), 0);
    if (any(isnan(result)) || any(isinf(result))) // a custom model's one bad sample must not spoil the rest
        result = vec4(0.0, 0.0, 0.0, 1.0);
}
