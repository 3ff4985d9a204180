// What is seen through glass: a copy of the whole picture so far, read where the bent ray leaves the material.

uniform sampler2D behindColor, behindDepth; // see src/render/passes/glass_pass.h
uniform mat4 behindFromWorld;
uniform float behindFocalLength;            // in its pixels, or 0 for glass that is clear
uniform vec2 frostTap;                      // a point of the blur, different for each sample
uniform float worldPerLength;               // the material's unit
uniform float objectRadius;
uniform float whiteRadiance;                // what the exposure shows as white

vec3 behindPlace(vec3 position) {
    vec4 clip = behindFromWorld * vec4(position, 1.0);
    return 0.5 * clip.xyz / clip.w + 0.5;
}

// The blur is that of a wall one radius behind the glass, so that it is alike in pictures of any size.
vec4 frosted(Surface s, vec2 place) {
    if (!mayBeFrosted)
        return textureLod(behindColor, place, 0.0);
    float width = 0.4 * frostSlope(s) * min(objectRadius / distance(cameraPosition, s.position), 0.5) * behindFocalLength;
    float level = log2(max(0.6 * width, 1.0));
    vec2 size = vec2(textureSize(behindColor, 0));
    vec2 across = width * frostTap / size, upward = width * vec2(-frostTap.y, frostTap.x) / size;
    return (textureLod(behindColor, place + across, level) + textureLod(behindColor, place - 0.5 * across + 0.866 * upward, level)
          + textureLod(behindColor, place - 0.5 * across - 0.866 * upward, level)) / 3.0;
}

vec4 seenThrough(Surface s, float ior) {
    vec3 here = behindPlace(s.position);
    if (!hasVolume)
        return frosted(s, here.xy);
    vec2 exit = behindPlace(s.position + wayThrough(s, ior) * worldPerLength).xy;
    bool isInFront = textureLod(behindDepth, exit, 0.0).r < here.z; // of the glass, which then cannot show it
    return frosted(s, isInFront ? here.xy : exit);
}

vec4 seenThrough(Surface s) {
    vec3 ior = hasDispersion ? channelIndices(s) : vec3(bendingIndex(s));
    vec4 green = seenThrough(s, ior.g);
    return hasDispersion ? vec4(seenThrough(s, ior.r).r, green.g, seenThrough(s, ior.b).b, green.a) : green;
}

// Glass replaces its pixel. Where a transparent picture is empty behind it, one alpha cannot hold a tint for each
// channel: the colour is then right over white, and the alpha rises to keep the highlights.
vec4 withWhatIsBehind(Surface s, vec3 lit, float covered) {
    vec4 seen = seenThrough(s);
    vec3 passed = passedShare(s);
    float leastPassed = min(min(passed.r, passed.g), min(passed.b, 1.0));
    vec3 color = lit + passed * seen.rgb + (1.0 - seen.a) * (passed - leastPassed) * whiteRadiance;
    vec4 glass = vec4(color, max(1.0 - leastPassed * (1.0 - seen.a), min(largest(color) / whiteRadiance, 1.0)));
    return alphaMode == BLEND ? mix(textureLod(behindColor, behindPlace(s.position).xy, 0.0), glass, covered) : glass;
}
