// What src/trace/wave.h asks about one hit of a ray: each question is a layer of one texture.

#include "fragment.glsl"
#include "lighting.glsl"

const int POSITION = 0, NORMAL = 1, TO_CAMERA = 2, DRAWN = 3, TO_SKY = 4, FIRST_LAMP = 5, UVS = 8, ALONG_U = 9, ALONG_V = 10,
          TANGENT = 11, VERTEX_COLOR = 12, REST_POSITION = 13, REST_NORMAL = 14, REST_ALONG_U = 15, REST_ALONG_V = 16;

uniform sampler2DArray questions;

vec4 question(int which) {
    return texelFetch(questions, ivec3(gl_FragCoord.xy, which), 0);
}

// An interpolated or mapped normal may turn away from the ray, and nothing could then be reflected.
vec3 facing(vec3 N, vec3 V) {
    return unit(N + V * max(0.01 - dot(N, V), 0.0));
}

// V points back along the ray.
Surface hitSurface() {
    footprint = question(POSITION).w;
    frontFacing = question(NORMAL).w > 0.0;
    positionSteps = mat2x3(question(ALONG_U).xyz, question(ALONG_V).xyz);
    fragment.position = question(POSITION).xyz;
    fragment.normal = question(NORMAL).xyz;
    fragment.planeOffset = 0.0;
    fragment.tangent = question(TANGENT);
    fragment.color = question(VERTEX_COLOR);
    fragment.uvs = question(UVS);
#ifdef POSED
    fragment.restPosition = question(REST_POSITION).xyz;
    fragment.restNormal = question(REST_NORMAL).xyz;
    restSteps = mat2x3(question(REST_ALONG_U).xyz, question(REST_ALONG_V).xyz);
#endif

    Point p = fragmentPoint();
    Surface s = fragmentSurface(p, colorTexture(p).rgb);
    s.V = question(TO_CAMERA).xyz;
    s.N = facing(s.N, s.V);
#ifdef LAYERED
    s.coatN = facing(s.coatN, s.V);
    if (isSolidGlass) {
        s.thickness = 0.0; // the path knows how far it really goes inside
        s.indexBeyond = max(hasDispersion ? channelIndices(s)[int(question(DRAWN).z)] : bendingIndex(s), 1.001);
        s.indexBeyond = frontFacing || question(DRAWN).w > 0.0 ? s.indexBeyond : 1.0 / s.indexBeyond;
    }
#endif
    return s;
}
