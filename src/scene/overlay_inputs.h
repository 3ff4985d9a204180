#pragma once

#include "scene/material_inputs.h"

namespace lb {

/// Whether an overlay or a decal can set it. Coverage and the inside of a solid belong to the material below.
bool mayBeOverlaid(const MaterialInput& input);

/// One input that an overlay or a decal sets.
struct OverlaidInput {
    const MaterialInput* input = nullptr;
    Value value; ///< With only a map, it is the value that lets the map count in full.
    TextureMap map;
};

std::vector<OverlaidInput> inputsSetBy(const MaterialEdits& partial);

/// An overlay or a decal as the shaders take it. It points into its material.
struct StackEntry {
    QString name; ///< In GLSL: "overlay0", "decal2".
    const Overlay* overlay = nullptr;
    const Decal* decal = nullptr;
    std::vector<OverlaidInput> inputs; ///< None while it is hidden. A decal always sets the colour.

    const OverlaidInput* find(const QString& key) const;
};

/// The overlays and then the decals, from the bottom up.
std::vector<StackEntry> stackOf(const Material& material);

/// The values that the material's overlays and decals give an input.
std::vector<Value> overlaidValues(const Material& material, const QString& key);
/// The most that a number or a channel of that input becomes anywhere on the material.
double largestValue(const Material& material, const QString& key);

struct NamedMap {
    QString name; ///< In GLSL: the slot's key, or "overlay0_" and that.
    QString slot; ///< The slot whose kind of picture it holds.
    TextureMap map;

    bool isOfDecal() const { return name.endsWith("_picture"); }
};

/// The filled maps of a material, with those of its overlays and decals.
std::vector<NamedMap> allMapsOf(const Material& material);

} // namespace lb
