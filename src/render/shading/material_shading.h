#pragma once

#include "render/gpu.h"

namespace lb {

/// Adds what shaders/maps.glsl and overlays.glsl need to read a material's maps, overlays and decals.
void addMapsTo(ShaderRecipe& recipe, const Stage& stage, const Material& material);

/// Sets what shaders/material.glsl and maps.glsl read, and a custom model's uniforms.
void setMaterial(Gpu& gpu, ShaderInputs& program, const Stage& stage, const Material& material, const Part& part = {});

} // namespace lb
