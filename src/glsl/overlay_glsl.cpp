#include "glsl/overlay_glsl.h"

namespace lb {
namespace {

/// Writes the GLSL of one entry of the stack. An @ in it stands for the entry's name.
class EntryWriter {
public:
    EntryWriter(const StackEntry& entry, size_t number, const MapReads& reads) : m_entry(entry), m_reads(reads) {
        entry.overlay ? addMask(*entry.overlay, number) : addDecalMask();
        for (const OverlaidInput& own : entry.inputs)
            addInput(own);
        addRelief(number);
        uniforms.replace('@', entry.name);
        statements.replace('@', entry.name);
    }

    QString uniforms;
    QString statements;

private:
    bool hasMap(const QString& slot) const { return m_reads.contains(m_entry.name + '_' + slot); }
    void add(const QString& statement) { statements += "    " + statement + '\n'; }

    void addMask(const Overlay& overlay, size_t number) {
        const bool isBroken = overlay.breakUp > 0 && overlay.mask != MaskKind::Noise;
        QString mask;
        if (overlay.mask == MaskKind::Map) {
            mask = hasMap("maskMap") ? "numberFactor(@_maskMap, @_maskMapAt(p))" : "0.0";
            mask = isBroken ? "brokenMask(@, place, " + mask + ')' : mask;
        } else {
            const QString level = std::array{"edgeLevel(place)", "cavityLevel(place, facing)", "upLevel(p, s.N)",
                                             "noiseLevel(@, place)"}[size_t(overlay.mask)];
            mask = "maskOfLevel(@, " + (isBroken ? "brokenLevel(@, place, " + level + ')' : level) + ')';
        }
        uniforms += "uniform Overlay @;\n";
        add(QString("mask = finishedMask(@, %1, %2);").arg(number).arg(mask));
    }

    void addDecalMask() {
        uniforms += "uniform Decal @;\n";
        add(hasMap("picture") ? "WITHOUT_MIPMAPS(picture = @_pictureAt(decalPlace(@, place)))"
                              : "picture = vec4(0.0);");
        add("mask = picture.a * decalMask(@, place, facing);");
    }

    /// What the input's map multiplies it by.
    QString factorOf(const MaterialInput& input) const {
        if (!input.map || !hasMap(input.map->key))
            return input.isColor() ? "vec3(1.0)" : "1.0";
        return QString("%1Factor(@_%2, @_%2At(p))").arg(input.isColor() ? "color" : "number", input.map->key);
    }

    void addInput(const OverlaidInput& own) {
        const MaterialInput& input = *own.input;
        if (input.glsl.isEmpty() || (input.key == "ambient" && m_entry.find("diffuse")))
            return;
        uniforms += QString("uniform %1 @_%2;\n").arg(input.isColor() ? "vec3" : "float", input.glsl);
        if (input.key == "diffuse") {
            uniforms += "uniform vec3 @_Ka;\n";
            return add("mixColor(s, " + factorOf(input) + (m_entry.decal ? " * picture.rgb" : "") +
                       ", @_Kd, @_Ka, mask);");
        }
        const QString value = "@_" + input.glsl + (input.map && hasMap(input.map->key) ? " * " + factorOf(input) : "");
        statements += input.isLayers ? "#ifdef LAYER_INPUTS\n" : "";
        add(QString("s.%1 = mix(s.%1, %2, mask);").arg(input.glsl, value));
        statements += input.isLayers ? "#endif\n" : "";
        if (input.key == "roughness" && !m_entry.find("shininess"))
            add("s.n = mixedExponent(s.n, " + value + ", mask);");
        if (input.key == "shininess" && !m_entry.find("roughness"))
            add("s.roughness = mix(s.roughness, roughnessOfExponent(@_n), mask);");
    }

    void addRelief(size_t number) {
        if (!m_entry.find("normal") && !m_entry.find("bump"))
            return;
        const QString slot = hasMap("normalMap") ? "normalMap" : "bumpMap";
        const QString normal =
            hasMap(slot) ? QString("overlaidNormal(p, side, %1, uvOf(@_%2, p))").arg(number).arg(slot) : "p.normal";
        add("s.N = tilts ? unit(mix(s.N, " + normal + ", mask)) : s.N;");
    }

    const StackEntry& m_entry;
    const MapReads& m_reads;
};

} // namespace

QString overlayGlsl(const Material& material, const MapReads& reads) {
    if (!material.isOverlaid())
        return {};
    QString uniforms;
    QString statements;
    size_t number = 0;
    for (const StackEntry& entry : stackOf(material)) {
        const EntryWriter written(entry, number++, reads);
        uniforms += written.uniforms;
        statements += '\n' + written.statements;
    }
    return uniforms +
           "\nvoid applyStack(inout Surface s, Point p, vec3 place, vec3 facing, float side, bool tilts) {\n" +
           "    float mask;\n    vec4 picture;\n" + statements + "}\n";
}

QString overlaidReliefMacros(const Material& material, const MapReads& reads) {
    QString macros;
    const std::vector<StackEntry> stack = stackOf(material);
    for (const auto& [kind, slot] : {std::pair("NORMAL", "_normalMap"), {"BUMP", "_bumpMap"}}) {
        macros += QString("#define FOR_EACH_OVERLAID_%1_MAP(F)").arg(kind);
        for (size_t number = 0; number < stack.size(); ++number)
            if (const QString name = stack[number].name + slot; reads.contains(name))
                macros += QString(" F(%1, %2, %2At)").arg(number).arg(name);
        macros += '\n';
    }
    return macros;
}

} // namespace lb
