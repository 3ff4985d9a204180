// The rectangle of a light that the camera sees.

uniform mat4 clipFromPanel;
out vec2 spot; // from -1 to 1

void main() {
    spot = vec2(gl_VertexID % 2, gl_VertexID / 2) * 2.0 - 1.0;
    gl_Position = clipFromPanel * vec4(spot, 0.0, 1.0);
}
