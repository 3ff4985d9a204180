uniform vec3 radiance;
uniform bool isRound;

in vec2 spot;
out vec4 result;

void main() {
    if (isRound && dot(spot, spot) > 1.0)
        discard;
    result = vec4(radiance, 1.0);
}
