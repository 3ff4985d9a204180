// Blending adds this to the samples before it.

uniform sampler2D newSample;
out vec4 result;

void main() {
    result = texelFetch(newSample, ivec2(gl_FragCoord.xy), 0);
}
