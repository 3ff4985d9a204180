#include "import/helper_parts.h"

#include <QRegularExpression>

namespace lb {

void setHelperPartsAside(ImportJob& job) {
    static const QRegularExpression collider(
        R"(^(UCX|UBX|USP|UCP)_|-(conv)?colonly\b|[_.-](collider|collision)([_.]?\d+)?$)",
        QRegularExpression::CaseInsensitiveOption);
    static const QRegularExpression level(R"(^(|.*[_. -])LOD_?(\d+)(?:_.*)?$)",
                                          QRegularExpression::CaseInsensitiveOption);
    const std::vector<Part*> parts = job.builder.partsSoFar();
    std::map<QString, int> finestLevel;
    for (const Part* part : parts) {
        if (const auto match = level.match(part->name); match.hasMatch()) {
            int& finest = finestLevel.try_emplace(match.captured(1), match.captured(2).toInt()).first->second;
            finest = std::min(finest, match.captured(2).toInt());
        }
    }
    const auto isCoarser = [&](const Part* part) {
        const auto match = level.match(part->name);
        return match.hasMatch() && match.captured(2).toInt() > finestLevel[match.captured(1)];
    };
    const auto isHelper = [&](const Part* part) { return part->name.contains(collider) || isCoarser(part); };
    if (std::ranges::all_of(parts, [&](const Part* part) { return part->aside != Aside::No || isHelper(part); }))
        return;
    for (Part* part : parts)
        if (part->aside == Aside::No && isHelper(part) &&
            job.assumes("helper-names", "Parts named like colliders or lower levels of detail start hidden"))
            part->aside = Aside::ByFile;
}

} // namespace lb
