#include "editors/length_unit.h"

#include "base/text.h"
#include "document/document.h"

namespace lb {
namespace {

// "m" comes after the names that end in it.
constexpr std::array<std::pair<const char*, double>, 6> metresOfUnits{
    {{"mm", 0.001}, {"cm", 0.01}, {"km", 1000}, {"m", 1}, {"in", 0.0254}, {"ft", 0.3048}}};

double metresOfUnit(const QString& name) {
    return std::ranges::find_if(metresOfUnits, [&](const auto& unit) { return name == unit.first; })->second;
}

} // namespace

LengthUnit LengthUnit::suiting(double modelMetres, double metresPerUnit) {
    const QString name = modelMetres == 0 || modelMetres >= 1.5 ? "m" : modelMetres >= 0.05 ? "cm" : "mm";
    return {name, metresPerUnit / metresOfUnit(name)};
}

std::optional<LengthUnit> LengthUnit::of(const Document& document) {
    const double size = document.stage().scene.model().size;
    if (size == 0 || document.workspace() == Workspace::Teach)
        return std::nullopt;
    return suiting(size, document.stage().metresPerUnit());
}

std::optional<double> LengthUnit::valueOf(const QString& text) const {
    const QString typed = text.trimmed().toLower();
    const auto* named =
        std::ranges::find_if(metresOfUnits, [&](const auto& unit) { return typed.endsWith(unit.first); });
    const bool isNamed = named != metresOfUnits.end();
    const auto number = parseNumber(isNamed ? typed.chopped(qsizetype(strlen(named->first))).trimmed() : typed);
    if (!number)
        return std::nullopt;
    return formatNumber(*number * (isNamed ? named->second / metresOfUnit(name) : 1) / factor, 7).toDouble();
}

} // namespace lb
