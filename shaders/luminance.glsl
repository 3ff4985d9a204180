// How bright a linear colour looks, by ITU-R BT.709.
float luminanceOf(vec3 color) {
    return dot(color, vec3(0.2126, 0.7152, 0.0722));
}
