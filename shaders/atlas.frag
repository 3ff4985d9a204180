// The light map itself, as large as the picture's shorter side.

in vec2 screen;
out vec4 result;

uniform vec4 atlasFromScreen; // scale and offset
uniform sampler2DArray atlas;

void main() {
    vec2 uv = screen * atlasFromScreen.xy + atlasFromScreen.zw;
    vec3 light = texelFetch(atlas, ivec3(clamp(uv, 0.0, 0.99999) * vec2(textureSize(atlas, 0).xy), 0), 0).rgb;
    result = uv == clamp(uv, 0.0, 1.0) ? vec4(light, 1.0) : vec4(0.0);
}
