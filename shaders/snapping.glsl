uniform vec2 viewportSize;

// Rasterizers round corners to 1/256 of a pixel. Rounded here first, they come out alike in every tile of a picture.
vec4 snapped(vec4 clip) {
    vec2 steps = 128.0 * viewportSize;
    return clip.w > 0.0 ? vec4(round(clip.xy / clip.w * steps) / steps * clip.w, clip.zw) : clip;
}
