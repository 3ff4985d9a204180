// Lays what a user's program drew over the finished picture, as it is.

uniform sampler2D programFilm;

vec4 withProgramOver(vec4 behind, ivec2 pixel, float weight) {
    vec4 drawn = weight * texelFetch(programFilm, pixel, 0);
    float cover = clamp(drawn.a, 0.0, 1.0);
    if (cover == 0.0)
        return behind;
    vec3 color = keepsRadiance ? drawn.rgb / cover : clamp(drawn.rgb / cover, 0.0, 1.0);
    float alpha = cover + behind.a * (1.0 - cover);
    return vec4(mix(behind.rgb, color, cover / alpha), alpha);
}
