#pragma once

#include "programs/guess/guesses.h"

namespace lb {

/// What a program does with its uniforms. The attributes and the samplers must have been guessed.
class Uses {
public:
    explicit Uses(const Guesses& guesses);

    struct OfVector {
        bool isPoint = false; ///< It and the surface's position are subtracted from each other.
        bool shines = false;  ///< What that gives is dotted with the normal, and clamped.
        /// Positive if it is dotted with the normal as a direction to the light is, and negative if as its opposite.
        int towardsLight = 0;
        /// The same for the axis of a spot light, which is dotted with the way from that light.
        int alongSpot = 0;
    };
    OfVector ofVector(const Guess& guess) const;

    bool readsFourthComponent(const Guess& guess) const;
    /// Of a power whose base is a dot product. With `fourth` it asks about that component alone.
    bool isExponent(const Guess& guess, bool fourth = false) const;
    ConeUnit coneUnit(const Guess& guess) const;
    bool scalesDiffuseTerm(const Guess& guess) const;
    bool scalesHighlight(const Guess& guess) const;
    /// Whether something is divided by it less another uniform, as by the end of a fog less its start.
    bool endsARange(const Guess& guess) const;
    /// Whether it divides, or is a factor of the whole colour.
    bool breaksAtZero(const Guess& guess) const;

private:
    /// A vector as a sum of inputs, whatever their lengths and spaces.
    struct Term {
        int node = Flow::undefined; ///< An input. Without one it is a normal that was computed.
        int sign = 1;
        bool isWhole = true; ///< It has not been normalized.

        bool operator==(const Term&) const = default;
    };
    using Sum = std::vector<Term>;

    Sum sumOf(int node) const;
    const Sum& sumAt(int node) const { return m_sums[size_t(node)]; }
    bool isNormal(const Sum& sum) const;
    bool isSurfacePosition(const Term& term) const;
    void noteDifference(const Sum& sum);
    void noteDot(int node);
    /// The nodes that hold the same number, or a multiple of it.
    std::vector<int> copiesOf(int node) const;

    const Guesses& m_guesses;
    const Flow& m_flow;
    std::vector<Sum> m_sums;
    std::map<int, OfVector> m_vectors;
    std::vector<int> m_diffuseTerms;
};

} // namespace lb
