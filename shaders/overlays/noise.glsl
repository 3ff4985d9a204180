// Noise in space, for masks that need no UVs.

// From −1 to 1, for each corner of a square of the lattice.
vec4 randomAt(uvec4 corners) {
    corners *= corners ^ (corners >> 15u);
    return vec4(ivec4(corners * 0x2c1b3c6du)) / 2147483648.0;
}

// Random values at the whole numbers, joined smoothly.
float valueNoise(vec3 place) {
    const uvec3 PRIMES = uvec3(1597334677u, 3812015801u, 2798796415u);
    vec3 cell = floor(place);
    vec3 t = place - cell;
    t *= t * (3.0 - 2.0 * t);
    uvec3 scattered = uvec3(ivec3(cell)) * PRIMES;
    uvec4 square = scattered.x + scattered.y + scattered.z + uvec4(0x9e3779b9u) + uvec4(0u, PRIMES.x, PRIMES.y, PRIMES.x + PRIMES.y);
    vec4 alongZ = mix(randomAt(square), randomAt(square + PRIMES.z), t.z);
    vec2 alongY = mix(alongZ.xy, alongZ.zw, t.y);
    return mix(alongY.x, alongY.y, t.x);
}

// Four octaves, each turned so that no lattice shows. All values from 0 to 1 are about equally common.
float fractalNoise(vec3 place) {
    const mat3 TURN = mat3(2.0, 2.0, -1.0, -1.0, 2.0, 2.0, 2.0, -1.0, 2.0) / 3.0;
    float sum = 0.0, weight = 1.0;
    for (int octave = 0; octave < 4; ++octave) {
        place = TURN * place;
        sum += weight * valueNoise(place);
        place *= 2.4;
        weight *= 0.62;
    }
    return 0.5 + 0.5 * tanh(1.85 * sum);
}
