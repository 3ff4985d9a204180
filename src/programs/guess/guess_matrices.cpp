#include "programs/guess/guesses.h"

#include <QRegularExpression>

#include <span>

namespace lb {

namespace {

/// A position passes these spaces, which are counted from 0.
constexpr std::array spacesInTurn{Space::Object, Space::World, Space::View, Space::Clip};
constexpr int lastSpace = 3;
using SpaceSteps = std::pair<int, int>;

const std::map<SpaceSteps, Feed>& matrixFeeds() {
    static const std::map<SpaceSteps, Feed> feeds{{{0, 1}, Feed::Model},          {{1, 2}, Feed::View},
                                                  {{2, 3}, Feed::Projection},     {{0, 2}, Feed::ModelView},
                                                  {{1, 3}, Feed::ViewProjection}, {{0, 3}, Feed::ModelViewProjection}};
    return feeds;
}

std::optional<SpaceSteps> stepsOf(Feed feed) {
    for (const auto& [steps, each] : matrixFeeds())
        if (each == feed)
            return steps;
    return std::nullopt;
}

int spaceNamed(const QString& word) {
    return word == "model"                                              ? 0
           : word == "world"                                            ? 1
           : word == "view" || word == "camera"                         ? 2
           : word == "clip" || word == "projection" || word == "screen" ? 3
                                                                        : -1;
}

/// Reads names such as modelToCamera, clipFromWorld and WorldViewProjection.
Binding matrixNamed(const NameWords& words) {
    const QStringList& all = words.all();
    Binding binding{.inverse = words.has("inverse"), .transposed = words.has("transpose")};
    SpaceSteps steps{lastSpace, 0};
    if (const qsizetype link = std::max(all.indexOf("to"), all.indexOf("from")); link > 0) {
        steps = {spaceNamed(all[link - 1]), spaceNamed(all.value(link + 1))};
        if (all[link] == "from")
            std::swap(steps.first, steps.second);
        binding.inverse = binding.inverse != (steps.first > steps.second);
        steps = std::minmax({steps.first, steps.second});
    } else {
        for (const QString& word : all)
            if (const int end = word == "model" ? 1 : spaceNamed(word); end > 0)
                steps = {std::min(steps.first, end - 1), std::max(steps.second, end)};
    }
    if (words.hasAny(
            {"light", "shadow", "map", "uv", "bone", "bones", "joint", "color", "environment", "bias", "projector"}))
        return {};
    const bool isInverseTranspose =
        binding.inverse && binding.transposed && steps.first == 0 && steps.second < lastSpace;
    if (words.has("normal") || isInverseTranspose)
        return {.feed = Feed::NormalMatrix, .space = steps.second == 2 ? Space::View : Space::World};
    binding.feed = matrixFeeds().contains(steps) ? matrixFeeds().at(steps) : Feed::Control;
    return binding.feed == Feed::Control ? Binding() : binding;
}

Binding matrixOfGuess(const Guess& guess) {
    // The letters that stand for a whole matrix mean nothing in other names.
    static const QRegularExpression letter("^(?:u_?|g_?|m_|mat_?|m(?=[A-Z]))?([MVPNmvpn])_?(?i)(?:mat|matrix|mtx)?$");
    const QString name = guess.candidate->input.name.section('.', -1);
    if (const QString only = letter.match(name).captured(1).toLower(); !only.isEmpty())
        return {only == "m"   ? Feed::Model
                : only == "v" ? Feed::View
                : only == "p" ? Feed::Projection
                              : Feed::NormalMatrix};
    if (guess.own.hasAny({"light", "shadow"}) || guess.around.has("light"))
        return {};
    const Binding bySemantic = matrixNamed(NameWords(guess.candidate->semantic));
    return bySemantic.feed == Feed::Control ? matrixNamed(guess.own) : bySemantic;
}

/// The matrices between the position attribute and a node, in the order in which they act.
class ChainFinder {
public:
    explicit ChainFinder(const Guesses& guesses)
        : m_guesses(guesses), m_isPlaced(guesses.dependentsOf({Feed::Position})) {}

    std::vector<MatrixFactor> chainTo(int node) const {
        std::vector<MatrixFactor> chain;
        while (m_isPlaced[size_t(node)] && !m_guesses.at(node)) {
            const FlowNode& at = m_guesses.flow[node];
            if (at.op == Flow::Op::Transform && m_isPlaced[size_t(at.from[1])]) {
                const std::vector<MatrixFactor> factors = factorsOf(m_guesses.flow, at.from[0]);
                chain.insert(chain.begin(), factors.begin(), factors.end());
                node = at.from[1];
            } else {
                node = *std::ranges::find_if(at.from, [&](int source) { return m_isPlaced[size_t(source)]; });
            }
        }
        return chain;
    }

private:
    const Guesses& m_guesses;
    Flow::Marks m_isPlaced;
};

struct ChainLink {
    const Guess* guess;
    std::optional<SpaceSteps> steps;
};

/// Shares the steps from one space to another out among matrices whose names say nothing.
void shareOutSteps(std::span<ChainLink> unnamed, int from, int to, bool isLitInWorld) {
    const auto count = std::min(int(unnamed.size()), to - from);
    for (int index = 0; index < count; ++index) {
        const int left = count - index;
        const int end = left == 1 ? to : isLitInWorld ? from + 1 : to - left + 1;
        unnamed[unnamed.size() - size_t(left)].steps = {std::exchange(from, end), end};
    }
}

/// Whatever their names say, the matrices that place a vertex must lead to clip space without a gap.
void closeChain(std::vector<ChainLink>& chain, bool isLitInWorld) {
    int reached = 0;
    size_t firstUnnamed = 0;
    ChainLink* previous = nullptr;
    for (size_t index = 0; index <= chain.size(); ++index) {
        if (index < chain.size() && (!chain[index].steps || chain[index].steps->first < reached)) {
            chain[index].steps.reset();
            continue;
        }
        const bool isEnd = index == chain.size();
        const int next = isEnd ? lastSpace : chain[index].steps->first;
        if (index > firstUnnamed)
            shareOutSteps(std::span(chain).subspan(firstUnnamed, index - firstUnnamed), reached, next, isLitInWorld);
        else if (previous && (isEnd || !isLitInWorld))
            previous->steps->second = next;
        else if (!isEnd && (previous || next > 1))
            chain[index].steps->first = reached;
        if (!isEnd) {
            previous = &chain[index];
            reached = previous->steps->second;
            firstUnnamed = index + 1;
        }
    }
}

/// It also tells whether the program multiplies as `v * M`, which then holds for its other matrices.
void guessPositionChain(Guesses& guesses, bool isLitInWorld) {
    std::vector<ChainLink> chain;
    bool isTransposed = false;
    for (const MatrixFactor& factor : ChainFinder(guesses).chainTo(guesses.flow.position)) {
        const Guess* guess = guesses.at(factor.node);
        if (!guess || !guess->isUniform())
            continue;
        Binding& binding = guess->binding();
        // A camera's own matrix, inverted, is the view.
        binding.inverse = factor.inverse;
        isTransposed = binding.transposed = factor.transposed;
        chain.push_back({guess, stepsOf(guess->feed())});
    }
    closeChain(chain, isLitInWorld);
    for (const auto& [guess, steps] : chain) {
        const Feed feed = steps ? matrixFeeds().at(*steps) : Feed::Control;
        const bool isSure = feed == guess->feed() || chain.size() == 1;
        isSure ? guess->set(feed) : guess->setDoubtfully(feed);
        if (!steps)
            guess->binding() = {};
    }
    for (const Guess& guess : guesses.all)
        if (guess.binding().group() == FeedGroup::Matrix && std::ranges::count(chain, &guess, &ChainLink::guess) == 0)
            guess.binding().transposed = guess.binding().transposed != isTransposed;
}

/// What acts directly on the normal or the position, and has no telling name, can only be a normal or a model matrix.
void guessByOperand(Guesses& guesses, bool isLitInWorld) {
    const Flow& flow = guesses.flow;
    for (int node = 0; node < flow.size(); ++node) {
        if (flow[node].op != Flow::Op::Transform || !flow.isUsed(node))
            continue;
        int operand = flow[node].from[1];
        while (flow[operand].op == Flow::Op::Resized || flow[operand].op == Flow::Op::Normalize)
            operand = flow[operand].from[0];
        const std::vector<MatrixFactor> factors = factorsOf(flow, flow[node].from[0]);
        const Guess* matrix = factors.size() == 1 ? guesses.at(factors[0].node) : nullptr;
        const Guess* attribute = guesses.at(operand);
        if (!matrix || !attribute || !matrix->isUniform() || factors[0].inverse)
            continue;
        const bool isUnnamed = matrix->isOpen() &&
                               !matrix->own.hasAny({"light", "shadow", "map", "environment", "bias", "projector"}) &&
                               !matrix->around.has("light");
        if (isUnnamed && attribute->feed() == Feed::Normal)
            matrix->setDoubtfully(Feed::NormalMatrix);
        else if (isUnnamed && attribute->feed() == Feed::Position)
            matrix->setDoubtfully(isLitInWorld ? Feed::Model : Feed::ModelView);
        if (isUnnamed || matrix->feed() == Feed::NormalMatrix)
            matrix->binding().transposed = factors[0].transposed && !matrix->isOpen();
    }
}

} // namespace

std::vector<MatrixFactor> factorsOf(const Flow& flow, int matrix) {
    constexpr size_t mostFactors = 16;
    const FlowNode& node = flow[matrix];
    if (node.op == Flow::Op::Resized)
        return factorsOf(flow, node.from[0]);
    if (node.op != Flow::Op::Product && node.op != Flow::Op::Inverse && node.op != Flow::Op::Transpose)
        return {{matrix}};
    std::vector<MatrixFactor> factors = factorsOf(flow, node.from.back());
    if (node.op == Flow::Op::Product) {
        if (factors.size() < mostFactors)
            std::ranges::copy(factorsOf(flow, node.from[0]), std::back_inserter(factors));
        return factors;
    }
    std::ranges::reverse(factors);
    for (MatrixFactor& factor : factors) {
        bool& flag = node.op == Flow::Op::Inverse ? factor.inverse : factor.transposed;
        flag = !flag;
    }
    return factors;
}

std::optional<std::pair<Space, Space>> spacesOfMatrix(const Binding& binding) {
    const std::optional<SpaceSteps> steps = stepsOf(binding.feed);
    if (!steps)
        return std::nullopt;
    return std::pair(spacesInTurn[size_t(steps->first)], spacesInTurn[size_t(steps->second)]);
}

void guessMatrices(Guesses& guesses) {
    for (const Guess& guess : guesses.all)
        if (guess.type().isMatrix() && guess.type().rows >= 3 && guess.isUniform() &&
            guess.candidate->path.back().element < 0)
            guess.binding() = matrixOfGuess(guess);
    // A program that is not told where the camera is takes it to be at the origin, as it is in view space.
    const bool isLitInWorld = std::ranges::any_of(guesses.all, [](const Guess& guess) {
        return guess.type().isWide() && guess.isUniform() && guess.own.hasAny({"camera", "view"}) &&
               !guess.own.has("light");
    });
    guessPositionChain(guesses, isLitInWorld);
    guessByOperand(guesses, isLitInWorld);
}

} // namespace lb
