// How much of the sky a point sees, from the picture that src/render/occlusion_image.h traces.

uniform sampler2D occlusionImage; // the open share, the depth, and the normal's x and y, all as the camera sees them
uniform mat4 occlusionFromWorld;  // to its cells times w, the depth, and w, which is the width of a cell there
uniform mat3 occlusionFromNormal;
uniform float occlusionStrength;

// The share of the sky, weighted by the cosine, that the objects leave open.
float openSky(Surface s) {
#ifdef LAYERED
    if (hasTransmission && s.transmission > 0.5) // the picture shows what is behind it
        return 1.0;
#endif
    if (!hasOcclusion)
        return 1.0;
    vec4 seen = occlusionFromWorld * vec4(s.position, 1.0);
    seen.w = max(seen.w, 1e-9);
    vec2 facing = (occlusionFromNormal * s.smoothNormal).xy;
    vec2 place = clamp(seen.xy / seen.w - 0.5, vec2(0.0), vec2(textureSize(occlusionImage, 0)) - 1.001);
    // Of the four nearest cells, those count that lie on this surface.
    vec2 sum = vec2(0.0);
    for (int corner = 0; corner < 4; ++corner) {
        ivec2 offset = ivec2(corner % 2, corner / 2);
        vec4 cell = texelFetch(occlusionImage, ivec2(place) + offset, 0);
        vec2 nearness = 1.001 - abs(fract(place) - vec2(offset));
        float unlike = 1.0 + min(0.15 * abs(cell.y - seen.z) / seen.w, 1e4) + 10.0 * dot(cell.zw - facing, cell.zw - facing);
        sum += nearness.x * nearness.y / (unlike * unlike * unlike) * vec2(1.0 - cell.x, 1.0);
    }
    return 1.0 - occlusionStrength * sum.x / sum.y;
}
