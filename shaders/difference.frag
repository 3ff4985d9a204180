uniform sampler2D first, second;
uniform vec2 corner;
uniform float gain;
out vec4 result;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy - corner);
    result = vec4(gain * abs(texelFetch(first, pixel, 0).rgb - texelFetch(second, pixel, 0).rgb), 1.0);
}
