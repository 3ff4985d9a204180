// Tilts the normal by a normal map and a bump map. Vertices cannot: it takes the steps to the points beside this one.

#include "maps.glsl"

// Whose maps are read. Overlays and decals count from 0.
const int OF_MATERIAL = -2, OF_COAT = -1;

vec4 heightsAt(int whose, vec2 place) {
#define OVERLAID_HEIGHTS(number, map, lookup) if (whose == number) return lookup(place);
    FOR_EACH_OVERLAID_BUMP_MAP(OVERLAID_HEIGHTS)
    return bumpMapAt(place);
}

vec2 bumpSlope(int whose, Map map, vec2 uv) {
    const float whiteHeight = 0.01; // at strength 1, as a share of the picture's width
    vec2 place = picturePlace(map, uv);
    mat2 steps = placeSteps(map, place);
    vec2 step = max(1.0 / map.size, 0.5 * (abs(steps[0]) + abs(steps[1])));
    vec4 across = heightsAt(whose, place + vec2(step.x, 0.0)) - heightsAt(whose, place - vec2(step.x, 0.0));
    vec4 upward = heightsAt(whose, place - vec2(0.0, step.y)) - heightsAt(whose, place + vec2(0.0, step.y));
    return vec2(dot(across, map.channel), dot(upward, map.channel)) / (2.0 * step * map.tiles) * whiteHeight * map.strength;
}

vec3 decodedNormal(Map map, vec4 texel) {
    vec3 n = 2.0 * texel.xyz - 1.0;
    return vec3(alongUvs(map, n.xy * vec2(1.0, map.greenSign)) * map.strength, n.z);
}

// The normal along U, along V, and out of the surface.
vec3 tangentNormal(int whose, vec2 normalUv, vec2 bumpUv) {
#ifdef LAYERED
    if (whose == OF_COAT)
        return decodedNormal(clearcoatNormalMap, clearcoatNormalMapAt(picturePlace(clearcoatNormalMap, normalUv)));
#endif
    vec3 n = vec3(0.0, 0.0, 1.0);
#define APPLY_NORMAL_MAP(number, map, lookup) if (whose == number) n = decodedNormal(map, lookup(picturePlace(map, normalUv)));
#define APPLY_BUMP_MAP(number, map, lookup) if (whose == number) n.xy -= alongUvs(map, bumpSlope(whose, map, bumpUv)) * n.z;
    if (hasNormalMap)
        APPLY_NORMAL_MAP(OF_MATERIAL, normalMap, normalMapAt)
    if (hasBumpMap)
        APPLY_BUMP_MAP(OF_MATERIAL, bumpMap, bumpMapAt)
    FOR_EACH_OVERLAID_NORMAL_MAP(APPLY_NORMAL_MAP)
    FOR_EACH_OVERLAID_BUMP_MAP(APPLY_BUMP_MAP)
    return n;
}

#ifdef TRACED
mat2x3 positionSteps; // for a step of 1 in U and in V; without UVs, any two along the triangle
mat2x3 restSteps;     // the same two in the rest pose

mat2 uvSteps(Point p, int projection, vec2 uv) {
    Point across = p, upward = p;
    across.position += positionSteps[0];
    upward.position += positionSteps[1];
    across.restPosition += restSteps[0];
    upward.restPosition += restSteps[1];
    return hasUvs ? mat2(1.0) : mat2(triplanarAt(across).uv[projection] - uv, triplanarAt(upward).uv[projection] - uv);
}
#endif

// The directions in which U and V grow, for a mesh that brings no tangents.
mat3 frameFromSteps(vec3 N, Point p, int projection, vec2 uv) {
#ifdef TRACED
    vec3 px = positionSteps[0], py = positionSteps[1];
    vec2 uvx = uvSteps(p, projection, uv)[0], uvy = uvSteps(p, projection, uv)[1];
#else
    vec3 px = dFdx(p.position), py = dFdy(p.position);
    vec2 uvx = dFdx(uv), uvy = dFdy(uv);
#endif
    float mirrored = sign(uvx.x * uvy.y - uvx.y * uvy.x);
    vec3 U = (px * uvy.y - py * uvx.y) * mirrored;
    vec3 V = (py * uvx.x - px * uvy.x) * mirrored;
    return mat3(unit(U - N * dot(N, U)), unit(V - N * dot(N, V)), N);
}

// `side` is -1 on a back face, where the whole frame is reversed.
vec3 mappedNormal(Point p, float side, int whose, vec2 uv) {
    vec3 N = side * p.normal;
    if (!hasUvs) {
        Triplanar t = triplanarAt(p);
        vec3 sum = vec3(0.0);
        for (int i = 0; i < 3; ++i)
            sum += t.weight[i] * (frameFromSteps(N, p, i, t.uv[i]) * tangentNormal(whose, t.uv[i], t.uv[i]));
        return side * unit(sum);
    }
    mat3 frame = frameFromSteps(N, p, 0, uv);
    if (hasTangents && p.tangent.w != 0.0) {
        vec3 U = unit(p.tangent.xyz - N * dot(N, p.tangent.xyz));
        frame = mat3(U, cross(N, U) * sign(p.tangent.w), N);
    }
    return side * unit(frame * tangentNormal(whose, uv, whose < 0 ? uvOf(bumpMap, p) : uv));
}
