// Draws the pixels of a sample that are NaN or infinite, or else those in which a loop gave up. See loop_guard.glsl.

uniform sampler2D drawn;
uniform bool seeksLoops;
out vec4 result;

void main() {
    vec4 color = texelFetch(drawn, ivec2(gl_FragCoord.xy), 0);
    bool isInvalid = any(isnan(color)) || any(isinf(color));
    if (seeksLoops ? isInvalid || color.r > -1e20 : !isInvalid)
        discard;
    result = vec4(1.0);
}
