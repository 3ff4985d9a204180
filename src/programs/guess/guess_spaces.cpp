#include "programs/guess/guesses.h"

#include <numeric>

namespace lb {

namespace {

/// Vectors that are added, subtracted or dotted must be in one space. That sorts the nodes into sets, of which the
/// attributes and the matrices tell the spaces. Where a program mixes two, the first that was found holds.
class SpaceSolver {
public:
    explicit SpaceSolver(const Guesses& guesses)
        : m_guesses(guesses), m_flow(guesses.flow), m_parents(size_t(m_flow.size())), m_spaces(m_parents.size()) {
        std::iota(m_parents.begin(), m_parents.end(), 0);
    }

    std::optional<Space> spaceOf(int node) { return m_spaces[rootOf(node)]; }

    /// Where a program mixes object space with another, it forgot to transform something, and means the other.
    std::optional<Space> spaceMeantFor(int node) {
        for (const auto& [inObject, other] : m_forgotten)
            if (rootOf(inObject) == rootOf(node))
                return other;
        return spaceOf(node);
    }

    /// For a normal matrix, which never leads to object space.
    void leadTo(int node, Space space) {
        if (spaceOf(node) == Space::Object)
            m_forgotten.emplace_back(node, space);
        fix(node, space);
    }

    void fix(int node, Space space) {
        if (std::optional<Space>& own = m_spaces[rootOf(node)]; !own && takesPart(node))
            own = space;
    }

    void solve() {
        using Op = Flow::Op;
        for (int node = 0; node < m_flow.size(); ++node) {
            const FlowNode& at = m_flow[node];
            if (!m_flow.isUsed(node) || at.columns > 1)
                continue;
            const bool joinsAll =
                QList{Op::Either, Op::Add, Op::Subtract, Op::Dot, Op::Cross, Op::Distance, Op::Reflect}.contains(at.op);
            const bool scales = at.op == Op::Multiply && (!takesPart(at.from[0]) || !takesPart(at.from[1]));
            if (at.op == Op::Transform) {
                followMatrix(node);
            } else if (joinsAll || scales) {
                join(at.from[0], at.from[1]);
                join(node, at.from[takesPart(at.from[0]) ? 0 : 1]);
            } else if (QList{Op::Resized, Op::Negate, Op::Normalize, Op::Divide}.contains(at.op)) {
                join(node, at.from[0]);
            } else if (m_flow.mostlyFrom(node) != Flow::undefined) {
                join(node, m_flow.mostlyFrom(node));
            } else if (at.op == Op::Vector && at.isWide() && m_flow[at.from[0]].op == Op::Dot &&
                       m_flow[at.from[1]].op == Op::Dot && at.from[0] != at.from[1]) {
                fix(node, Space::Tangent);
            }
        }
    }

private:
    /// A normal matrix stands for the space that it leads to.
    bool takesPart(int node) const {
        const FlowNode& at = m_flow[node];
        const bool isSpread = at.op == Flow::Op::Vector && at.from[0] == at.from[1];
        return (at.isWide() && at.op != Flow::Op::Constant && !isSpread) ||
               (at.op == Flow::Op::Input && at.columns > 1);
    }

    size_t rootOf(int node) {
        auto at = size_t(node);
        while (m_parents[at] != at)
            at = m_parents[at] = m_parents[m_parents[at]];
        return at;
    }

    void join(int first, int second) {
        const size_t one = rootOf(first);
        const size_t other = rootOf(second);
        if (!takesPart(first) || !takesPart(second))
            return;
        if (m_spaces[one] && m_spaces[other]) {
            if (m_spaces[one] == Space::Object && m_spaces[other] < Space::Object)
                m_forgotten.emplace_back(first, *m_spaces[other]);
            if (m_spaces[other] == Space::Object && m_spaces[one] < Space::Object)
                m_forgotten.emplace_back(second, *m_spaces[one]);
            return;
        }
        m_parents[one] = other;
        m_spaces[other] = m_spaces[other] ? m_spaces[other] : m_spaces[one];
    }

    /// Of a matrix that is built from the tangent, the bitangent and the normal: one of those, and whether they are its
    /// rows.
    std::optional<std::pair<int, bool>> axisOfBasis(int matrix) const {
        if (m_flow[matrix].op != Flow::Op::Vector)
            return std::nullopt;
        const int column = m_flow[matrix].from.back();
        if (m_flow[column].op != Flow::Op::Vector)
            return std::pair(column, false);
        const FlowNode& last = m_flow[m_flow[column].from.back()];
        return last.op == Flow::Op::Component ? std::optional(std::pair(last.from[0], true)) : std::nullopt;
    }

    void followFactor(const MatrixFactor& factor, int near, bool isNearItsInput) {
        const Guess* guess = m_guesses.at(factor.node);
        const Binding binding = guess ? guess->binding() : Binding();
        const auto basis = axisOfBasis(factor.node);
        // For a rotation, the transpose is the inverse.
        const bool isBackward = (factor.inverse != binding.inverse) !=
                                ((factor.transposed != binding.transposed) != (basis && basis->second));
        const bool isAtStart = isNearItsInput != isBackward;
        if (const auto spaces = spacesOfMatrix(binding))
            fix(near, isAtStart ? spaces->first : spaces->second);
        else if (binding.feed == Feed::NormalMatrix)
            isAtStart ? fix(near, Space::Object) : join(near, factor.node);
        else if (basis)
            isAtStart ? fix(near, Space::Tangent) : join(near, basis->first);
    }

    void followMatrix(int node) {
        std::vector<MatrixFactor> factors = factorsOf(m_flow, m_flow[node].from[0]);
        std::erase_if(factors, [&](const MatrixFactor& factor) {
            const Guess* guess = m_guesses.at(factor.node);
            return guess ? guess->isOpen() : !axisOfBasis(factor.node);
        });
        if (factors.empty())
            return join(node, m_flow[node].from[1]);
        followFactor(factors.front(), m_flow[node].from[1], true);
        followFactor(factors.back(), node, false);
    }

    const Guesses& m_guesses;
    const Flow& m_flow;
    std::vector<size_t> m_parents;
    std::vector<std::optional<Space>> m_spaces;
    std::vector<std::pair<int, Space>> m_forgotten;
};

/// What the name says outright. It holds even where the program computes in another space, which is then its mistake.
std::optional<Space> spaceInName(const Guess& guess) {
    const NameWords& words = guess.own;
    if (guess.isBuiltIn() || words.hasPair("camera", "space") || words.hasPair("view", "space") ||
        (guess.feed() == Feed::NormalMatrix && guess.binding().space == Space::View))
        return Space::View;
    if (words.hasPair("model", "space"))
        return Space::Object;
    return words.has("world") ? std::optional(Space::World) : std::nullopt;
}

} // namespace

std::vector<std::optional<Space>> guessSpaces(Guesses& guesses) {
    SpaceSolver solver(guesses);
    const bool placesPositions = guesses.has({Feed::Model, Feed::ModelView, Feed::ModelViewProjection});
    const bool placesNormals = placesPositions || guesses.has({Feed::NormalMatrix});
    const bool hasMatrices = placesPositions || guesses.has({Feed::View, Feed::ViewProjection});
    for (const Guess& guess : guesses.all) {
        const bool isPosition = guess.feed() == Feed::Position || guess.feed() == Feed::FaceCenter;
        if (guess.binding().group() == FeedGroup::Mesh && kindOfFeed(guess.feed()).hasSpace)
            solver.fix(guess.node(), (isPosition ? placesPositions : placesNormals) && (hasMatrices || !isPosition)
                                         ? Space::Object
                                         : Space::World);
        if (const auto named = spaceInName(guess); named && guess.feed() == Feed::NormalMatrix)
            solver.leadTo(guess.node(), *named);
    }
    solver.solve();

    for (const Guess& guess : guesses.all)
        if (guess.feed() == Feed::NormalMatrix)
            solver.leadTo(guess.node(),
                          guesses.has({Feed::Model, Feed::CameraPosition}) && !guesses.has({Feed::ModelView})
                              ? Space::World
                              : Space::View);
    for (const Guess& guess : guesses.all) {
        if (!kindOfFeed(guess.feed()).hasSpace)
            continue;
        const std::optional<Space> used =
            guess.isUniform() ? solver.spaceMeantFor(guess.node()) : solver.spaceOf(guess.node());
        const std::optional<Space> named = guess.isUniform() ? spaceInName(guess) : std::nullopt;
        const bool isUsable = used && *used <= Space::Object;
        guess.binding().space = named ? *named : isUsable ? *used : Space::World;
        if ((named && isUsable && named != used && !guess.isBuiltIn()) || (used && !isUsable))
            guess.setDoubtfully(guess.feed());
    }

    std::vector<std::optional<Space>> spaces(size_t(guesses.flow.size()));
    for (int node = 0; node < guesses.flow.size(); ++node)
        spaces[size_t(node)] = solver.spaceOf(node);
    return spaces;
}

} // namespace lb
