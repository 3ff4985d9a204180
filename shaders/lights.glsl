// How much of a light arrives at a point, and from where.


// Laid out as GpuLight in src/render/shading/light_buffer.cpp.
struct Light {
    vec3 position;
    int type;
    vec3 direction;
    float intensity;
    vec3 color;
    float cosInner;
    vec3 specular;
    float cosOuter;
    vec3 attenuation;
    int shadowKind;
    mat4 shadowFromWorld;
    vec3 shadowOrigin;
    float shadowLayer;
    vec2 shadowTexel;
    float angularRadius;
    vec3 across; // the direction of a panel's or a gobo's width, and of a profile's plane 0
    float profileLayer; // -1 for none
    vec2 halfSize;
    float goboLayer; // -1 for none
    float goboSlope; // from the axis to its sides
};

layout(std140) uniform Lights {
    Light lights[67]; // the scene's, then the environment's sources
};
uniform int lightCount;
uniform ivec2 skippedLights; // a bit for each light that leaves out what is being drawn
uniform sampler2DArray lightPatterns; // profiles and gobos

struct Arrival {
    vec3 L;      // towards the light
    float reach; // Ed = color · reach, Es = specular · reach
};

// Falls from 1 at the inner cone to 0 at the outer one.
float cone(Light light, vec3 L) {
    const float hardEdge = 1e-9; // keeps inner = outer from dividing by 0
    float t = (dot(-L, light.direction) - light.cosOuter) / max(light.cosInner - light.cosOuter, hardEdge);
    t = clamp(t, 0.0, 1.0);
    return t * t;
}

float attenuation(Light light, float d) {
    const float atTheLight = 1e-20; // keeps a surface that touches the light finite
    return 1.0 / max(dot(light.attenuation, vec3(1.0, d, d * d)), atTheLight);
}

// A lamp's candela in this direction, over its peak.
float profileShare(Light light, vec3 L) {
    if (!hasProfiles)
        return 1.0;
    const float onTheAxis = 1e-20; // where the angle around it has no value
    vec2 aside = -vec2(dot(L, light.across), dot(L, cross(light.across, light.direction)));
    aside.x = aside.x == 0.0 ? onTheAxis : aside.x;
    vec2 turns = vec2(atan(length(aside) + onTheAxis, -dot(L, light.direction)) / radians(180.0), atan(aside.y, aside.x) / radians(360.0) + 0.5);
    const vec2 steps = vec2(720.0, 360.0); // across: 0 to 180° from the axis; up: -180 to 180° around it
    vec2 place = (turns * steps + 0.5) / vec2(textureSize(lightPatterns, 0).xy);
    float share = textureLod(lightPatterns, vec3(place, light.profileLayer), 0.0).r;
    return light.profileLayer < 0.0 ? 1.0 : share;
}

// The share of each colour that a spot's gobo lets through towards a point.
vec3 goboShare(Light light, vec3 position) {
    vec3 way = position - light.position;
    float halfWidth = max(dot(way, light.direction) * light.goboSlope, 1e-20);
    vec2 onGobo = vec2(dot(way, light.across), -dot(way, cross(light.across, light.direction))) / halfWidth;
    vec3 share = textureLod(lightPatterns, vec3(0.5 + 0.5 * clamp(onGobo, -1.0, 1.0), light.goboLayer), 0.0).rgb;
    return light.goboLayer < 0.0 ? vec3(1.0) : share * float(max(abs(onGobo.x), abs(onGobo.y)) <= 1.0);
}

// A light with the colours that it sends towards a point.
Light lightTowards(int index, int type, vec3 position) {
    Light light = lights[index];
    vec3 share = hasGobos && type == SPOT_LIGHT ? goboShare(light, position) : vec3(1.0);
    if (hasLinks)
        share *= float(1 - (((index < 32 ? skippedLights.x : skippedLights.y) >> (index & 31)) & 1));
    light.color *= share;
    light.specular *= share;
    return light;
}

Arrival directionalArrival(Light light, vec3 position) {
    return Arrival(-light.direction, light.intensity);
}

Arrival bareArrival(Light light, vec3 position) {
    return Arrival(unit(light.position - position), light.intensity * attenuation(light, distance(light.position, position)));
}

Arrival pointArrival(Light light, vec3 position) {
    Arrival ray = bareArrival(light, position);
    return Arrival(ray.L, ray.reach * profileShare(light, ray.L));
}

Arrival spotArrival(Light light, vec3 position) {
    Arrival ray = pointArrival(light, position);
    return Arrival(ray.L, ray.reach * cone(light, ray.L));
}

// As from its centre alone. Its attenuation is the inverse square. See area_lights.glsl for the rest.
Arrival rectangleArrival(Light light, vec3 position) {
    Arrival ray = bareArrival(light, position);
    return Arrival(ray.L, ray.reach * max(dot(-ray.L, light.direction), 0.0));
}

Arrival discArrival(Light light, vec3 position) {
    return rectangleArrival(light, position);
}

// The type is passed beside the light so that it can be a constant: software renderers run both sides of a branch.
Arrival arrival(Light light, int type, vec3 position) {
#define ARRIVE(number, function) if (type == number) return function(light, position);
    FOR_EACH_LIGHT_TYPE(ARRIVE)
    return Arrival(vec3(0.0), 0.0);
}
