#include "import/mtl_layers.h"

#include "scene/color.h"

namespace lb {
namespace {

double statedNumber(const MaterialEdits& values, const QString& key, double fallback) {
    const auto found = values.find(key);
    return found == values.end() ? fallback : std::get<double>(found->second);
}

void dropStatements(MaterialEdits& values, const QStringList& keys) {
    std::erase_if(values, [&](const auto& entry) { return keys.contains(entry.first.section('.', 0, 0)); });
}

/// Whether a value or its map turns a layer on. As elsewhere in MTL, a map replaces a value of nothing.
template <class Type>
bool settleAmount(MaterialEdits& values, const QString& key) {
    const bool isStated = values.contains(key) && values[key] != Value(Type(0));
    if (!isStated && values.contains(key + "Map"))
        values[key] = Type(1);
    else if (!isStated)
        values.erase(key);
    return values.contains(key);
}

/// `illum` alone says little: Maya writes 4 on everything, and Cinema 4D 7, but neither with an index above 1.
bool isClassicGlass(const MaterialEdits& values, const MtlContext& context) {
    const bool refracts = context.illum == 6 || context.illum == 7;
    const bool filters =
        context.filter && largestChannel(*context.filter) > 0 && (refracts || context.filter != Color(1));
    return (refracts || context.illum == 4 || context.illum == 9) && statedNumber(values, "ior", 1) > 1 &&
           !values.contains("opacityMap") &&
           (statedNumber(values, "opacity", 1) < 1 || filters || values.contains("transmissionMap"));
}

void readClassicGlass(ImportJob& job, MaterialEdits& values, const MtlContext& context) {
    const double opacity = std::clamp(statedNumber(values, "opacity", 1), 0.0, 1.0);
    const double transmission = opacity < 1 ? 1 - opacity : 1;
    Color filter = context.filter.value_or(Color(1));
    if (filter == Color(filter.r) && filter.r < 0.5 &&
        job.assumes("dark-filter", "A dark grey Tf is the light that glass holds back, not what it lets through"))
        filter = 1.0 - filter;
    const Color own = values.contains("diffuse") ? std::get<Color>(values["diffuse"]) : Color(1);
    if (!values.contains("transmissionMap"))
        values["diffuse"] = glm::mix(own, filter, transmission);
    values["transmission"] = transmission;
    if (statedNumber(values, "shininess", 0) == 0)
        values.try_emplace("roughness", 0.0);
    dropStatements(values, {"opacity", "ambient"});
}

bool settleMtlGlass(ImportJob& job, MaterialEdits& values, const MtlContext& context, bool isPbr) {
    // Blender writes its Transmission as Tf, and picks `illum` by the alpha. Our own export does the former too.
    const bool isAmount = context.isBlenders || (isPbr && context.illum == 7);
    const double amount = context.filter ? (context.filter->r + context.filter->g + context.filter->b) / 3 : 0;
    const bool hasMap = values.contains("transmissionMap");
    const bool isGlass = isAmount ? amount > 0 || hasMap : isClassicGlass(values, context);
    if (!isGlass || !job.assumes("mtl-glass", "A material with Tf or d, an Ni and an illum for glass is glass")) {
        if (hasMap)
            job.noteNotImported("MTL's map_Tf");
        dropStatements(values, {"transmissionMap"});
        return false;
    }
    if (isAmount)
        values["transmission"] = amount > 0 ? amount : 1;
    else
        readClassicGlass(job, values, context);
    return true;
}

} // namespace

void settleMtlLayers(ImportJob& job, MaterialEdits& values, const MtlContext& context) {
    const bool isPbr = std::ranges::any_of(QStringList{"roughness", "metallic", "roughnessMap", "metallicMap"},
                                           [&](const QString& key) { return values.contains(key); });
    const bool isCoated = settleAmount<double>(values, "clearcoat");
    settleAmount<double>(values, "clearcoatRoughness");
    if (!isCoated)
        dropStatements(values, {"clearcoatRoughness", "clearcoatRoughnessMap"});
    const bool hasSheen = settleAmount<Color>(values, "sheen");
    if (hasSheen)
        values["sheenRoughness"] = 0.5; // MTL has none, and at 0 a sheen can hardly be seen.
    const bool isBrushed = settleAmount<double>(values, "anisotropy");
    if (!isBrushed)
        values.erase("anisotropyRotation");
    const bool isGlass = settleMtlGlass(job, values, context, isPbr);

    const bool hasLayers = isCoated || hasSheen || isBrushed || isGlass;
    if (hasLayers && !values.contains("metallicMap"))
        values.try_emplace("metallic", 0.0); // Which makes it a pbr material.
    constexpr double blendersUsualIor = 1.45;
    const double ior = statedNumber(values, "ior", 1);
    if (!(isPbr || hasLayers) || ior <= 1 || (!isGlass && std::abs(ior - blendersUsualIor) < 1e-4))
        values.erase("ior");
}

} // namespace lb
