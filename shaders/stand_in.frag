// A plain grey that is lit from the camera. It is small, so that it compiles at once.

#ifdef FROM_GBUFFER
uniform sampler2D gPosition, gNormal;
#else
in vec3 position;
in vec3 normal;
#endif
uniform vec3 cameraPosition;

out vec4 result;

void main() {
#ifdef FROM_GBUFFER
    vec3 position = texelFetch(gPosition, ivec2(gl_FragCoord.xy), 0).xyz;
    vec3 normal = texelFetch(gNormal, ivec2(gl_FragCoord.xy), 0).xyz;
#endif
    vec3 faceNormal = cross(dFdx(position), dFdy(position)); // derivatives are undefined in a branch
    vec3 N = dot(normal, normal) > 0.0 ? normal : faceNormal;
    vec3 V = cameraPosition - position;
    float facing = abs(dot(N, V)) / max(length(N) * length(V), 1e-30);
    result = vec4(vec3(0.03 + 0.3 * facing), 1.0);
}
