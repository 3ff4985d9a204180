// Shades the hits of rays: what a surface gives off, what it makes of the light that is offered, and where its path
// goes on. src/trace/integrator.cpp does the rest. The outputs are the answers of src/trace/wave.h.

#include "trace/hit.glsl"
#include "trace/lobes.glsl"

layout(location = 0) out vec4 onward;      // a direction, and its signed density
layout(location = 1) out vec4 passedOn;    // of the light that comes from there
layout(location = 2) out vec4 ofSky;       // f·|N·L| towards the sky or a glow, and the signed density of that direction
layout(location = 3) out vec4 ofPanels;    // passedOn for the scene's lights; and the normal
layout(location = 4) out vec4 givenOff;    // and the albedo
layout(location = 5) out vec4 fromFirstLamp; // its light, and the signed density
layout(location = 6) out vec4 fromSecondLamp;
layout(location = 7) out vec4 fromThirdLamp;

// For a direction on the far side it is −1 − density.
float signedDensity(Lobes lobes, Surface s, vec3 L) {
    float density = densityOf(lobes, s, L);
    return dot(s.N, L) > 0.0 ? density : -1.0 - density;
}

// Three numbers from 0 to 1, with 8 bits each.
float asOneNumber(vec3 three) {
    return dot(round(255.0 * clamp(three, 0.0, 1.0)), vec3(1.0, 256.0, 65536.0));
}

// A path would hardly ever find a small light in a sharp lobe, so one that has been scattered widens the lobe.
Surface widened(Surface s, float leastRoughness) {
    s.roughness = max(s.roughness, leastRoughness);
#ifdef LAYERED
    s.clearcoatRoughness = max(s.clearcoatRoughness, leastRoughness);
#endif
    return s;
}

struct Lamp {
    vec3 L, Ed, Es;
    bool isPanel;
};

Lamp lampFrom(Light light, int type, vec3 point, vec3 position) {
    light.position = point;
    light.direction = type == DIRECTIONAL_LIGHT ? -point : light.direction;
    Arrival ray = arrival(light, type, position);
    return Lamp(ray.L, light.color * ray.reach, light.specular * ray.reach, type == RECTANGLE_LIGHT || type == DISC_LIGHT);
}

// `asked` is a point of the light, or the direction to a directional one, and its number.
vec4 fromLamp(Lobes lobes, Surface s, vec4 asked) {
    Lamp lamp = Lamp(s.N, vec3(0.0), vec3(0.0), false);
#define PICK_LAMP(index, type, shadowKind) if (index == int(asked.w)) lamp = lampFrom(lightTowards(index, type, s.position), type, asked.xyz, s.position);
    FOR_EACH_LIGHT(PICK_LAMP)
    Reflected share = scattering(widened(s, lamp.isPanel ? 0.0 : question(TO_CAMERA).w), lamp.L);
    float density = hasPanels ? signedDensity(lobes, s, lamp.L) : dot(s.N, lamp.L) > 0.0 ? 0.0 : -1.0;
    return vec4(share.diffuse * lamp.Ed + share.specular * lamp.Es, density);
}

void main() {
    Surface s = hitSurface();
#ifdef LAYERED
    if (hasAnisotropy)
        stretchedAlbedo = albedoOfStretched(s);
#endif
    Lobes lobes = lobesOf(s);

    fromFirstLamp = lampsAsked > 0 ? fromLamp(lobes, s, question(FIRST_LAMP)) : vec4(0.0);
    fromSecondLamp = lampsAsked > 1 ? fromLamp(lobes, s, question(FIRST_LAMP + 1)) : vec4(0.0);
    fromThirdLamp = lampsAsked > 2 ? fromLamp(lobes, s, question(FIRST_LAMP + 2)) : vec4(0.0);

    vec3 toSky = question(TO_SKY).xyz;
    ofSky = asksSky ? vec4(compensated(s, toSky, scattering(s, toSky)) / PI, signedDensity(lobes, s, toSky)) : vec4(0.0);

    vec3 L = question(DRAWN).w < 0.0 ? question(DRAWN).xyz : drawnDirection(lobes, s, question(DRAWN).xy); // see bright_spots.h
    Reflected share = scattering(s, L);
    float density = densityOf(lobes, s, L);
    float weight = density > 0.0 && L != vec3(0.0) ? 1.0 / (PI * density) : 0.0;
    onward = vec4(L, signedDensity(lobes, s, L));
    passedOn = vec4(weight * compensated(s, L, share), 0.0);
    ofPanels = vec4(weight * (share.diffuse + share.specular), asOneNumber(0.5 + 0.5 * s.N));
    givenOff = vec4(emitted(s), asOneNumber(sqrt(max(lobes.albedo + emitted(s), 0.0))));
    passedOn.w = float(lobes.matte + lobes.behind + lobes.inside < 0.1 && lobes.base.alpha.x < 0.02); // it shows other things sharply

#ifdef SCATTERS
    if (goesInside(lobes, question(DRAWN).xy)) {
        const float GOES_INSIDE = -0.5; // no signed density has this value
        onward = vec4(clamp(s.T * s.Kd, 0.0, 1.0), GOES_INSIDE);
        passedOn.rgb = ofPanels.rgb = insideShare(s) / lobes.inside;
    }
#endif
#ifdef LAYERED
    if (hasTransmission && question(DRAWN).w > 0.0) // a ray on its straight way to a light
        passedOn.rgb = passedShare(halfTinted(s));
#endif
#ifdef GUARDS_LOOPS
    givenOff.rgb = lbMarked(givenOff.rgb);
#endif
}
