// What a surface that faces +Z shows under a white light of intensity 1, for a table of directions.

#include "lighting.glsl"
#include "material.glsl"

uniform sampler2D toLights, toCameras;
out vec4 result;

void main() {
    const vec3 N = vec3(0.0, 0.0, 1.0);
    Point p = barePoint(vec3(0.0), N);
    p.tangent = vec4(1.0, 0.0, 0.0, 1.0);
    Surface s = surfaceAt(p, N, NO_MAPS);
    s.V = texelFetch(toCameras, ivec2(gl_FragCoord.xy), 0).xyz;
    Reflected share = gatedReflection(s, texelFetch(toLights, ivec2(gl_FragCoord.xy), 0).xyz);
    result = vec4(share.diffuse + share.specular, 1.0);
#ifdef GUARDS_LOOPS
    result.rgb = lbMarked(result.rgb);
#endif
}
