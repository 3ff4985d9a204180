// What one face of glass leaves of a light. Blending multiplies the colours, and keeps the least depth.

#include "fragment.glsl"
#include "microfacet.glsl"
#include "layers/all.glsl"
#include "lights.glsl"
#include "occlusion.glsl"
#include "shadows.glsl"

uniform vec3 lightOrigin;
uniform float opaqueLayer;
uniform vec2 viewportSize;
out vec4 result;

void main() {
    Point p = fragmentPoint();
    Surface s = withOverlays(surfaceAt(p, p.normal, texelsAt(p, colorTexture(p).rgb)), p, 1.0, false);
    float cosine = min(abs(dot(s.N, unit(lightOrigin - s.position))), 1.0);
    float entering = baseFresnel(s, cosine).entering;
    // A solid is drawn once for its two faces. It turns light aside the more, the more slanted it is met.
    vec3 passed = (1.0 - s.metallic) * entering * (hasVolume ? entering * cosine : 1.0) * clearColor(s);
    result = vec4(mix(vec3(1.0), passed, coverage(p)), depthFromLight(lightOrigin, s.position));
    if (texture(shadowMaps, vec4(gl_FragCoord.xy / viewportSize, opaqueLayer, gl_FragCoord.z)) == 0.0)
        discard; // it lies beyond something opaque, which it must not tint
}
