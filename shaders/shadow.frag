// Only depth is written. A blended material casts its shadow in as many samples as it is opaque.

#include "fragment.glsl"

uniform float opaqueFrom;

void main() {
    if (alphaMode != OPAQUE && coverage(fragmentPoint()) < opaqueFrom)
        discard;
}
