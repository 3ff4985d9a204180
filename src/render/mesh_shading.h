#pragma once

#include "render/gpu.h"

namespace lb {

/// The recipe of the forward program that lights a part. Other passes swap its files and keep its constants.
ShaderRecipe meshRecipe(const Stage& stage, const Part& part, const Material& material);

/// Sets what shaders/lighting.glsl reads. The light buffer must be uploaded.
void setLighting(Gpu& gpu, Program& program, const Stage& stage, const View& view);
/// Sets what shaders/material.glsl and maps.glsl read.
void setMaterial(Gpu& gpu, Program& program, const Stage& stage, const Material& material);
/// Sets what shaders/mesh.vert reads to place the mesh, and which winding is the front.
void setPlacement(Program& program, const View& view);

} // namespace lb
