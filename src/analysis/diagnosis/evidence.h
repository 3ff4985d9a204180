#pragma once

#include "analysis/diagnosis/diagnosis.h"
#include "analysis/diagnosis/term_fit.h"

namespace lb {

/// Chooses the views that show a shader's differences from its model, on a ball of a pleasant colour.
class EvidenceMaker {
public:
    static Result<EvidenceMaker> create(const TrialBench& bench, const Explanation& explanation, bool isCutOffBehind);

    struct Shown {
        Evidence evidence;
        TrialShot shot;
    };
    /// Where that mistake changes the most.
    Result<Shown> of(bool Mistakes::*mistake) const;
    /// Where the explanation is furthest from what was drawn.
    Result<Shown> ofWhatIsLeft() const;

private:
    EvidenceMaker(const TrialBench& bench, Trial trial, bool isCutOffBehind)
        : m_bench(&bench), m_trial(std::move(trial)), m_isCutOffBehind(isCutOffBehind) {}

    TermFit termFit() const { return {m_bench->renderer, m_trial, m_isCutOffBehind}; }
    Shown atWorst(const std::vector<double>& differences) const;
    Shown shownAt(const TrialShot& shot, Vec3 point) const;
    Result<Shown> onCoarseBall() const;

    const TrialBench* m_bench;
    Trial m_trial;
    bool m_isCutOffBehind;
    Explanation m_explanation;
    std::array<Color, 3> m_colors{};
};

} // namespace lb
