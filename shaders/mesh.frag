#include "fragment.glsl"
#include "views.glsl"
#include "layers/behind.glsl"

out vec4 result; // linear, multiplied by its alpha

// A blended material's solid texels are drawn first, so that they hide what is behind them.
const int SOLID_TEXELS = 1;
uniform int drawnTexels;

void main() {
    Point p = fragmentPoint();
    vec3 textureColor = colorTexture(p).rgb;
    Surface s = fragmentSurface(p, textureColor);
#ifdef PER_VERTEX
    blendedVectors = fragment.vectors;
#endif

    vec3 color = emitted(s) * counts(SHOW_EMISSIVE);
    if (interpolation != PER_PIXEL) {
        vec3 own = colorOfPixel(s, textureColor);
        color += mix(fragment.litIfBlack, fragment.litIfWhite, own) + fragment.litBend * own * (1.0 - own);
    }
    if (interpolation == PER_PIXEL || interpolation == MIXED) {
        Reflected sum = shade(s);
        color += interpolation == MIXED ? sum.specular : sum.diffuse + sum.specular;
    }
    if (isBaked && interpolation != PER_PIXEL) { // a light map is a texture, so it is read at each pixel
        Reflected around = fromAround(s, true);
        color += interpolation == MIXED ? around.diffuse : around.diffuse + around.specular;
    }
#ifdef BAKED
    if (showsLightMap)
        color = bakedView(s, fragment.lightUv);
#endif
    if (!hasFaces && p.normal == vec3(0.0)) // there is nothing to light them by
        color = material.Ke + s.T * s.Kd;
#ifdef LAYERED
    if (hasTransmission && shown < SHOW_N_DOT_L && !showsLightMap) {
        float covered = coverage(p);
        result = withWhatIsBehind(s, color, covered);
        if (covered == 0.0)
            discard;
        return;
    }
#endif
    result = shown >= SHOW_N_DOT_L ? vec4(inputView(p, s), 1.0) : vec4(color, 1.0) * coverage(p);
    if (alphaMode == BLEND && (material.opacity >= 1.0 && alphaAt(p) > 0.9999) != (drawnTexels == SOLID_TEXELS))
        discard;
}
