// Rectangles and discs. Each sample lights a point from one spot of the panel for each lobe of its material. The spot is
// drawn from a bell that is fitted to that lobe, so one sample is already smooth, and many converge for any model.

uniform vec2 panelSample;  // from 0 to 1, the same for all pixels
uniform vec2 shadowGroup;  // see shadowWeight()

// In the panel's plane, from its centre. z is the height before it.
vec3 alongPanel(Light light, vec3 offset) {
    return vec3(dot(offset, light.across), dot(offset, cross(light.across, light.direction)), dot(offset, light.direction));
}

vec3 onPanel(Light light, vec2 spot) {
    return light.position + light.across * spot.x + cross(light.across, light.direction) * spot.y;
}

float panelArea(Light light, int type) {
    return (type == DISC_LIGHT ? PI : 4.0) * light.halfSize.x * light.halfSize.y;
}

// Falls as 1 / (1 + Q.x·x² + 2·Q.y·x·y + Q.z·y²)² around its centre, as both GGX and a flat light's reach do.
struct Bell {
    vec2 centre;
    vec3 Q;
};

// A place within ±limit, drawn in proportion to (1 + ((x − centre)/scale)²)^−1.5, and 1 over its density.
vec2 drawnAlong(float u, float limit, float centre, float scale) {
    float nearest = clamp(centre, -limit, limit);
    scale = length(vec2(scale, centre - nearest));
    vec2 ends = (vec2(-limit, limit) - nearest) / scale;
    vec2 sums = ends * inversesqrt(1.0 + ends * ends);
    float sum = mix(sums.x, sums.y, u);
    float stretch = inversesqrt(max(1.0 - sum * sum, 1e-7));
    return vec2(nearest + scale * sum * stretch, (sums.y - sums.x) * scale * stretch * stretch * stretch);
}

// One spot, as a light that stands for the whole panel.
Arrival drawnFrom(Bell bell, Light light, int type, vec3 position) {
    vec3 Q = bell.Q;
    vec2 limit = light.halfSize;
    float marginal = max(Q.x - Q.y * Q.y / Q.z, 1e-5 * Q.x);
    float outside = clamp(bell.centre.y, -limit.y, limit.y) - bell.centre.y;
    float scale = sqrt(1.0 / marginal + outside * outside * Q.z / Q.x);
    // Under a wide bell, a disc's long chords are drawn more often than its short ones.
    float rounding = type == DISC_LIGHT ? (1.0 - PI / 4.0) * scale * scale / (scale * scale + limit.x * limit.x) : 0.0;
    float w = 2.0 * panelSample.x - 1.0;
    vec2 x = drawnAlong(0.5 + 0.5 * w * (1.0 - rounding * (1.0 - w * w)), limit.x, bell.centre.x - Q.y / Q.x * outside, scale);
    x.y *= 1.0 - rounding * (1.0 - 3.0 * w * w);
    float aside = x.x - bell.centre.x;
    limit.y *= type == DISC_LIGHT ? sqrt(max(1.0 - x.x * x.x / (limit.x * limit.x), 0.0)) : 1.0;
    vec2 y = drawnAlong(panelSample.y, limit.y, bell.centre.y - Q.y / Q.z * aside, PI / 4.0 * sqrt((1.0 + marginal * aside * aside) / Q.z));
    light.position = onPanel(light, vec2(x.x, y.x));
    Arrival ray = rectangleArrival(light, position);
    return Arrival(ray.L, ray.reach * x.y * y.y / panelArea(light, type));
}

// Around the foot of the perpendicular.
Bell nearnessBell(Light light, vec3 position) {
    vec3 here = alongPanel(light, position - light.position);
    return Bell(here.xy, vec3(1.0, 0.0, 1.0) / max(here.z * here.z, 1e-12));
}

// Around where the panel is mirrored, by how fast H leans away from N there. `alpha` is along and across `grain`.
Bell highlightBell(Light light, vec3 position, vec3 N, vec3 V, vec3 grain, vec2 alpha) {
    vec3 here = alongPanel(light, position - light.position);
    vec3 mirrored = alongPanel(light, reflect(-V, N));
    vec2 spot = clamp(here.xy + mirrored.xy * here.z / max(-mirrored.z, 1e-3), -light.halfSize, light.halfSize);

    vec3 toSpot = onPanel(light, spot) - position;
    float d = max(length(toSpot), 1e-6);
    vec3 L = toSpot / d, H = unit(L + V);
    mat3x2 slopeOfH = transpose(mat2x3(grain / alpha.x, cross(N, grain) / alpha.y));
    mat2x3 move = mat2x3(light.across, cross(light.across, light.direction));
    move -= outerProduct(L, L * move);
    move -= outerProduct(H, H * move);
    mat2 J = slopeOfH * move / (d * max(length(L + V), 1e-3));

    mat2 Q = transpose(J) * J + mat2(1.0 / (d * d));
    Q += mat2(1e-5 * (Q[0][0] + Q[1][1])); // keeps it invertible in 32 bits
    vec2 gradient = (slopeOfH * H) * J + (spot - here.xy) / (d * d);
    return Bell(spot - inverse(Q / Q[0][0]) * gradient / Q[0][0], vec3(Q[0][0], Q[0][1], Q[1][1]));
}

float edgeShare(vec3 N, vec3 from, vec3 to) {
    vec3 normal = cross(from, to - from);
    float sine = length(normal);
    return sine > 0.0 ? atan(sine, dot(from, to)) * dot(N, normal) / sine : 0.0;
}

vec2 panelCorner(int type, int index) {
    const float keepsTheArea = 1.02333; // of a disc, as twelve corners
    if (type == DISC_LIGHT)
        return keepsTheArea * vec2(cos(float(index) * PI / 6.0), sin(float(index) * PI / 6.0));
    return vec2(index == 1 || index == 2 ? 1.0 : -1.0, index == 2 || index == 3 ? 1.0 : -1.0);
}

// Lambert (1760): reach·(N·L), summed over the part of the panel that is above the horizon, from its edges alone.
float panelIrradiance(Light light, int type, vec3 position, vec3 N) {
    float sum = 0.0;
    vec3 sets = N, rises = N;
    for (int index = 0; index < (type == DISC_LIGHT ? 12 : 4); ++index) {
        vec3 from = onPanel(light, light.halfSize * panelCorner(type, index)) - position;
        vec3 to = onPanel(light, light.halfSize * panelCorner(type, index + 1)) - position;
        bool fromUp = dot(N, from) > 0.0, toUp = dot(N, to) > 0.0;
        vec3 onHorizon = fromUp == toUp ? N : mix(from, to, dot(N, from) / dot(N, from - to));
        sum += edgeShare(N, fromUp ? from : onHorizon, toUp ? to : onHorizon);
        sets = fromUp && !toUp ? onHorizon : sets;
        rises = toUp && !fromUp ? onHorizon : rises;
    }
    bool isInFront = dot(position - light.position, light.direction) > 0.0;
    return isInFront ? 0.5 * abs(sum + edgeShare(N, sets, rises)) * light.intensity / (light.attenuation.z * panelArea(light, type)) : 0.0;
}

float shareOfSpot(Light light, Surface s, vec2 spot) {
    vec3 toSpot = onPanel(light, spot * light.halfSize) - s.position;
    float facing = dot(s.smoothNormal, toSpot);
#ifdef LAYERED
    facing = hasTransmission || hasDiffuseTransmission ? abs(facing) : facing;
#endif
    return max(facing, 1e-9) / (dot(toSpot, toSpot) * dot(toSpot, toSpot));
}

float meanOverTurns(Light light, Surface s, vec2 spot) {
    vec2 turned = vec2(-spot.y, spot.x);
    return (shareOfSpot(light, s, spot) + shareOfSpot(light, s, turned) + shareOfSpot(light, s, -spot) + shareOfSpot(light, s, -turned)) / 4.0;
}

// A shadow map is drawn from one spot a sample. The spots come in groups: four quarter turns, and the same again at
// shadowGroup.y times the distance from the centre. This is what the spot's light counts for in its group, so that
// full light and full shadow are both exact. shadowGroup.x is 0 for the first samples, which have no group.
float shadowWeight(Light light, Surface s) {
    vec2 spot = alongPanel(light, light.shadowOrigin - light.position).xy / light.halfSize;
    float mean = (meanOverTurns(light, s, spot) + meanOverTurns(light, s, spot * shadowGroup.y)) / 2.0;
    return mix(1.0, shareOfSpot(light, s, spot) / mean, shadowGroup.x);
}

// 0 for a tiny panel, whose edges give no precise sum.
float trustInEdges(Light light, Surface s) {
    return smoothstep(0.002, 0.01, min(light.halfSize.x, light.halfSize.y) / distance(light.position, s.position));
}

vec3 panelDiffuse(Surface s, Light light, int type, inout vec3 wide) {
    Arrival ray = drawnFrom(nearnessBell(light, s.position), light, type, s.position);
    // What the spot misses for a matte surface is known, and averages to 0. A tiny panel needs no such help.
    float missed = panelIrradiance(light, type, s.position, s.N) - ray.reach * max(dot(s.N, ray.L), 0.0);
    missed *= trustInEdges(light, s);
#ifdef LAYERED
    wide = hasUnlit ? vec3(0.0) : leftByCoat(s) * sheenHighlight(s, ray.L) * ray.reach;
#endif
    return gatedReflection(s, s.N).diffuse * missed + gatedReflection(s, ray.L).diffuse * ray.reach;
}

vec3 panelSpecular(Surface s, Light light, int type) {
    vec2 alpha = vec2(highlightSlope(s));
#ifndef LAYERED
    Arrival ray = drawnFrom(highlightBell(light, s.position, s.N, s.V, s.tangent, alpha), light, type, s.position);
    return gatedReflection(s, ray.L).specular * ray.reach;
#else
    if (hasUnlit)
        return vec3(0.0);
    // Through glass, a panel behind is seen as a camera on the far side would see it mirrored.
    bool isBehind = hasTransmission && dot(s.N, light.position - s.position) < 0.0;
    Bell bell = highlightBell(light, s.position, s.N, isBehind ? reflect(s.V, s.N) : s.V, s.grain, hasAnisotropy ? grainSlopes(s) : alpha);
    Arrival ray = drawnFrom(bell, light, type, s.position);
    vec3 sum = (gatedReflection(s, ray.L).specular - coatHighlight(s, ray.L) - leftByCoat(s) * sheenHighlight(s, ray.L)) * ray.reach;
    vec3 acrossCoat = unit(s.tangent - s.coatN * dot(s.coatN, s.tangent));
    ray = drawnFrom(highlightBell(light, s.position, s.coatN, s.V, acrossCoat, vec2(slopeOf(s.clearcoatRoughness))), light, type, s.position);
    return hasClearcoat ? sum + coatHighlight(s, ray.L) * ray.reach : sum;
#endif
}

// Unshadowed, for a white panel.
Reflected panelLight(Surface s, Light light, int type) {
#ifdef WHOLE_BRDF
    vec3 matte = matteOf(s) * trustInEdges(light, s);
    Arrival ray = drawnFrom(highlightBell(light, s.position, s.N, s.V, s.tangent, vec2(highlightSlope(s))), light, type, s.position);
    return Reflected(matte * panelIrradiance(light, type, s.position, s.N) + beyondMatte(s, matte, ray.L) * ray.reach, vec3(0.0));
#else
    vec3 wide = vec3(0.0); // the part of the highlight that has no narrow lobe
    vec3 diffuse = panelDiffuse(s, light, type, wide);
    return Reflected(diffuse, wide + panelSpecular(s, light, type));
#endif
}
