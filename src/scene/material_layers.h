#pragma once

#include "scene/material.h"

#include <QFlags>

namespace lb {

/// What `pbr` can have besides its base. Each is a file in shaders/layers/.
enum class Layer {
    Specular = 1 << 0,
    Anisotropy = 1 << 1,
    Iridescence = 1 << 2,
    Clearcoat = 1 << 3,
    Sheen = 1 << 4,
    Transmission = 1 << 5,
    Volume = 1 << 6,
    Dispersion = 1 << 7,
    DiffuseTransmission = 1 << 8,
    Unlit = 1 << 9
};
Q_DECLARE_FLAGS(Layers, Layer)

/// Those that change the material's look, if its reflection model has layers.
Layers layersOf(const Material& material);
/// Whether glass is rough enough to blur what is behind it.
bool isFrosted(const Material& material);

/// As the shaders' constant for each has it, after "has".
const std::vector<std::pair<Layer, QString>>& layerNames();

/// Keys that an artist adds and removes together.
struct LayerSection {
    QString label;
    QString help;
    QStringList keys;       ///< Its values, flags and maps, in the panel's order. Only `ior` is in two sections.
    MaterialEdits starting; ///< Values that show what it does.
    bool needsPbr = true;
};

const std::vector<LayerSection>& layerSections();

} // namespace lb

// Within the namespace, these would hide Qt's own.
Q_DECLARE_OPERATORS_FOR_FLAGS(lb::Layers)
