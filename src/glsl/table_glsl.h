#pragma once

#include <QString>

#include <map>

namespace lb {

// The GLSL that is made from the tables of material inputs and light types.

/// By the name of a NamedMap: the GLSL that reads its picture at `place`. Only the slots that are filled.
using MapReads = std::map<QString, QString>;

/// The macros that list the inputs, the maps that multiply them and the light types, and a flag for each slot.
QString tableMacros(const MapReads& reads, bool withLayers);

/// shaders/map_lookup.glsl, once for each slot.
QString mapLookups(const QString& pattern, const MapReads& reads, bool withLayers);

} // namespace lb
