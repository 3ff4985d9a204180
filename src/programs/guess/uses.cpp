#include "programs/guess/uses.h"

#include <numbers>

namespace lb {

namespace {

using UseOp = FlowNode::Op;

std::optional<double> constantIn(const Flow& flow, int node) {
    return flow[node].op == UseOp::Constant && !flow[node].numbers.empty() ? std::optional(flow[node].numbers[0])
                                                                           : std::nullopt;
}

/// Of a product in which one factor is a constant.
std::optional<double> constantFactorOf(const Flow& flow, int node) {
    if (flow[node].op != UseOp::Multiply)
        return std::nullopt;
    const std::optional<double> first = constantIn(flow, flow[node].from[0]);
    return first ? first : constantIn(flow, flow[node].from[1]);
}

bool onlyPassesOn(const FlowNode& node) {
    return node.op >= UseOp::Either && node.op <= UseOp::Resized;
}

/// How much a dot product says of a sign, and whether it is negated before it is used. One that is clamped is a term
/// of the lighting, while another may be a step of a reflection.
int weightOfDot(const Flow& flow, int node, int depth = 0) {
    constexpr int clamped = 100;
    constexpr int deepest = 12;
    int weight = 0;
    for (const int user : flow.usersOf(node)) {
        const UseOp op = flow[user].op;
        const bool flips = op == UseOp::Negate || constantFactorOf(flow, user).value_or(1) < 0;
        const int own =
            op == UseOp::Clamp ? clamped
            : depth < deepest && (op == UseOp::Negate || constantFactorOf(flow, user) || onlyPassesOn(flow[user]))
                ? weightOfDot(flow, user, depth + 1) * (flips ? -1 : 1)
                : 1;
        weight = std::abs(own) > std::abs(weight) ? own : weight;
    }
    return weight == 0 ? 1 : weight;
}

} // namespace

Uses::Uses(const Guesses& guesses) : m_guesses(guesses), m_flow(guesses.flow) {
    for (int node = 0; node < m_flow.size(); ++node) {
        const FlowNode& at = m_flow[node];
        m_sums.push_back(m_flow.isUsed(node) && (at.isWide() || at.op == UseOp::Distance || at.op == UseOp::Input ||
                                                 at.op == UseOp::Either)
                             ? sumOf(node)
                             : Sum());
        if (at.op == UseOp::Add || at.op == UseOp::Subtract || at.op == UseOp::Distance)
            noteDifference(sumAt(node));
        if (at.op == UseOp::Dot && m_flow.isUsed(node))
            noteDot(node);
    }
}

Uses::Sum Uses::sumOf(int node) const {
    constexpr size_t mostTerms = 300;
    const FlowNode& at = m_flow[node];
    Sum sum;
    const auto take = [&](int source, int sign = 1, bool staysWhole = true) {
        for (const Term& term : sumAt(source))
            if (const Term taken{term.node, term.sign * sign, term.isWhole && staysWhole};
                sum.size() < mostTerms && std::ranges::count(sum, taken) == 0)
                sum.push_back(taken);
    };
    switch (at.op) {
    case UseOp::Input:
        if (const Guess* guess = m_guesses.at(node); guess && guess->feed() != Feed::Tangent &&
                                                     guess->feed() != Feed::Bitangent &&
                                                     (at.isWide() || guess->feed() == Feed::NormalMap))
            sum.push_back({node});
        break;
    case UseOp::Cross:
        sum.push_back({});
        break;
    case UseOp::Sample:
    case UseOp::Resized:
        take(at.from[0]);
        break;
    case UseOp::Normalize:
        take(at.from[0], 1, false);
        break;
    case UseOp::Negate:
        take(at.from[0], -1);
        break;
    case UseOp::Either:
    case UseOp::Add:
    case UseOp::Subtract:
    case UseOp::Distance:
        take(at.from[0]);
        take(at.from[1], at.op == UseOp::Either || at.op == UseOp::Add ? 1 : -1);
        break;
    case UseOp::Divide:
        take(at.from[0], 1,
             m_flow[at.from[1]].op == UseOp::Vector && m_flow[m_flow[at.from[1]].from[0]].op == UseOp::Component);
        break;
    case UseOp::Multiply:
        for (const int source : at.from)
            if (sum.empty() && (sumAt(at.from[0]).empty() || sumAt(at.from[1]).empty()))
                take(source, constantFactorOf(m_flow, node).value_or(1) < 0 ? -1 : 1);
        break;
    case UseOp::Transform:
        take(at.from[1]);
        if (sum.empty() && m_flow[factorsOf(m_flow, at.from[0])[0].node].op == UseOp::Vector) // Out of tangent space.
            sum.push_back({});
        break;
    case UseOp::Vector:
        take(m_flow.mostlyFrom(node));
        // Three dot products bring a vector into tangent space.
        if (const FlowNode& last = m_flow[at.from[2]]; last.op == UseOp::Dot)
            take(last.from[isNormal(sumAt(last.from[0])) ? 1 : 0]);
        break;
    case UseOp::Mix:
    case UseOp::Other: // As faceforward() and mix() do, which keep a normal a normal.
        if (!at.from.empty() && isNormal(sumAt(at.from[0])))
            take(at.from[0]);
        break;
    default:
        break;
    }
    return sum;
}

bool Uses::isNormal(const Sum& sum) const {
    return !sum.empty() && std::ranges::all_of(sum, [&](const Term& term) {
        const Guess* guess = m_guesses.at(term.node);
        return !guess || guess->feed() == Feed::Normal || guess->feed() == Feed::FaceNormal ||
               guess->feed() == Feed::NormalMap;
    });
}

bool Uses::isSurfacePosition(const Term& term) const {
    const Guess* guess = m_guesses.at(term.node);
    return guess && (guess->feed() == Feed::Position || guess->feed() == Feed::FaceCenter);
}

void Uses::noteDifference(const Sum& sum) {
    for (const Term& surface : sum)
        for (const Term& term : isSurfacePosition(surface) && surface.isWhole ? sum : Sum())
            if (term.isWhole && term.sign == -surface.sign)
                m_vectors[term.node].isPoint = true;
}

void Uses::noteDot(int node) {
    const int weight = weightOfDot(m_flow, node);
    for (const size_t side : {0, 1}) {
        const Sum& own = sumAt(m_flow[node].from[side]);
        const Sum& other = sumAt(m_flow[node].from[1 - side]);
        const auto surfaceIn = [&](const Sum& sum) {
            return std::ranges::find_if(sum, [&](const Term& term) { return isSurfacePosition(term); });
        };
        const bool isBare = surfaceIn(own) == own.end();
        // A half vector holds the way to the camera too.
        const bool isHalf = std::ranges::any_of(own, [&](const Term& term) {
            const Guess* guess = m_guesses.at(term.node);
            return guess && guess->isUniform() && guess->own.hasAny({"camera", "view"}) && !guess->own.has("light");
        });
        if (isNormal(other) && !own.empty() && !isNormal(own) && !isHalf && std::abs(weight) > 1)
            m_diffuseTerms.push_back(node);
        for (const Term& term : own) {
            OfVector& use = m_vectors[term.node];
            if (isNormal(other) && use.isPoint && !isBare && !isHalf && std::abs(weight) > 1)
                use.shines = true;
            if (isNormal(other) && (isBare || !use.isPoint))
                use.towardsLight += term.sign * weight * (isBare ? 2 : 1);
            if (const auto surface = surfaceIn(other);
                isBare && surface != other.end() && !isNormal(own) &&
                std::ranges::none_of(own, [&](const Term& each) { return isNormal({each}); }))
                use.alongSpot += term.sign * surface->sign * (weight < 0 ? -1 : 1);
        }
    }
}

Uses::OfVector Uses::ofVector(const Guess& guess) const {
    const auto found = m_vectors.find(guess.node());
    return found == m_vectors.end() ? OfVector() : found->second;
}

std::vector<int> Uses::copiesOf(int node) const {
    std::vector<int> copies{node};
    for (size_t index = 0; index < copies.size(); ++index)
        for (const int user : m_flow.usersOf(copies[index])) {
            const FlowNode& at = m_flow[user];
            const bool isScaled =
                constantFactorOf(m_flow, user) || (at.op == UseOp::Divide && constantIn(m_flow, at.from[1]));
            if ((onlyPassesOn(at) || at.op == UseOp::Clamp || isScaled) && std::ranges::count(copies, user) == 0)
                copies.push_back(user);
        }
    return copies;
}

bool Uses::readsFourthComponent(const Guess& guess) const {
    std::vector<int> left{guess.node()};
    for (size_t index = 0; index < left.size() && guess.type().rows == 4; ++index)
        for (const int user : m_flow.usersOf(left[index])) {
            if (m_flow[user].op == UseOp::Component && m_flow[user].index == 3)
                return true;
            if ((m_flow[user].op == UseOp::Either || m_flow[user].op == UseOp::Transform) &&
                std::ranges::count(left, user) == 0)
                left.push_back(user);
        }
    return false;
}

bool Uses::isExponent(const Guess& guess, bool fourth) const {
    const auto isCosine = [&](int node) {
        while (onlyPassesOn(m_flow[node]) || m_flow[node].op == UseOp::Clamp || m_flow[node].op == UseOp::Negate)
            node = m_flow[m_flow[node].from[0]].op == UseOp::Constant ? m_flow[node].from.back() : m_flow[node].from[0];
        return m_flow[node].op == UseOp::Dot;
    };
    for (const int start : copiesOf(guess.node())) {
        if (fourth ? m_flow[start].op != UseOp::Component || m_flow[start].index != 3 : start != guess.node())
            continue;
        for (const int copy : copiesOf(start))
            for (const int user : m_flow.usersOf(copy))
                if (m_flow[user].op == UseOp::Power && m_flow[user].from[1] == copy && isCosine(m_flow[user].from[0]))
                    return true;
    }
    return false;
}

ConeUnit Uses::coneUnit(const Guess& guess) const {
    const auto isAbout = [](std::optional<double> number, double value) {
        return number && std::abs(*number / value - 1) < 0.01;
    };
    const auto convertsAngle = [&](int node, double factor) {
        const FlowNode& at = m_flow[node];
        const std::optional<double> constant =
            at.op == UseOp::Divide ? constantIn(m_flow, at.from[1]) : constantFactorOf(m_flow, node);
        return at.op == (factor < 1 ? UseOp::Radians : UseOp::Degrees) || isAbout(constant, 180) ||
               isAbout(constant, at.op == UseOp::Divide ? 1 / factor : factor);
    };
    constexpr double degree = std::numbers::pi / 180;
    const Flow::Marks angles = m_flow.dependents([&](int node) { return m_flow[node].op == UseOp::ArcCosine; });
    const Flow::Marks inDegrees =
        m_flow.dependents([&](int node) { return angles[size_t(node)] && convertsAngle(node, 1 / degree); });
    ConeUnit unit = ConeUnit::Cosine;
    for (const int copy : copiesOf(guess.node()))
        for (const int user : m_flow.usersOf(copy)) {
            if (convertsAngle(user, degree) || inDegrees[size_t(user)])
                return ConeUnit::Degrees;
            if (m_flow[user].op == UseOp::Cosine || angles[size_t(user)])
                unit = ConeUnit::Radians;
        }
    return unit;
}

bool Uses::scalesDiffuseTerm(const Guess& guess) const {
    const Flow::Marks highlights = m_flow.dependents([&](int node) { return m_flow[node].op == UseOp::Power; });
    Flow::Marks terms = m_flow.dependents([&](int node) { return std::ranges::count(m_diffuseTerms, node) > 0; });
    for (int node = 0; node < m_flow.size(); ++node) // A sum of both kinds of term still holds the diffuse one.
        if (highlights[size_t(node)] && m_flow[node].op != UseOp::Add &&
            std::ranges::none_of(m_flow[node].from,
                                 [&](int source) { return terms[size_t(source)] && highlights[size_t(source)]; }))
            terms[size_t(node)] = false;
    return m_flow.areMultiplied(m_guesses.dependentsOf(guess), terms);
}

bool Uses::scalesHighlight(const Guess& guess) const {
    const Flow::Marks own = m_guesses.dependentsOf(guess);
    return m_flow.areMultiplied(
        own, m_flow.dependents([&](int node) { return m_flow[node].op == UseOp::Power && !own[size_t(node)]; }));
}

bool Uses::endsARange(const Guess& guess) const {
    return std::ranges::any_of(m_flow.usersOf(guess.node()), [&](int difference) {
        const auto divides = [&](int user) {
            return m_flow[user].op == UseOp::Divide && m_flow[user].from[1] == difference;
        };
        return m_flow[difference].op == UseOp::Subtract && m_flow[difference].from[0] == guess.node() &&
               m_guesses.at(m_flow[difference].from[1]) && std::ranges::any_of(m_flow.usersOf(difference), divides);
    });
}

bool Uses::breaksAtZero(const Guess& guess) const {
    Flow::Marks isZero(size_t(m_flow.size()));
    bool isFactor = false;
    for (int node = guess.node(); node < m_flow.size(); ++node) {
        const FlowNode& at = m_flow[node];
        const auto zero = [&](int source) { return bool(isZero[size_t(source)]); };
        if (at.op == UseOp::Divide && zero(at.from[1]) && m_flow.isUsed(node))
            return true;
        const bool followsFirst = at.op == UseOp::Resized || at.op == UseOp::Component || at.op == UseOp::Negate ||
                                  at.op == UseOp::Divide || at.op == UseOp::Clamp || at.op == UseOp::Power;
        const bool needsAll =
            at.op == UseOp::Add || at.op == UseOp::Subtract || at.op == UseOp::Either || at.op == UseOp::Vector;
        isZero[size_t(node)] =
            node == guess.node() || (followsFirst && zero(at.from[0])) ||
            (at.op == UseOp::Multiply && std::ranges::any_of(at.from, zero)) ||
            (needsAll &&
             std::all_of(at.from.begin(), at.from.begin() + std::min<ptrdiff_t>(std::ssize(at.from), 3), zero));
        isFactor = isFactor || (at.op == UseOp::Multiply && isZero[size_t(node)] && !constantFactorOf(m_flow, node));
    }
    return isFactor && isZero[size_t(m_flow.color)];
}

} // namespace lb
