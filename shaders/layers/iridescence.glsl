// KHR_materials_iridescence, after Belcour and Barla (2017): light from the two sides of a thin film interferes.

// The colour of the spectrum cos(2π·path/λ), with the path in nm. The eye's X, Y and Z curves are taken to be four
// Gaussians in 1/λ, so each answers with a wave that dies away.
vec3 colorOfWave(float path) {
    const vec4 weight = vec4(0.84659, 1.00022, 1.00112, 0.15387); // the last is X's second peak
    const vec4 wavelength = vec4(594.9, 557.0, 452.8, 446.4);
    const vec4 reach = vec4(2419.0, 1650.0, 1957.0, 2365.0);
    const mat3 rgbFromXyz = mat3(3.2404542, -0.9692660, 0.0556434, -1.5371385, 1.8760108, -0.2040259, -0.4985314, 0.0415560, 1.0572252);
    vec4 answer = weight * cos(path * (2.0 * PI / wavelength)) * exp(-path * path / (reach * reach));
    return rgbFromXyz * vec3(answer.x + answer.w, answer.yz);
}

struct Film {
    float ior;
    float cosine;     // of the ray inside it
    float top;        // what its upper side reflects
    vec3 once, twice; // the colours of one trip down and up, and of two
};

Film filmAt(Surface s, float VdotH) {
    float ior = mix(1.0, s.iridescenceIor, smoothstep(0.0, 0.03, s.iridescenceThickness));
    float cosine = sqrt(max(1.0 - (1.0 - VdotH * VdotH) / (ior * ior), 0.0));
    float path = 2.0 * ior * s.iridescenceThickness * cosine;
    return Film(ior, cosine, schlick(reflectanceBetween(vec3(ior), 1.0), VdotH).x, colorOfWave(path), colorOfWave(2.0 * path));
}

// Airy's sum over all trips through the film, to its second harmonic.
vec3 filmOver(Film film, vec3 baseF0) {
    vec3 root = sqrt(clamp(baseF0, 0.0, 0.9999));
    vec3 baseIor = (1.0 + root) / (1.0 - root);
    vec3 bottom = schlick(reflectanceBetween(baseIor, film.ior), film.cosine);
    vec3 trip = clamp(film.top * bottom, 1e-5, 0.9999);
    vec3 inside = (1.0 - film.top) * (1.0 - film.top) * bottom / (1.0 - trip);
    vec3 amplitude = sqrt(trip) * (1.0 - 2.0 * step(film.ior, baseIor)); // a denser base turns the wave over
    return clamp(film.top + inside + 2.0 * (inside - 1.0 + film.top) * (amplitude * film.once + trip * film.twice), 0.0, 1.0);
}

Fresnel mixed(Fresnel a, Fresnel b, float share) {
    return Fresnel(mix(a.dielectric, b.dielectric, share), mix(a.metal, b.metal, share), mix(a.entering, b.entering, share));
}

Fresnel filmFresnel(Surface s, float VdotH) {
    Film film = filmAt(s, outerCosine(s, VdotH));
    vec3 dielectric = filmOver(film, s.specularWeight * dielectricF0(s));
    return Fresnel(dielectric, filmOver(film, s.T * s.Kd), 1.0 - largest(dielectric));
}

float filmShare(Surface s) {
    return s.iridescenceThickness > 0.0 ? s.iridescence : 0.0;
}

Fresnel underFilm(Surface s, Fresnel bare, float VdotH) {
    if (!hasIridescence)
        return bare;
    return mixed(bare, filmFresnel(s, VdotH), filmShare(s));
}
