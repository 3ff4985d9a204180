// For a pass that writes nothing but depth.

void main() {
}
