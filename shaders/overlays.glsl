// Completes a Surface with what its material has besides values and maps.

#include "maps.glsl"
#if defined(OVERLAID) || defined(SCATTERS)
#include "shape_grid.glsl"
#endif
#include "overlays/mixing.glsl"

// `side` is −1 on a back face. Without `tilts`, the normal stays as it is.
Surface withOverlays(Surface s, Point p, float side, bool tilts) {
    vec3 place = placeOnMesh(p), facing = facingOnMesh(p);
#ifdef SCATTERS
    s.depth = scatteringUnit * thicknessAt(place, facing);
#endif
#ifdef OVERLAID
    Surface below = s;
    applyStack(s, p, place, facing, side, tilts);
    s.tangent = tangentAt(p, s.N);
    s.bitangent = cross(s.N, s.tangent) * (p.tangent.w < 0.0 ? -1.0 : 1.0);
#ifdef LAYERED
    float turn = radians(s.anisotropyRotation - below.anisotropyRotation);
    vec2 grain = mat2(cos(turn), sin(turn), -sin(turn), cos(turn)) * vec2(dot(below.grain, below.tangent), dot(below.grain, below.bitangent));
    s.grain = unit(s.tangent * grain.x + s.bitangent * grain.y);
#endif
#endif
    return s;
}

// Where light is computed before the pixel, the pixel brings the colour texture. With overlays it brings the whole
// colour, so that a decal stays sharp on a coarse mesh.
vec3 colorOfPixel(Surface s, vec3 textureColor) {
    return isOverlaid ? s.T * s.Kd : textureColor;
}

Surface surfaceAtVertex(Point p, vec3 pixelColor) {
    Surface s = withOverlays(surfaceAt(p, p.normal, texelsAt(p, isOverlaid ? colorTexture(p).rgb : pixelColor)), p, 1.0, false);
    if (isOverlaid) {
        const float mostAmbient = 8.0; // times the colour
        s.Ka = min((s.Ka + 1e-6) / (s.Kd + 1e-6), mostAmbient);
        s.Kd = vec3(1.0);
        s.T = pixelColor;
    }
    return s;
}
