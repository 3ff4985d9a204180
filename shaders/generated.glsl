// Every shader starts with this header. Lightbench writes declarations in place of the lines in angle brackets, and
// `lightbench shader` prints the result.

// FRAGMENT_STAGE is defined in a fragment shader.
// <stage>

// Constants that select this shader's variant. `hasUvs` and its like describe the mesh, and `hasClearcoat` and its like
// the material's layers. A choice such as `interpolation` is one of the numbers that are declared before it.
// OVERLAID is defined for a material with overlays or decals, and SCATTERS for one with subsurface scattering.
// POSED is defined where a clip moves the mesh, and the material has anything that must stay on its surface.
// LIGHTS_VERTICES is defined where the vertex shader computes light.
// FOR_EACH_SOURCE(F) calls F(index, isSmall) for each bright source of the environment.
// <constants>

// Switches that change while someone works on the lighting. On a GPU they are uniforms and GENERAL is defined, so that
// a change compiles nothing. A software renderer runs both sides of a branch, so there they are constants.
// <switches>

// Calls F(index, type, shadowKind) for each light. For a software renderer, a few lights are written out above.
#ifndef FOR_EACH_LIGHT
#define FOR_EACH_LIGHT(F) for (int i = 0; i < lightCount; ++i) { F(i, lights[i].type, (castsShadows ? lights[i].shadowKind : 0)) }
#endif

// Lists that come from the tables in src/scene, and a flag such as `hasNormalMap` for each map.
// FOR_EACH_INPUT(F) calls F(type, name) for each input of a material.
// FOR_EACH_FACTOR_MAP(F) calls F(input, factorFunction, map, lookupFunction) for each map that multiplies an input.
// FOR_EACH_OVERLAID_NORMAL_MAP(F) and FOR_EACH_OVERLAID_BUMP_MAP(F) call F(place in the stack, map, lookupFunction).
// FOR_EACH_LIGHT_TYPE(F) calls F(number, arrivalFunction) for each type of light.
// <tables>

