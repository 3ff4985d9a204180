#pragma once

#include "render/passes/part_drawing.h"
#include "render/shading/material_shading.h"

namespace lb {

/// The constants of shaders/lighting.glsl, for a full-screen pass with the given reflection model.
ShaderRecipe lightingRecipe(const Stage& stage, const QString& reflectionKey, const Material& material = {});
/// Adds the constants of shaders/fragment.glsl, and the stages that draw a part.
ShaderRecipe withPart(ShaderRecipe recipe, const Stage& stage, const Mesh& mesh, const Part& part,
                      const Material& material, Interpolation interpolation);
/// Whether a custom model or a program with loops lights the stage.
bool runsUsersLoops(const Stage& stage);
/// The forward program that lights a part.
ShaderRecipe meshRecipe(const Stage& stage, const Mesh& mesh, const Part& part, const Material& material);
/// A program that draws a part through another fragment shader. No change of the lights has it compiled again.
ShaderRecipe unlitRecipe(const Stage& stage, const Mesh& mesh, const Part& part, const Material& material,
                         const QString& fragment);

/// Draws the shadows and uploads the lights for one sample. It leaves another framebuffer bound.
Result<> prepareLighting(Gpu& gpu, const Stage& stage, const View& view);
/// Sets what shaders/lighting.glsl reads, after prepareLighting().
void setLighting(Gpu& gpu, ShaderInputs& program, const Stage& stage, const View& view, LightSet skipped);

/// Two parts of that, which no camera and no sample changes.
void setSceneLighting(Gpu& gpu, ShaderInputs& program, const Stage& stage);
void setSkippedLights(ShaderInputs& program, const Scene& scene, LightSet skipped);

} // namespace lb
