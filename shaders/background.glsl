// The plain colour behind everything, which is laid under the picture after the tone map.

uniform vec3 background;
uniform float vignette;

// `place` runs from -1 to 1 across the whole picture.
vec3 backgroundColor(vec2 place) {
    float falloff = 1.0 / (1.0 + dot(place, place));
    return background * mix(1.0, falloff * falloff, vignette);
}
