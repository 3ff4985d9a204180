#include "glsl/table_glsl.h"

#include "scene/material_inputs.h"

namespace lb {

QString tableMacros(const MapReads& reads, bool withLayers) {
    QString inputs = "#define FOR_EACH_INPUT(F)";
    QString factors = "\n#define FOR_EACH_FACTOR_MAP(F)";
    QString flags = withLayers ? "\n#define LAYER_INPUTS\n" : "\n";
    for (const MaterialInput& input : materialInputs()) {
        if (input.isLayers && !withLayers)
            continue;
        if (!input.glsl.isEmpty())
            inputs += QString(" F(%1, %2)").arg(input.isColor() ? "vec3" : "float", input.glsl);
        if (!input.map)
            continue;
        const QString& slot = input.map->key;
        flags += QString("const bool has%1%2 = %3;\n")
                     .arg(slot.left(1).toUpper(), slot.mid(1), reads.contains(slot) ? "true" : "false");
        // The colour texture is T, which multiplies more than its own input.
        if (reads.contains(slot) && !input.glsl.isEmpty() && input.key != "diffuse")
            factors +=
                QString(" F(%1, %2, %3, %3At)").arg(input.glsl, input.isColor() ? "colorFactor" : "numberFactor", slot);
    }

    QString lights = "#define FOR_EACH_LIGHT_TYPE(F)";
    int number = 0;
    for (const LightKind& kind : lightKinds()) {
        flags += QString("const int %1_LIGHT = %2;\n").arg(QString(kind.key).toUpper()).arg(number);
        lights += QString(" F(%1, %2Arrival)").arg(number++).arg(kind.key);
    }
    return inputs + factors + flags + lights + '\n';
}

QString mapLookups(const QString& pattern, const MapReads& reads, bool withLayers) {
    QString lookups;
    for (const MaterialInput& input : materialInputs()) {
        if (!input.map || (input.isLayers && !withLayers))
            continue;
        const MapSlot& slot = *input.map;
        const auto read = reads.find(slot.key);
        lookups +=
            QString(pattern).replace("MAP", slot.key).replace("READ", read == reads.end() ? "vec4(1.0)" : read->second);
    }
    for (const auto& [name, read] : reads)
        if (name.contains('_')) // It is an overlay's or a decal's.
            lookups += QString(pattern).replace("MAP", name).replace("READ", read);
    return lookups;
}

} // namespace lb
