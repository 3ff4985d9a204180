// The classic mistakes with L, V and H, and with the power of a cosine. The models' own files know nothing of them.

#ifdef MISTAKES_VECTORS
uniform vec3 assumedEye;        // the camera, or by mistake the scene's origin
uniform float sceneUnits;       // how many of them are one of ours
uniform mat4 unplacedFromWorld; // back to where a point was before its object was moved, turned and scaled

vec3 litPosition(Surface s) {
    return mistakeUntransformedPositions ? (unplacedFromWorld * vec4(s.position, 1.0)).xyz : s.position;
}

// L is a unit vector, and `offset` reaches all the way to the light.
vec3 mistakenL(vec3 L, vec3 offset, bool hasPosition) {
    L = mistakeLightNotNormalized && hasPosition ? offset * sceneUnits : L;
    return mistakeLightReversed ? -L : L;
}

Surface withMistakenV(Surface s) {
    vec3 V = (assumedEye - litPosition(s)) * sceneUnits;
    V = mistakeViewNotNormalized ? V : unit(V);
    s.V = mistakeHighlightReversed ? -V : V;
    return s;
}

vec3 mistakenH(vec3 sum) {
    return mistakeHalfNotNormalized ? sum : unit(sum);
}

// pow(), on which a driver may do anything with a negative number. A long vector makes the "cosine" exceed 1.
float mistakenPower(float cosine, float n) {
    float notANumber = intBitsToFloat(0x7fc00000);
    return cosine > 0.0 ? min(pow(cosine, n), 1e4) : mistakeNotANumber && cosine < 0.0 ? notANumber : float(n == 0.0);
}
#else
vec3 litPosition(Surface s) {
    return s.position;
}

vec3 mistakenL(vec3 L, vec3 offset, bool hasPosition) {
    return L;
}

Surface withMistakenV(Surface s) {
    return s;
}
#endif
