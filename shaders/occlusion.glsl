// How much of the sky a point sees, from the picture that src/occlusion/occlusion_image.h traces.

#ifdef BAKED // The light map knows, and takes this picture's sampler.
float openSky(Surface s) {
    return s.baked.a;
}

vec4 tracedShadowsAt(Surface s) {
    return vec4(1.0);
}
#else
uniform sampler2D occlusionImage; // the open share, the depth, and the normal's x and y, all as the camera sees them
uniform vec3 occlusionSize;       // its columns and rows of cells, and the count of corners that follow them
uniform mat4 occlusionFromWorld;  // to its cells times w, the depth, and w, which is the width of a cell there
uniform mat3 occlusionFromNormal;
uniform float occlusionStrength;
#ifdef GENERAL
uniform bool isReprojected; // the picture was traced for an earlier frame, whose camera the matrices describe
#else
const bool isReprojected = false;
#endif

uniform sampler2D tracedShadows; // in the same cells: the share of each of four lights that is seen

struct Cells {
    ivec2 first;
    vec4 weights, open;
};

// Of the four nearest cells, those count that lie on this surface.
Cells cellsAt(Surface s) {
    vec4 seen = occlusionFromWorld * vec4(s.position, 1.0);
    seen.w = max(seen.w, 1e-9);
    vec3 facing = occlusionFromNormal * s.smoothNormal;
    vec3 sight = isReprojected ? vec3(0.0, 0.0, -1.0) : occlusionFromNormal * s.V;
    float risePerDepth = -dot(facing, sight) / max(abs(sight.z), 0.1);
    vec2 place = clamp(seen.xy / seen.w - 0.5, vec2(0.0), occlusionSize.xy - 1.001);
    Cells cells = Cells(ivec2(place), vec4(0.0), vec4(0.0));
    for (int corner = 0; corner < 4; ++corner) {
        ivec2 offset = ivec2(corner % 2, corner / 2);
        vec4 cell = texelFetch(occlusionImage, ivec2(place) + offset, 0);
        vec2 aside = vec2(offset) - fract(place);
        float deeper = (cell.y - seen.z) / seen.w;
        // Depth alone says little, as it changes quickly along a surface that is seen at a grazing angle.
        float offPlane = abs(dot(facing.xy, aside) + deeper * risePerDepth) + 0.01 * abs(deeper);
        float unlike = 1.0 + min(0.4 * offPlane, 1e4) + 10.0 * dot(cell.zw - facing.xy, cell.zw - facing.xy);
        vec2 nearness = 1.001 - abs(aside);
        cells.weights[corner] = nearness.x * nearness.y / (unlike * unlike * unlike);
        cells.open[corner] = cell.x;
    }
    float fit = dot(cells.weights, vec4(1.0));
    cells.weights /= fit;
    if (isReprojected) // a point that the earlier camera did not see fits no cell, and counts as open
        cells.weights *= smoothstep(0.002, 0.05, fit);
    return cells;
}

float hiddenInCells(Surface s) {
    Cells cells = cellsAt(s);
    return dot(cells.weights, 1.0 - cells.open);
}

vec4 tracedShadowsAt(Surface s) {
    Cells cells = cellsAt(s);
    return 1.0 - mat4(1.0 - texelFetch(tracedShadows, cells.first, 0), 1.0 - texelFetch(tracedShadows, cells.first + ivec2(1, 0), 0),
                      1.0 - texelFetch(tracedShadows, cells.first + ivec2(0, 1), 0), 1.0 - texelFetch(tracedShadows, cells.first + 1, 0)) * cells.weights;
}

// Only what lights vertices pays for the search, and the probe, which must agree with that.
#if !defined(FRAGMENT_STAGE) || defined(PROBES)
// A corner's first texel is its position and its place in their order, and its second its normal and its open share.
vec4 cornerTexel(int corner, int second) {
    int index = 2 * corner + second, width = int(occlusionSize.x);
    return texelFetch(occlusionImage, ivec2(index % width, int(occlusionSize.y) + index / width), 0);
}

// A point that the camera cannot see is in no cell, but among the corners.
float hiddenSky(Surface s) {
    const float slack = 4e-6;
    float order = dot(s.position, vec3(0.53, 0.61, 0.59));
    int count = int(occlusionSize.z), low = 0, high = count;
    while (low < high) {
        int middle = (low + high) / 2;
        if (cornerTexel(middle, 0).w < order - slack)
            low = middle + 1;
        else
            high = middle;
    }
    float hidden = hiddenInCells(s), likest = 0.9;
    for (int corner = low; corner < count && cornerTexel(corner, 0).w <= order + slack; ++corner) {
        vec4 traced = cornerTexel(corner, 1);
        float likeness = dot(traced.xyz, s.smoothNormal);
        if (distance(cornerTexel(corner, 0).xyz, s.position) < slack && likeness > likest) {
            likest = likeness;
            hidden = 1.0 - traced.w;
        }
    }
    return hidden;
}
#else
float hiddenSky(Surface s) {
    return hiddenInCells(s);
}
#endif

// The share of the sky, weighted by the cosine, that the objects leave open.
float openSky(Surface s) {
#ifdef LAYERED
    if (hasTransmission && s.transmissionBelow > 0.5) // the picture shows what is behind it
        return 1.0;
#endif
    if (!hasOcclusion)
        return 1.0;
    return 1.0 - occlusionStrength * hiddenSky(s);
}
#endif
