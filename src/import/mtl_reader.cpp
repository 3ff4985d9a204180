#include "base/text.h"
#include "import/mtl_layers.h"
#include "import/readers.h"
#include "import/text_cursor.h"
#include "scene/material_inputs.h"

namespace lb {
namespace {

/// One number stands for all three.
Color colorStartingWith(double red, TextCursor& line) {
    const double green = line.number().value_or(red);
    return {red, green, line.number().value_or(red)};
}

const MaterialInput* inputNamed(const QString& statement) {
    for (const MaterialInput& input : materialInputs())
        if (input.mtl.compare(statement, Qt::CaseInsensitive) == 0)
            return &input;
    return nullptr;
}

const MapSlot* slotNamed(const QString& statement) {
    for (const MapSlot& slot : mapSlots())
        if (slot.mtl.contains(statement, Qt::CaseInsensitive))
            return &slot;
    return nullptr;
}

/// Takes one option such as "-s 2 2", or leaves the line alone and returns false at the file name.
bool readMapOption(TextCursor& line, const MapEdits& map) {
    TextCursor ahead = line;
    const std::string_view option = ahead.word();
    const auto isOneOf = [&](std::initializer_list<std::string_view> names) {
        return std::ranges::any_of(names, [&](std::string_view name) { return isKeyword(option, name); });
    };
    if (isOneOf({"-s", "-o", "-t", "-mm", "-bm", "-boost", "-texres"})) {
        const size_t most = isOneOf({"-s", "-o", "-t"}) ? 3 : isOneOf({"-mm"}) ? 2 : 1;
        Vec3 numbers(isOneOf({"-s", "-bm"}) ? 1 : 0);
        for (size_t i = 0; i < most; ++i)
            numbers[int(i)] = ahead.number().value_or(numbers[int(i)]);
        if (isOneOf({"-s", "-o"}))
            map.set(isOneOf({"-s"}) ? "tiling" : "offset", Vec2(numbers));
        if (isOneOf({"-bm"}))
            map.set("strength", numbers.x);
    } else if (isOneOf({"-clamp", "-imfchan", "-blendu", "-blendv", "-cc", "-type", "-colorspace"})) {
        const QString setting = decodedText(ahead.word()).toLower();
        if (isOneOf({"-clamp"}) && setting == "on") {
            map.set("wrapU", QString("clamp"));
            map.set("wrapV", QString("clamp"));
        }
        if (isOneOf({"-imfchan"}) && QStringList{"r", "g", "b", "m"}.contains(setting))
            map.set("channel", setting == "m" ? QString("a") : setting);
    } else {
        return false;
    }
    line = ahead;
    return true;
}

void readMap(ImportJob& job, TextCursor line, const MapEdits& map, const FilePath& folder) {
    while (readMapOption(line, map))
        continue;
    std::string_view name = line.rest();
    // Options and comments also turn up after the name.
    for (const std::string_view mark : {" -", " #", "\t#"}) {
        const size_t tail = name.find(mark);
        if (tail == std::string_view::npos || job.finder.find(name, folder))
            continue;
        TextCursor options(name.substr(tail));
        if (mark == " -" && !readMapOption(options, map))
            continue;
        while (readMapOption(options, map))
            continue;
        name = name.substr(0, tail);
    }
    if (const QString clean = cleanReference(name); !clean.isEmpty() && clean != ".")
        map.material[map.key] = job.textureSource(name, folder);
}

/// `Ns 0` would spread the highlight over everything; exporters write it, or `illum` 0 or 1, to mean none.
void dropUnmeantHighlight(ImportJob& job, MaterialEdits& values, bool illumIsMatte) {
    const bool noExponent = values.contains("shininess") && values["shininess"] == Value(0.0);
    if (values.contains("reflection") || values.contains("roughness") || values.contains("metallic") ||
        !(noExponent || illumIsMatte))
        return;
    const bool isBlack = values.contains("specular") && values["specular"] == Value(Color(0));
    if (!isBlack && !job.assumes("matte", "Ns 0, illum 0 and illum 1 mean no highlight"))
        return;
    values["specular"] = Color(0);
    std::erase_if(values, [](const auto& entry) { return entry.first.startsWith("specularMap"); });
}

/// Blender keeps a metal in the classic statements: Ka is its metallic, and Ns is 1000 (1 - roughness)².
void readAsBlenderMeantIt(ImportJob& job, MaterialEdits& values, int illum) {
    const bool isMetal = (illum == 3 || illum == 6) && values.contains("ambient");
    if (values.contains("reflection") ||
        !(isMetal || values.contains("metallicMap") || values.contains("roughnessMap")) ||
        !job.assumes("blender-mtl",
                     "Metallic and roughness are read from Ka, Ns and their maps, as Blender writes them"))
        return;
    if (!values.contains("metallic") || values.contains("metallicMap"))
        values["metallic"] = values.contains("metallicMap") ? 1 : isMetal ? std::get<Color>(values["ambient"]).r : 0;
    if (values.contains("roughnessMap"))
        values["roughness"] = 1.0;
    else if (!values.contains("roughness") && values.contains("shininess"))
        values["roughness"] = 1 - std::sqrt(std::clamp(std::get<double>(values["shininess"]) / 1000, 0.0, 1.0));
    values.erase("ambient");
}

} // namespace

std::vector<MeshMaterial> readMtl(ImportJob& job, const QByteArray& bytes, const FilePath& folder) {
    const QByteArray text = narrowed(bytes);
    std::vector<MeshMaterial> materials;
    bool hasDissolve = false;
    std::vector<MtlContext> contexts;
    const bool isBlenders = text.startsWith("# Blender");
    for (TextCursor cursor(text); !cursor.atEnd();) {
        TextCursor line = cursor.line();
        const std::string_view statement = line.word();
        if (isKeyword(statement, "newmtl")) {
            materials.push_back({decodedText(line.rest())});
            contexts.push_back({.isBlenders = isBlenders});
            hasDissolve = false;
        }
        if (materials.empty())
            continue;
        MaterialEdits& values = materials.back().values;
        if (isBlenders &&
            (isKeyword(statement, "map_ns") || isKeyword(statement, "map_refl") || isKeyword(statement, "refl"))) {
            readMap(job, line, {values, isKeyword(statement, "map_ns") ? "roughnessMap" : "metallicMap"}, folder);
        } else if (const MapSlot* slot = slotNamed(decodedText(statement))) {
            readMap(job, line, {values, slot->key}, folder);
        } else if (isKeyword(statement.substr(0, 4), "map_") || isKeyword(statement, "disp") ||
                   isKeyword(statement, "decal") || isKeyword(statement, "refl")) {
            MaterialEdits unused;
            readMap(job, line, {unused, "map"}, folder);
            job.noteNotImported("MTL's " + decodedText(statement));
        } else if (statement == "#lightbench") {
            applyOwnValues(values, QByteArray::fromStdString(std::string(line.rest())));
        } else if (const auto number = line.number()) {
            const MaterialInput* input = inputNamed(decodedText(statement));
            if (input && input->isColor()) {
                values[input->key] = colorStartingWith(*number, line);
            } else if (input) {
                values[input->key] = *number;
                hasDissolve = hasDissolve || input->key == "opacity";
            } else if (isKeyword(statement, "illum")) {
                contexts.back().illum = *number >= 0 && *number <= 10 ? int(*number) : 2;
            } else if (isKeyword(statement, "tr") && !hasDissolve) { // Exporters disagree on Tr's sense, never on d's.
                values["opacity"] = 1 - *number;
            } else if (isKeyword(statement, "tf")) {
                contexts.back().filter = colorStartingWith(*number, line);
            } else if (isKeyword(statement, "anisor")) {
                values["anisotropyRotation"] = 360 * *number;
            }
        }
    }
    for (size_t index = 0; index < materials.size(); ++index) {
        MaterialEdits& values = materials[index].values;
        if (isBlenders)
            readAsBlenderMeantIt(job, values, contexts[index].illum);
        if (!values.contains("reflection")) // Our own exports mean what they say.
            settleMtlLayers(job, values, contexts[index]);
        dropUnmeantHighlight(job, values, contexts[index].illum < 2);
    }
    return materials;
}

} // namespace lb
