// Reads a material's texture maps at a point of the mesh.

#include "material.glsl"

struct Point {
    vec3 position;
    vec3 normal; // on the side that is seen
    vec4 color;
    vec4 uvs;    // two sets
};

struct Map {
    mat3 textureFromUv;
    float uvSet;
    float strength;
    vec4 channel; // picks one by a dot product
};

uniform Map diffuseMap, opacityMap;
uniform sampler2D diffuseMapPicture, opacityMapPicture;

vec4 texelAt(sampler2D picture, Map map, vec2 uv) {
    vec2 place = (map.textureFromUv * vec3(uv, 1.0)).xy;
    return texture(picture, vec2(place.x, 1.0 - place.y)); // pictures are stored from the top
}

vec4 texel(sampler2D picture, Map map, Point p) {
    return texelAt(picture, map, mix(p.uvs.xy, p.uvs.zw, map.uvSet));
}

vec4 colorFactor(bool present, sampler2D picture, Map map, Point p) {
    return present ? mix(vec4(1.0), texel(picture, map, p), map.strength) : vec4(1.0);
}

float numberFactor(bool present, sampler2D picture, Map map, Point p) {
    return present ? mix(1.0, dot(texel(picture, map, p), map.channel), map.strength) : 1.0;
}

vec4 colorTexture(Point p) {
    return colorFactor(hasDiffuseMap, diffuseMapPicture, diffuseMap, p);
}

float alphaAt(Point p) {
    return material.opacity * p.color.a * colorTexture(p).a * numberFactor(hasOpacityMap, opacityMapPicture, opacityMap, p);
}

Texels texelsAt(Point p, vec3 textureColor) {
    return Texels(textureColor * p.color.rgb);
}
