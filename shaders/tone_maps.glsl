// Ways to bring colours above 1 into what a screen shows.

#include "srgb.glsl"

// Khronos PBR Neutral (2024): colours stay true up to 0.76, then compress and fade to white.
vec3 neutralToneMap(vec3 color) {
    const float knee = 0.76, fade = 0.15, room = 1.0 - knee;
    float least = min(color.r, min(color.g, color.b));
    color -= least < 0.08 ? least - 6.25 * least * least : 0.04;
    float peak = max(color.r, max(color.g, color.b));
    if (peak < knee)
        return color;
    float compressed = 1.0 - room * room / (peak + room - knee);
    return mix(vec3(compressed), color * compressed / peak, 1.0 / (fade * (peak - compressed) + 1.0));
}

// Narkowicz's fit (2016) of the ACES film curve.
vec3 acesToneMap(vec3 c) {
    return c * (2.51 * c + 0.03) / (c * (2.43 * c + 0.59) + 0.14);
}

// Reinhard et al. (2002), channel by channel.
vec3 reinhardToneMap(vec3 color) {
    return color / (1.0 + color);
}

// Sobotka's AgX (2022). The channels leak into each other, so that a pure colour too can fade to white.
const mat3 AGX_INSET = mat3(0.8424791, 0.0423282, 0.0423757, 0.0784336, 0.8784686, 0.0784336, 0.0792237, 0.0791661, 0.8791430);
const float MIDDLE_GREY = 0.18, AGX_STOPS_BELOW = 10.0, AGX_STOPS_ABOVE = 6.5;
const float AGX_SLOPE = 2.0 / (AGX_STOPS_BELOW + AGX_STOPS_ABOVE); // at middle grey, for each stop

// Its S-curve is x / (1 + xᵖ)^(1/p) on either side of middle grey, scaled to end at black and at white.
// With `bend` at −1, this is its inverse.
vec3 agxCurve(vec3 x, float bend) {
    vec3 power = mix(vec3(3.0), vec3(3.25), step(0.0, x)), scale = mix(vec3(0.5122774), vec3(0.5414642), step(0.0, x));
    return x / pow(1.0 + bend * pow(abs(x) / scale, power), 1.0 / power);
}

// Its curve gives encoded values, and the other tone maps give linear ones.
vec3 agxToneMap(vec3 color) {
    vec3 stops = clamp(log2(AGX_INSET * color / MIDDLE_GREY + 1e-9), -AGX_STOPS_BELOW, AGX_STOPS_ABOVE);
    return linearFromSrgb(clamp(0.5 + agxCurve(AGX_SLOPE * stops, 1.0), 0.0, 0.99999));
}

vec3 toneMapped(vec3 color) {
    color = clamp(color, 0.0, 1e9); // the curves square it
    return toneMap == NEUTRAL ? neutralToneMap(color) : toneMap == ACES ? acesToneMap(color) : toneMap == REINHARD ? reinhardToneMap(color)
         : toneMap == AGX ? agxToneMap(color) : color;
}

vec3 beforeNeutral(vec3 shown) {
    const float knee = 0.76, fade = 0.15, room = 1.0 - knee;
    float compressed = max(shown.r, max(shown.g, shown.b));
    if (compressed > knee) {
        float peak = room * room / (1.0 - compressed) - room + knee;
        shown = max(mix(vec3(compressed), shown, fade * (peak - compressed) + 1.0), 0.0) * peak / compressed;
    }
    float least = min(shown.r, min(shown.g, shown.b));
    return shown + (least < 0.04 ? sqrt(max(least, 0.0) / 6.25) - least : 0.04);
}

vec3 beforeAces(vec3 shown) {
    vec3 a = 2.51 - 2.43 * shown, b = 0.03 - 0.59 * shown;
    return (sqrt(max(b * b + 0.56 * a * shown, 0.0)) - b) / (2.0 * a);
}

vec3 beforeAgx(vec3 shown) {
    return inverse(AGX_INSET) * MIDDLE_GREY * exp2(agxCurve(srgbFromLinear(shown) - 0.5, -1.0) / AGX_SLOPE);
}

// The inverse of toneMapped(). White would take endless light, so it stops short of that.
vec3 beforeToneMap(vec3 shown) {
    vec3 c = clamp(shown, 0.0, 0.96);
    return toneMap == NEUTRAL ? beforeNeutral(c) : toneMap == ACES ? beforeAces(c) : toneMap == REINHARD ? c / (1.0 - c)
         : toneMap == AGX ? beforeAgx(c) : shown;
}
