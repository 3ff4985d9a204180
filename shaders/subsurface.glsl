// Subsurface scattering in real time. Each point is taken for the face of a slab that is as thick as the object is
// there. The slab gives back a part of the light on its own side, and passes on a part of the light on its far side.

struct Slab {
    vec3 kept;   // over what an endless one would give back, which is the colour
    vec3 passed;
    vec3 wrap;   // how far light creeps past the edge of the lit side, as a cosine
};

// Kubelka and Munk (1931), for a material whose thick layers have the surface's colour.
Slab slabAt(Surface s) {
    vec3 A = clamp(s.T * s.Kd, 1e-4, 0.999);
    vec3 radius = max(s.subsurfaceRadius * scatteringUnit, 1e-7);
    vec3 left = exp(-1.5 * (1.0 - A) / (1.0 + A) * s.depth / radius);
    vec3 echoes = 1.0 / (1.0 - A * A * left * left);
    vec3 spread = 2.5 * radius * A;
    return Slab((1.0 - left * left) * echoes, left * (1.0 - A * A) * echoes, spread / (spread + s.depth + 1e-7));
}

// The share of the light that gets past the highlight and the layers, and goes inside.
float enteringShare(Surface s) {
#ifdef LAYERED
    return s.subsurface * leftByCoat(s) * leftBySheen(s) * (1.0 - s.metallic) * baseFresnel(s, 1.0).entering * (1.0 - clearShare(s)) * (1.0 - translucentShare(s));
#else
    return s.subsurface * (environmentLobe == METAL_AND_DIELECTRIC ? 0.96 * (1.0 - s.metallic) : 1.0);
#endif
}

// Over a ball, it adds up to as much as the plain cosine does.
vec3 wrappedCosine(float cosine, vec3 wrap) {
    vec3 share = max(cosine + wrap, 0.0) / (1.0 + wrap);
    return pow(share + 1e-20, 1.0 + wrap) * (2.0 + wrap) / (2.0 + 2.0 * wrap);
}

// The object's own shadow must not cut off the light that creeps around it.
vec3 shadowOnNearSide(Light light, int kind, Surface s, vec3 wrap) {
    s.position += s.smoothNormal * min(0.6 * s.depth * wrap.r * wrap.r, 0.06 * scatteringUnit);
    return shadow(light, kind, s);
}

// Where the light is thought to enter. The object may be thicker along the ray than the slab is, so the shadow is also
// looked up further on, at distances that grow rarer as the light that crosses them grows fainter.
vec3 shadowOnFarSide(Light light, int kind, Surface s, vec3 L) {
    const int LOOKS = 4;
    float cosine = abs(dot(s.smoothNormal, L));
    vec3 entry = s.position + L * s.depth * max(2.3 * cosine, 1.3 / max(cosine, 0.4));
    float radius = min(dot(s.subsurfaceRadius, vec3(scatteringUnit / 3.0)), s.depth);
    vec3 across = unit(cross(L, abs(L.y) < 0.9 ? vec3(0.0, 1.0, 0.0) : vec3(1.0, 0.0, 0.0)));
    s.smoothNormal = L;
    vec3 sum = vec3(0.0);
    for (int look = 0; look < LOOKS; ++look) {
        float further = -log((float(look) + 0.05 + 0.95 * panelSample.x) / float(LOOKS));
        float turn = 2.0 * PI * (0.382 * float(look) + panelSample.y);
        s.position = entry + L * further * (s.depth + 2.0 * radius) + radius * (across * cos(turn) + cross(L, across) * sin(turn));
        sum += shadow(light, kind, s);
    }
    return sum / float(LOOKS);
}

// What a white light adds by way of the inside.
vec3 scatteredLight(Surface s, Light light, int type, int shadowKind) {
    Slab slab = slabAt(s);
    Arrival ray = arrival(light, type, s.position);
    vec3 front = ray.reach * wrappedCosine(dot(s.N, ray.L), slab.wrap);
    vec3 back = ray.reach * wrappedCosine(-dot(s.N, ray.L), slab.wrap);
    if (hasPanels && (type == RECTANGLE_LIGHT || type == DISC_LIGHT)) {
        front = mix(vec3(panelIrradiance(light, type, s.position, s.N)), front, slab.wrap);
        back = mix(vec3(panelIrradiance(light, type, s.position, -s.N)), back, slab.wrap);
    }
    return enteringShare(s) * (s.T * s.Kd * slab.kept * front * shadowOnNearSide(light, shadowKind, s, slab.wrap)
                             + slab.passed * back * shadowOnFarSide(light, shadowKind, s, ray.L));
}

// Ambient light falls on both sides alike.
vec3 scatteredAmbient(Surface s, vec3 plain) {
    Slab slab = slabAt(s);
    return plain * mix(vec3(1.0), slab.kept + slab.passed / clamp(s.T * s.Kd, 1e-4, 0.999), s.subsurface);
}

vec3 scatteredEnvironment(Surface s, vec3 plain, float open, bool shadowed) {
    Slab slab = slabAt(s);
    vec3 behind = isBaked ? s.baked.rgb : open * matteRadiance(-s.N);
#define ADD_SOURCE_BEHIND(index, isSmall) behind += isBaked || !sunApart ? vec3(0.0) : lights[index].color * discCosine(dot(s.N, lights[index].direction), lights[index].angularRadius) * (environmentCastsShadows && shadowed ? shadowOnFarSide(lights[index], ONE_MAP, s, -lights[index].direction) : vec3(open));
    FOR_EACH_SOURCE(ADD_SOURCE_BEHIND)
    return plain * mix(vec3(1.0), slab.kept, s.subsurface) + enteringShare(s) * slab.passed * behind;
}
