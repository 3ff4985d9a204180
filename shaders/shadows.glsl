// Whether a light can be seen from a point.

const int NO_SHADOW = 0, ONE_MAP = 1, SIX_MAPS = 2, TRACED_SHADOW = 3;

uniform sampler2DArrayShadow shadowMaps;
uniform sampler2DArray glassShadows; // half as large: what glass leaves of the light, and the depth where it starts
uniform vec2 shadowJitter; // under a texel, and different for each sample

// Turns a direction into the frame of the cube face that it points through. As cubeFace() in shadow_maps.cpp.
vec3 inCubeFace(vec3 d, out float face) {
    vec3 size = abs(d);
    int axis = size.x >= max(size.y, size.z) ? 0 : size.y >= size.z ? 1 : 2;
    vec3 turned = axis == 0 ? d.yzx : axis == 1 ? d.zxy : d;
    face = float(2 * axis) + float(turned.z > 0.0);
    return vec3(turned.xy, -abs(turned.z));
}

// From 0 to 1 across the scene.
float depthFromLight(vec3 origin, vec3 position) {
    return 0.5 + 0.25 * (distance(origin, position) - length(origin));
}

// Across the map, its layer, and the depth.
vec4 shadowPlace(Light light, int kind, vec3 point, out bool isInFront) {
    float face = 0.0;
    if (kind == SIX_MAPS)
        point = inCubeFace(point - light.shadowOrigin, face);
    vec4 clip = light.shadowFromWorld * vec4(point, 1.0);
    vec3 place = 0.5 * clip.xyz / clip.w + 0.5;
    isInFront = clip.w > 0.0;
    return vec4(place.xy + shadowJitter, light.shadowLayer + face, min(place.z, 1.0));
}

vec3 leftByGlass(Light light, int kind, vec3 point) {
    bool isInFront;
    vec4 glass = textureLod(glassShadows, shadowPlace(light, kind, point, isInFront).xyz, 0.0);
    return isInFront && depthFromLight(light.shadowOrigin, point) > glass.a ? glass.rgb : vec3(1.0);
}

vec3 shadow(Light light, int kind, Surface s) {
    if (kind == NO_SHADOW)
        return vec3(1.0);
    if (tracesShadows && kind == TRACED_SHADOW)
        return vec3(dot(tracedShadowsAt(s), vec4(equal(vec4(light.shadowLayer), vec4(0.0, 1.0, 2.0, 3.0)))));
#ifdef LAYERED
    if ((hasTransmission || hasDiffuseTransmission) && dot(s.smoothNormal, light.shadowOrigin - s.position) < 0.0)
        s.smoothNormal = -s.smoothNormal; // the light falls on its far side
#endif
    // Lifted off the surface by the size of a texel there, and onto the curve that a coarse mesh stands for.
    float texel = light.shadowTexel.x + light.shadowTexel.y * distance(light.shadowOrigin, s.position);
    bool isInFront;
    float lit = texture(shadowMaps, shadowPlace(light, kind, s.position + s.smoothNormal * (1.5 * texel + s.bulge), isInFront));
    return (isInFront ? lit : 1.0) * (glassCastsShadows ? leftByGlass(light, kind, s.position + s.smoothNormal * (4.0 * texel + s.bulge)) : vec3(1.0));
}
