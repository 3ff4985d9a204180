// Ways to bring colours above 1 into what a screen shows.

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

vec3 toneMapped(vec3 color) {
    color = clamp(color, 0.0, 1e9); // the curves square it
    return toneMap == NEUTRAL ? neutralToneMap(color) : toneMap == ACES ? acesToneMap(color) : toneMap == REINHARD ? reinhardToneMap(color) : color;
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

// The inverse of toneMapped(). White would take endless light, so it stops short of that.
vec3 beforeToneMap(vec3 shown) {
    vec3 c = clamp(shown, 0.0, 0.96);
    return toneMap == NEUTRAL ? beforeNeutral(c) : toneMap == ACES ? beforeAces(c) : toneMap == REINHARD ? c / (1.0 - c) : shown;
}
