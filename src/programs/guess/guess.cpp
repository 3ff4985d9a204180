#include "programs/guess/guesses.h"
#include "programs/guess/uses.h"

namespace lb {

namespace {

/// A map stands for itself times the material's value, unless the program multiplies by that value too.
void countNothingTwice(Guesses& guesses) {
    const auto meets = [&](const Guess& guess, const std::function<bool(const Guess&)>& isOther) {
        return guesses.flow.areMultiplied(guesses.dependentsOf(guess), guesses.flow.dependents([&](int node) {
            return guesses.at(node) && guesses.at(node) != &guess && isOther(*guesses.at(node));
        }));
    };
    for (const Guess& guess : guesses.all) {
        if (const auto factor = factorOfFeed(guess.feed()))
            guess.binding().alone = meets(guess, [&](const Guess& other) {
                return other.feed() == factor->feed ||
                       (factor->feed == Feed::Diffuse && other.feed() == Feed::DiffuseProduct) ||
                       (factor->feed == Feed::Specular && other.feed() == Feed::SpecularProduct) ||
                       (guess.binding().group() == FeedGroup::Mesh && other.feed() == Feed::ColorMap);
            });
        const bool isMaterialsColor = guess.feed() >= Feed::Diffuse && guess.feed() <= Feed::Emissive;
        if (isMaterialsColor && guess.type().isScalar() &&
            meets(guess, [&](const Guess& other) { return other.feed() == guess.feed() && other.type().isWide(); }))
            guess.set(Feed::One);
    }
}

/// Where the source gives no default, that is 0 as in OpenGL, unless nothing would be seen with it.
void startControls(Guesses& guesses, const Uses& uses) {
    for (const Guess& guess : guesses.all) {
        ProgramInput& input = guess.candidate->input;
        input.isColor = input.type.isWide() && (input.isColor || guess.own.has("color") || guess.own.has("tint"));
        if (guess.hasDefault() || input.type.isSampler())
            continue;
        if (guess.isOpen() && input.type.isScalar() && uses.endsARange(guess)) {
            input.start = {20}; // Well beyond the model.
            continue;
        }
        const bool mustNotVanish = guess.isOpen() && input.type.base == ValueType::Base::Float &&
                                   !input.type.isMatrix() && uses.breaksAtZero(guess);
        const bool isWeights =
            input.isAttribute && guess.isOpen() && input.name.contains("weight", Qt::CaseInsensitive);
        for (int column = 0; column < input.type.columns; ++column)
            for (int row = 0; row < input.type.rows; ++row)
                input.start.push_back(input.type.isMatrix() ? row == column
                                      : isWeights           ? row == 0
                                                            : mustNotVanish || (input.isColor && row == 3));
    }
}

} // namespace

Guess::Guess(Candidate& guessed) : candidate(&guessed) {
    const std::vector<Candidate::Step>& path = guessed.path;
    size_t last = path.size() - 1;
    while (last > 0 && path[last].element >= 0)
        --last;
    // The compiler flattens the input struct of an HLSL function into names such as "input.normal".
    own = NameWords(path[last].name.section('.', -1));
    own += NameWords(guessed.hints);
    if (!guessed.input.isAttribute)
        own += NameWords(guessed.semantic);
    for (size_t index = 0; index < last; ++index) {
        const bool isBlock = index == 0 && path[0].name.isEmpty();
        around += NameWords(path[index].name);
        (isBlock ? block : around) += NameWords(path[index].typeName);
    }
}

Guesses::Guesses(const Flow& traced, std::vector<Candidate>& candidates) : flow(traced) {
    for (Candidate& candidate : candidates)
        if (candidate.isListed) {
            m_placeOfNode[candidate.node] = all.size();
            all.emplace_back(candidate);
        }
}

const Guess* Guesses::at(int node) const {
    if (flow[node].op != Flow::Op::Input)
        return nullptr;
    const auto found = m_placeOfNode.find(node);
    return found == m_placeOfNode.end() ? nullptr : &all[found->second];
}

bool Guesses::has(std::initializer_list<Feed> feeds) const {
    return std::ranges::any_of(all, [&](const Guess& guess) { return std::ranges::count(feeds, guess.feed()) > 0; });
}

Flow::Marks Guesses::dependentsOf(std::initializer_list<Feed> feeds) const {
    return flow.dependents([&](int node) { return at(node) && std::ranges::count(feeds, at(node)->feed()) > 0; });
}

Flow::Marks Guesses::dependentsOf(const Guess& guess) const {
    return flow.dependents([&](int node) { return node == guess.node(); });
}

std::vector<std::optional<Space>> guessBindings(const Flow& flow, std::vector<Candidate>& candidates) {
    Guesses guesses(flow, candidates);
    guessAttributes(guesses);
    guessMatrices(guesses);
    guessSamplers(guesses);
    const Uses uses(guesses);
    guessValues(guesses, uses);
    guessLights(guesses, uses);
    countNothingTwice(guesses);
    startControls(guesses, uses);
    return guessSpaces(guesses);
}

} // namespace lb
