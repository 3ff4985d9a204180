uniform vec4 lineColor; // multiplied by its alpha
out vec4 result;

void main() {
    result = lineColor;
}
