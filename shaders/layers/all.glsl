// The layers of pbr. A material's shader has a constant for each, such as hasSheen, and keeps only the code it needs.

#include "environment.glsl"
#include "layers/specular.glsl"
#include "layers/anisotropy.glsl"
#include "layers/iridescence.glsl"
#include "layers/sheen.glsl"
#include "layers/clearcoat.glsl"
#include "layers/volume.glsl"
#include "layers/dispersion.glsl"
#include "layers/transmission.glsl"
#include "layers/diffuse_transmission.glsl"
#include "layers/unlit.glsl"
