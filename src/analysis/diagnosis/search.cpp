#include "analysis/diagnosis/search.h"

#include "analysis/least_squares.h"

#include <algorithm>

namespace lb {
namespace {

/// The inside of a ball stands for all places, and its surface for the directions.
glm::dvec4 lightOfPlace(Vec3 place) {
    const Vec3 inBall = 2.2 * place - 1.1;
    return {inBall, std::max(1 - glm::dot(inBall, inBall), 0.0) / 3};
}

/// A direction is taken a little inwards. Outside the ball, a search could not tell that a nearer light fits better.
Vec3 placeOfLight(const glm::dvec4& light) {
    return ((light.w > 0 ? Vec3(light) : 0.9 * glm::normalize(Vec3(light))) + 1.1) / 2.2;
}

bool canCombine(const Hypothesis& hypothesis) {
    const Mistakes& made = hypothesis.mistakes;
    return int(made.untransformedNormals) + int(made.normalsByModelMatrix) + int(made.normalsAsPoints) <= 1 &&
           !(made.halfNotNormalized && hypothesis.model == "phong");
}

/// Goes from fewer mistakes to more, and extends the best explanations first.
class ExplanationSearch {
public:
    ExplanationSearch(const TermFit& fit, const SearchSpace& space, const Progress& progress)
        : m_fit(fit), m_space(space), m_progress(progress) {}

    Result<SearchResult> run() {
        std::vector<Explanation> level = withoutMistakes();
        const Explanation nearest = level.front();
        restyleBest(level);
        for (int count = 1; count <= m_space.mostMistakes && !level.empty() && !level.front().holds(); ++count) {
            level = withOneMore(level, count <= 2 ? level.size() : 3);
            restyleBest(level);
        }
        SearchResult result{.nearest = nearest};
        if (!level.empty() && level.front().holds())
            result.found = withFaintMistake(simplest(level.front()));
        if (m_progress.cancelled)
            return failAsCancelled();
        return m_drawn.map([&] { return result; });
    }

private:
    Explanation fitted(const Hypothesis& hypothesis) {
        if (m_progress.cancelled || !m_drawn)
            return {hypothesis};
        const auto explanation = m_fit.fit(hypothesis);
        if (!explanation)
            m_drawn = fail(explanation);
        return explanation.value_or(Explanation{hypothesis});
    }

    static bool isBetter(const Explanation& one, const Explanation& other) {
        return std::pair(!one.holds(), one.error) < std::pair(!other.holds(), other.error);
    }

    Explanation bestOf(const std::vector<Hypothesis>& hypotheses) {
        Explanation best{hypotheses.front()};
        for (const Hypothesis& hypothesis : hypotheses)
            best = std::min(best, fitted(hypothesis), isBetter);
        return best;
    }

    std::vector<Explanation> withoutMistakes() {
        std::vector<Explanation> level;
        for (const QString& model : m_space.models)
            for (const Mistakes& given : m_space.given) {
                if (!m_space.hasOwnLight) {
                    level.push_back(fitted({model, given}));
                    continue;
                }
                for (const bool isInView : {false, true})
                    level.push_back(tuned(bestOf(lightsAllAround({model, given, {.ownLightIsInView = isInView}}))));
            }
        std::ranges::stable_sort(level, isBetter);
        return level;
    }

    static std::vector<Hypothesis> lightsAllAround(const Hypothesis& hypothesis) {
        std::vector<Hypothesis> hypotheses;
        for (int cell = 0; cell < 64; ++cell)
            hypotheses.emplace_back(hypothesis).style.ownLight =
                lightOfPlace((Vec3(glm::ivec3(cell % 4, cell / 4 % 4, cell / 16)) + 1.0) / 5.0);
        return hypotheses;
    }

    std::vector<Explanation> withOneMore(const std::vector<Explanation>& parents, size_t mostParents) {
        std::vector<Explanation> level;
        std::vector<Hypothesis> tried;
        for (size_t parent = 0; parent < std::min(mostParents, parents.size()); ++parent) {
            for (const auto mistake : m_space.possible) {
                Hypothesis child = parents[parent].hypothesis;
                const auto isSame = [&](const Hypothesis& other) {
                    return other.model == child.model && other.mistakes == child.mistakes &&
                           withoutWays(other.style) == withoutWays(child.style);
                };
                if (std::exchange(child.mistakes.*mistake, true) || !canCombine(child) ||
                    std::ranges::any_of(tried, isSame))
                    continue;
                tried.push_back(child);
                if (child.mistakes.lightNotNormalized)
                    child.style.falloff = 0;
                level.push_back(bestOf(waysToMake(child)));
                // Without this mistake, the light's place was fitted to the wrong dark side.
                if (child.style.ownLight && mistake == &Mistakes::noClamp)
                    level.back() = tuned(level.back());
            }
            if (std::ranges::any_of(level, &Explanation::holds))
                break;
        }
        std::ranges::stable_sort(level, isBetter);
        return level;
    }

    /// Without what waysToMake() tries anyway.
    static Style withoutWays(Style style) {
        style.lightsInView = style.capsDiffuse = style.capsHighlight = style.shortensLobe = false;
        style.mixing = {};
        return style;
    }

    /// A style may only have made up for a mistake that is still missing, so the plain ones stay in the level too.
    void restyleBest(std::vector<Explanation>& level) {
        const size_t count = std::min<size_t>(level.size(), 4);
        for (size_t index = 0; index < count && !level.front().holds(); ++index) {
            const Explanation better = restyled(level[index]);
            if (better.holds())
                level = {better};
            else if (better.error < 0.8 * level[index].error)
                level.push_back(better);
        }
        std::ranges::stable_sort(level, isBetter);
    }

    /// Makes the one change of style that helps most, for as long as that helps.
    Explanation restyled(Explanation best) {
        for (double before = std::numeric_limits<double>::infinity(); !best.holds() && best.error < 0.9 * before;) {
            before = best.error;
            std::vector<Hypothesis> changed;
            for (const Transfer transfer :
                 {Transfer::Linear, Transfer::Gamma, Transfer::Srgb, Transfer::ReinhardAndGamma})
                if (transfer != best.hypothesis.style.transfer)
                    changed.emplace_back(best.hypothesis).style.transfer = transfer;
            for (const auto member : {&Style::distantViewer, &Style::highlightTimesCosine, &Style::lightsInObjectSpace,
                                      &Style::capsDiffuse, &Style::capsHighlight})
                changed.emplace_back(best.hypothesis).style.*member ^= true;
            const Explanation switched = bestOf(changed);
            best = switched.holds() ? switched : std::min(switched, tuned(best), isBetter);
        }
        return best;
    }

    /// Finds the numbers of a style that least squares cannot.
    Explanation tuned(const Explanation& start) {
        constexpr double steepest = 2.5;
        const Style& first = start.hypothesis.style;
        const bool isRough = !start.hypothesis.hasExponent();
        const auto hypothesisAt = [&](const std::vector<double>& place) {
            Hypothesis hypothesis = start.hypothesis;
            // A falloff could cancel the length of L, and then a right shader would fit that mistake.
            hypothesis.style.falloff = hypothesis.mistakes.lightNotNormalized ? 0 : steepest * place[0];
            if (isRough)
                hypothesis.style.roughness = place[1];
            if (first.ownLight)
                hypothesis.style.ownLight = lightOfPlace({place.end()[-3], place.end()[-2], place.end()[-1]});
            return hypothesis;
        };
        std::vector<double> place{first.falloff / steepest};
        if (isRough)
            place.push_back(first.roughness);
        for (int axis = 0; axis < 3 && first.ownLight; ++axis)
            place.push_back(placeOfLight(*first.ownLight)[axis]);
        const auto missesAt = [&](const std::vector<double>& at) {
            std::vector<double> misses;
            return m_fit.fit(hypothesisAt(at), &misses).map([&](const Explanation&) { return misses; });
        };
        const auto least = m_progress.cancelled ? failAsCancelled() : descend(missesAt, place, first.ownLight ? 16 : 5);
        return least ? std::min(start, fitted(hypothesisAt(least->place)), isBetter) : start;
    }

    /// A mistake may show in only a pixel or two. It counts if it explains those exactly.
    Explanation withFaintMistake(const Explanation& found) {
        const std::vector<Explanation> more = found.outliers > 0 ? withOneMore({found}, 1) : std::vector<Explanation>();
        const bool isExact = !more.empty() && more.front().outliers == 0 && more.front().error < 0.1 * found.error;
        return isExact ? more.front() : found;
    }

    /// Drops each mistake that the explanation holds without, in any style.
    Explanation simplest(Explanation found) {
        for (const auto mistake : m_space.possible) {
            Hypothesis fewer = found.hypothesis;
            if (!std::exchange(fewer.mistakes.*mistake, false))
                continue;
            if (const Explanation other = restyled(bestOf(waysToMake(fewer))); other.holds())
                found = other;
        }
        return found;
    }

    const TermFit& m_fit;
    const SearchSpace& m_space;
    const Progress& m_progress;
    Result<> m_drawn; ///< The first failure to draw a model's terms.
};

} // namespace

Result<SearchResult> searchExplanations(const TermFit& fit, const SearchSpace& space, const Progress& progress) {
    return ExplanationSearch(fit, space, progress).run();
}

} // namespace lb
