// Rectangles of pixels, as far away as can be.

layout(location = 0) in vec2 place; // from -1 to 1

void main() {
    gl_Position = vec4(place, 1.0, 1.0);
}
