#pragma once

#include "render/gpu.h"

namespace lb {

/// A stage may keep its map after its transport has changed.
bool hasLightMap(const Stage& stage);
bool readsLightMap(const Stage& stage, const Mesh& mesh, const Part& part);
bool groundReadsLightMap(const Stage& stage);
/// Turns on shaders/light_map.glsl.
void addLightMapTo(ShaderRecipe& recipe, const Stage& stage);
/// These set what that reads, if the stage has a map: for a mesh, and for the ground.
void setLightMap(Gpu& gpu, ShaderInputs& program, const Stage& stage);
void setGroundLightMap(Gpu& gpu, ShaderInputs& program, const Stage& stage);

/// Whether the atlas is drawn in place of the scene.
bool showsAtlas(const Stage& stage);
Result<> drawAtlas(Gpu& gpu, const Stage& stage, const View& view);

} // namespace lb
