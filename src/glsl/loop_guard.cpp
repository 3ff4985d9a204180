#include "glsl/loop_guard.h"

#include "glsl/glsl_tokens.h"
#include "glsl/shader_source.h"

#include <algorithm>
#include <optional>

namespace lb {
namespace {

/// The tokens that a loop's condition lies between.
std::optional<std::pair<size_t, size_t>> conditionOf(const std::vector<GlslToken>& tokens, size_t keyword) {
    const bool isFor = tokens[keyword].text == "for";
    if ((!isFor && tokens[keyword].text != "while") || keyword + 1 == tokens.size() || tokens[keyword + 1].text != "(")
        return std::nullopt;
    std::vector<size_t> marks{keyword + 1};
    int depth = 1;
    for (size_t at = keyword + 2; at < tokens.size() && depth > 0; ++at) {
        depth += int(tokens[at].text == "(") - int(tokens[at].text == ")");
        if (depth == 0 || tokens[at].text == ";")
            marks.push_back(at);
    }
    if (marks.size() != (isFor ? 4U : 2U)) // The compiler will say what is wrong with it.
        return std::nullopt;
    const size_t before = marks[isFor ? 1 : 0];
    const size_t after = marks[isFor ? 2 : 1];
    const bool declares = tokens[before + 1].text == "bool" && before + 3 < after && tokens[before + 3].text == "=";
    return std::pair(declares ? before + 3 : before, after);
}

} // namespace

GuardedSource withGuardedLoops(const QString& source, const std::function<int(const GlslToken&)>& numberOf) {
    const std::vector<GlslToken> tokens = glslTokens(source);
    QString counters;
    std::vector<std::pair<qsizetype, QString>> insertions;
    for (size_t at = 0; at < tokens.size(); ++at) {
        const auto condition = conditionOf(tokens, at);
        if (!condition)
            continue;
        const auto [before, after] = *condition;
        counters += QString("int lbTurns%1 = 0;\n").arg(at);
        insertions.emplace_back(tokens[before].end(),
                                QString(" lbTurn(lbTurns%1, %2, (").arg(at).arg(numberOf(tokens[at])));
        insertions.emplace_back(tokens[after].start, after == before + 1 ? "true))" : "))");
    }
    GuardedSource guarded{{}, source};
    std::ranges::stable_sort(insertions, {}, [](const auto& insertion) { return insertion.first; });
    for (auto insertion = insertions.rbegin(); insertion != insertions.rend(); ++insertion)
        guarded.source.insert(insertion->first, insertion->second);
    if (!counters.isEmpty())
        guarded.preamble =
            QString("const int lbMostTurns = %1;\n").arg(mostLoopTurns) + shaderFile("loop_guard.glsl") + counters;
    return guarded;
}

bool hasLoops(const QString& source) {
    return !withGuardedLoops(source).preamble.isEmpty();
}

std::optional<StoppedLoop> stoppedLoopIn(std::span<const glm::vec3> colors) {
    constexpr float faintestMark = -1e20F;
    const auto marked = std::ranges::min_element(
        colors, {}, [](glm::vec3 color) { return std::isfinite(color.r) ? std::min(0.0F, color.r) : 0; });
    if (marked == colors.end() || !(marked->r < faintestMark) || !(marked->g <= marked->r / 2))
        return std::nullopt;
    return StoppedLoop{qRound(marked->g / marked->r),
                       marked->b / marked->r > 0.5F
                           ? "this loop takes more turns, over all lights together, than this graphics driver allows "
                             "for one pixel. Use fewer turns or fewer lights"
                           : QString("this loop does not end; it was stopped after %1 turns").arg(mostLoopTurns)};
}

Result<> checkLoopsEnded(std::span<const glm::vec3> colors) {
    if (const std::optional<StoppedLoop> stopped = stoppedLoopIn(colors))
        return tl::unexpected(customShaderError(stopped->number, stopped->cause));
    return {};
}

} // namespace lb
