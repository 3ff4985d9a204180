// Reads a material's texture maps at a point of the mesh.

#include "material.glsl"

struct Map {
    mat3 textureFromUv;
    float uvSet;
    float strength;
    vec4 channel; // picks one by a dot product
    float greenSign;
};

uniform Map diffuseMap, specularMap, roughnessMap, metallicMap, normalMap, bumpMap, occlusionMap, emissiveMap, opacityMap;
uniform sampler2D diffuseMapPicture, specularMapPicture, roughnessMapPicture, metallicMapPicture, normalMapPicture,
    bumpMapPicture, occlusionMapPicture, emissiveMapPicture, opacityMapPicture;
uniform mat4 meshFromWorld;
uniform mat3 meshFromWorldNormal;

// A mesh without UVs gets the picture from the side, from above and from the front, blended by its normal.
struct Triplanar {
    vec2 uv[3];
    vec3 weight;
};

Triplanar triplanarAt(Point p) {
    vec3 place = (meshFromWorld * vec4(p.position, 1.0)).xyz;
    vec3 facing = unit(meshFromWorldNormal * p.normal);
    vec3 weight = facing * facing * facing * facing + 1e-9;
    return Triplanar(vec2[](vec2(-place.z, place.y), vec2(place.x, -place.z), place.xy), weight / dot(weight, vec3(1.0)));
}

vec2 uvOf(Map map, Point p) {
    return mix(p.uvs.xy, p.uvs.zw, map.uvSet);
}

// Pictures are stored from the top.
vec2 picturePlace(Map map, vec2 uv) {
    vec2 place = (map.textureFromUv * vec3(uv, 1.0)).xy;
    return vec2(place.x, 1.0 - place.y);
}

vec4 texel(sampler2D picture, Map map, Point p) {
    if (hasUvs)
        return texture(picture, picturePlace(map, uvOf(map, p)));
    Triplanar t = triplanarAt(p);
    return texture(picture, picturePlace(map, t.uv[0])) * t.weight.x + texture(picture, picturePlace(map, t.uv[1])) * t.weight.y
         + texture(picture, picturePlace(map, t.uv[2])) * t.weight.z;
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
    return Texels(textureColor * p.color.rgb,
                  colorFactor(hasSpecularMap, specularMapPicture, specularMap, p).rgb,
                  colorFactor(hasEmissiveMap, emissiveMapPicture, emissiveMap, p).rgb,
                  numberFactor(hasRoughnessMap, roughnessMapPicture, roughnessMap, p),
                  numberFactor(hasMetallicMap, metallicMapPicture, metallicMap, p),
                  numberFactor(hasOcclusionMap, occlusionMapPicture, occlusionMap, p));
}
