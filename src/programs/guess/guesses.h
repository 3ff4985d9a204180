#pragma once

#include "programs/guess/guess.h"
#include "programs/guess/name_words.h"

namespace lb {

/// A used input while its binding is being guessed.
struct Guess {
    explicit Guess(Candidate& guessed);

    const ValueType& type() const { return candidate->input.type; }
    int node() const { return candidate->node; }
    Binding& binding() const { return candidate->input.guess; }
    Feed feed() const { return binding().feed; }
    bool isOpen() const { return feed() == Feed::Control; }
    bool isUniform() const { return !candidate->input.isAttribute; }
    bool hasDefault() const { return !candidate->input.start.empty(); }
    /// One of the built-in names of old GLSL, whose meaning is fixed.
    bool isBuiltIn() const { return candidate->input.name.startsWith("gl_"); }
    void set(Feed feed) const { binding().feed = feed; }
    void setDoubtfully(Feed feed) const {
        set(feed);
        candidate->input.isDoubtful = true;
    }

    Candidate* candidate;
    NameWords own;    ///< Of its last name, its semantic and its annotations.
    NameWords around; ///< Of the structs that it is in, and of their types.
    NameWords block;  ///< Of its cbuffer, or of a block that gives its members no prefix.
};

/// The inputs that are used, and the flow that they are used in.
struct Guesses {
    Guesses(const Flow& traced, std::vector<Candidate>& candidates);

    /// Null for a node that is no input.
    const Guess* at(int node) const;
    bool has(std::initializer_list<Feed> feeds) const;
    /// The nodes that are computed from any input with one of these feeds.
    Flow::Marks dependentsOf(std::initializer_list<Feed> feeds) const;
    Flow::Marks dependentsOf(const Guess& guess) const;

    const Flow& flow;
    std::vector<Guess> all;

private:
    std::map<int, size_t> m_placeOfNode;
};

/// One matrix of a product.
struct MatrixFactor {
    int node = Flow::undefined;
    bool inverse = false;
    bool transposed = false;
};
/// In the order in which they act on a vector.
std::vector<MatrixFactor> factorsOf(const Flow& flow, int matrix);

/// The spaces that a matrix leads from and to. Nothing for any other feed.
std::optional<std::pair<Space, Space>> spacesOfMatrix(const Binding& binding);

class Uses;

// The steps of guessBindings(), in their order.
void guessAttributes(Guesses& guesses);
void guessMatrices(Guesses& guesses);
void guessSamplers(Guesses& guesses);
void guessValues(Guesses& guesses, const Uses& uses);
void guessLights(Guesses& guesses, const Uses& uses);
std::vector<std::optional<Space>> guessSpaces(Guesses& guesses);

} // namespace lb
