// src/publish/frame/occlusion_assets.cpp has traced a lattice of points on each triangle, row after row.
#include "page/occlusion_cell.glsl"
uniform sampler2D openShares; // of the front, and of the back
in vec3 position, normal;
in vec2 inTriangle;
flat in vec2 lattice;
out vec4 result;

vec2 openAt(ivec2 point) {
    int steps = int(lattice.y), width = textureSize(openShares, 0).x;
    int place = int(lattice.x) + point.y * (steps + 1) - point.y * (point.y - 1) / 2 + point.x;
    return texelFetch(openShares, ivec2(place % width, place / width), 0).xy;
}

void main() {
    vec2 weights = max(inTriangle, 0.0);
    vec2 place = 0.9999 * lattice.y * weights / max(weights.x + weights.y, 1.0);
    ivec2 cell = ivec2(place);
    bool isUpper = fract(place.x) + fract(place.y) > 1.0;
    vec2 from = isUpper ? 1.0 - fract(place.yx) : fract(place);
    vec2 open = openAt(cell + int(isUpper)) * (1.0 - from.x - from.y) + openAt(cell + ivec2(1, 0)) * from.x + openAt(cell + ivec2(0, 1)) * from.y;
    vec3 face = cross(dFdx(position), dFdy(position));
    vec3 seen = dot(normal, normal) > 0.0 ? (gl_FrontFacing ? normal : -normal) : face;
    result = occlusionCell(gl_FrontFacing ? open.x : open.y, position, normalize(seen));
}
