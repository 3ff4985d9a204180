// A material's map as one plain picture for a user's program, with its settings and its value worked in.

uniform sampler2D picture;
uniform int content; // as MapContent in src/scene/material_inputs.h
uniform bool startsAtBottom;
uniform vec4 invert, channel, factor;
uniform float strength, greenSign;

out vec4 result;

void main() {
    const int COLORS = 0, NORMALS = 3;
    ivec2 place = ivec2(gl_FragCoord.xy);
    if (startsAtBottom)
        place.y = textureSize(picture, 0).y - 1 - place.y;
    vec4 texel = abs(invert - texelFetch(picture, place, 0));
    if (content == NORMALS)
        result = vec4(0.5 + (texel.xy - 0.5) * vec2(1.0, greenSign) * strength, texel.zw);
    else
        result = factor * mix(vec4(1.0), content == COLORS ? texel : vec4(vec3(dot(texel, channel)), 1.0), strength);
}
