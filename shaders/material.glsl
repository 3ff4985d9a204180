// From a material and what its maps hold at a point to a Surface.

#include "surface.glsl"

struct Material {
    FOR_EACH_INPUT(DECLARE_INPUT)
    float alphaCutoff;
};

uniform Material material;
uniform vec3 cameraPosition;
uniform vec3 objectUp;

// A point of the mesh.
struct Point {
    vec3 position;
    vec3 normal;  // on the side that is seen
    vec4 tangent; // w is the bitangent's sign, or 0 where there is none
    float bulge;
    vec4 color;
    vec4 uvs;     // two sets
    vec3 restPosition; // this and the next only where POSED is defined, in the mesh's space
    vec3 restNormal;
};

Point barePoint(vec3 position, vec3 normal) {
    return Point(position, normal, vec4(0.0), 0.0, vec4(1.0), vec4(0.0), vec3(0.0), vec3(0.0));
}

// What the maps say at one point. T is the colour texture; each of the others is a factor on its input.
struct Texels {
    vec3 T;
    vec2 grain; // along U and V
    FOR_EACH_INPUT(DECLARE_INPUT)
};

#define NEUTRAL_FACTOR(type, name) , type(1.0)
const Texels NO_MAPS = Texels(vec3(1.0), vec2(1.0, 0.0) FOR_EACH_INPUT(NEUTRAL_FACTOR));

vec3 tangentAt(Point p, vec3 N) {
    vec3 along = p.tangent.w != 0.0 ? unit(p.tangent.xyz) : cross(objectUp, N);
    along -= N * dot(N, along);
    vec3 atAPole = cross(N, abs(N.z) < 0.9 ? vec3(0.0, 0.0, 1.0) : vec3(1.0, 0.0, 0.0));
    return unit(dot(along, along) > 1e-10 ? along : atAPole);
}

// N is the point's normal after normal and bump maps.
Surface surfaceAt(Point p, vec3 N, Texels texels) {
    Surface s;
    s.position = p.position;
    s.N = N;
    s.V = unit(cameraPosition - p.position);
    s.T = texels.T;
    s.tangent = tangentAt(p, N);
    s.bitangent = cross(N, s.tangent) * (p.tangent.w < 0.0 ? -1.0 : 1.0);
#define APPLY_FACTOR(type, name) s.name = material.name * texels.name;
    FOR_EACH_INPUT(APPLY_FACTOR)
#ifdef LAYERED
    vec2 turn = vec2(cos(radians(s.anisotropyRotation)), sin(radians(s.anisotropyRotation)));
    vec2 grain = mat2(turn, -turn.y, turn.x) * texels.grain;
    s.grain = unit(s.tangent * grain.x + s.bitangent * grain.y);
    s.coatN = p.normal;
    s.indexBeyond = 1.0;
    s.transmissionBelow = s.transmission;
    s.iridescenceThickness += material.iridescenceThicknessMin * (1.0 - texels.iridescenceThickness);
#endif
    s.smoothNormal = p.normal;
    s.bulge = p.bulge;
    s.depth = 0.0;
    s.baked = vec4(0.0, 0.0, 0.0, 1.0);
    s.bakedBehind = vec3(0.0);
    return s;
}
