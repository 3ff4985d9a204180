#include "programs/guess/guesses.h"

namespace lb {

namespace {

Feed attributeNamed(const NameWords& words, const ValueType& type) {
    const bool isFlat = type.rows == 2;
    if (type.base != ValueType::Base::Float || type.isMatrix() || type.isScalar() ||
        words.hasAny({"instance", "bone", "morph"}))
        return Feed::Control;
    if (words.has("face"))
        return words.has("normal") ? Feed::FaceNormal : words.has("color") ? Feed::FaceColor : Feed::FaceCenter;
    if (words.has("bitangent") || words.hasPair("bi", "tangent") || words.hasPair("bi", "normal"))
        return Feed::Bitangent;
    for (const auto& [word, feed] : {std::pair("tangent", Feed::Tangent),
                                     {"normal", Feed::Normal},
                                     {"position", Feed::Position},
                                     {"color", Feed::VertexColor},
                                     {"diffuse", Feed::VertexColor}})
        if (words.has(word))
            return feed;
    if (words.hasAny({"uv", "map"}) || (isFlat && words.has("coordinates")))
        return words.number() > 0 ? Feed::SecondUv : Feed::Uv;
    return Feed::Control;
}

/// The attribute that the output position is computed from, looking first at what a matrix acts on.
const Guess* attributeBehind(const Guesses& guesses, int start) {
    std::vector<int> left{start};
    for (Flow::Marks seen(size_t(guesses.flow.size())); !left.empty();) {
        const int node = left.back();
        left.pop_back();
        if (const Guess* guess = guesses.at(node);
            guess && !guess->isUniform() && guess->isOpen() && !guess->type().isMatrix() && guess->type().rows > 1)
            return guess;
        const FlowNode& at = guesses.flow[node];
        if (seen[size_t(node)])
            continue;
        seen[size_t(node)] = true;
        if (at.op == Flow::Op::Transform)
            left.push_back(at.from[1]);
        else
            left.insert(left.end(), at.from.rbegin(), at.from.rend());
    }
    return nullptr;
}

Feed samplerNamed(const NameWords& words, const ValueType& type) {
    using Shape = ValueType::Shape;
    if (type.shape == Shape::Shadow || words.has("shadow"))
        return Feed::White;
    if (type.shape == Shape::Cube || (type.shape == Shape::Flat && words.hasAny({"panorama", "irradiance"})))
        return words.hasAny({"irradiance", "diffuse"}) ? Feed::BlurredEnvironment : Feed::Environment;
    if (type.shape != Shape::Flat)
        return Feed::Control;
    for (const auto& [word, feed] : {std::pair("normal", Feed::NormalMap),
                                     {"specular", Feed::SpecularMap},
                                     {"emissive", Feed::EmissiveMap},
                                     {"roughness", Feed::RoughnessMap},
                                     {"metallic", Feed::MetallicMap},
                                     {"occlusion", Feed::OcclusionMap},
                                     {"bump", Feed::HeightMap},
                                     {"height", Feed::HeightMap},
                                     {"displacement", Feed::HeightMap},
                                     {"opacity", Feed::OpacityMap},
                                     {"shininess", Feed::SpecularMap},
                                     {"diffuse", Feed::ColorMap},
                                     {"color", Feed::ColorMap}})
        if (words.has(word))
            return feed;
    return Feed::Control;
}

/// The nodes that hold what is read from a sampler, with nothing done to it but picking its components.
std::vector<int> texelsOf(const Guesses& guesses, const Guess& sampler) {
    std::vector<int> texels{sampler.node()};
    for (size_t index = 0; index < texels.size(); ++index)
        for (const int user : guesses.flow.usersOf(texels[index])) {
            const FlowNode& node = guesses.flow[user];
            const bool passesOn = node.op == Flow::Op::Sample
                                      ? node.from[0] == texels[index]
                                      : node.op >= Flow::Op::Either && node.op <= Flow::Op::Resized;
            if (passesOn && std::ranges::count(texels, user) == 0)
                texels.push_back(user);
        }
    return texels;
}

/// Whether its texels are brought from 0…1 to −1…1, as by 2·t − 1 or t − 0.5.
bool isReadAsNormals(const Guesses& guesses, const Guess& sampler) {
    const Flow& flow = guesses.flow;
    const auto usesConstant = [&](int node, Flow::Op op, double value) {
        return flow[node].op == op && flow[node].rows > 1 && std::ranges::any_of(flow[node].from, [&](int source) {
                   return !flow[source].numbers.empty() && std::abs(flow[source].numbers[0] - value) < 0.01;
               });
    };
    for (const int texel : texelsOf(guesses, sampler))
        for (const int user : flow.usersOf(texel))
            if (usesConstant(user, Flow::Op::Subtract, 0.5) ||
                (usesConstant(user, Flow::Op::Multiply, 2) && std::ranges::any_of(flow.usersOf(user), [&](int next) {
                     return usesConstant(next, Flow::Op::Subtract, 1);
                 })))
                return true;
    return false;
}

/// A ramp or a table is looked up by what the lighting computes, and a map by the mesh's coordinates.
bool isLookedUpOnSurface(const Guesses& guesses, const Guess& sampler) {
    const Flow::Marks onSurface = guesses.dependentsOf({Feed::Uv, Feed::SecondUv});
    return std::ranges::any_of(texelsOf(guesses, sampler), [&](int node) {
        return guesses.flow[node].op == Flow::Op::Sample && onSurface[size_t(guesses.flow[node].from[1])];
    });
}

bool scalesOnlyHighlights(const Guesses& guesses, const Guess& sampler) {
    const Flow& flow = guesses.flow;
    const Flow::Marks own = guesses.dependentsOf(sampler);
    return flow.areMultiplied(
        own, flow.dependents([&](int node) { return flow[node].op == Flow::Op::Power && !own[size_t(node)]; }));
}

} // namespace

void guessAttributes(Guesses& guesses) {
    for (const Guess& guess : guesses.all) {
        if (guess.isUniform())
            continue;
        const Feed bySemantic = attributeNamed(NameWords(guess.candidate->semantic.toLower()), guess.type());
        const Feed byName = attributeNamed(guess.own, guess.type());
        // Older models pass tangents and the like as further texture coordinates.
        const bool isFreeSlot = bySemantic == Feed::Control || (bySemantic == Feed::SecondUv && byName != Feed::Uv);
        guess.set(isFreeSlot && byName != Feed::Control ? byName : bySemantic);
        if (guess.feed() == Feed::SecondUv && !guesses.has({Feed::Uv}) && guess.candidate->semantic.isEmpty() &&
            !guess.isBuiltIn())
            guess.set(Feed::Uv);
    }
    if (const Guess* placed = guesses.has({Feed::Position}) ? nullptr : attributeBehind(guesses, guesses.flow.position))
        placed->set(Feed::Position);
    for (const Guess& guess : guesses.all) {
        if (guess.isUniform() || !guess.isOpen() || guess.type().base != ValueType::Base::Float ||
            guess.type().isMatrix())
            continue;
        if (guess.type().rows == 3 && !guesses.has({Feed::Normal}))
            guess.setDoubtfully(Feed::Normal);
        else if (guess.type().rows == 2 && !guesses.has({Feed::Uv}))
            guess.setDoubtfully(Feed::Uv);
    }
}

void guessSamplers(Guesses& guesses) {
    std::vector<const Guess*> unnamed;
    for (const Guess& guess : guesses.all) {
        if (!guess.type().isSampler())
            continue;
        guess.set(samplerNamed(guess.own, guess.type()));
        if (guess.feed() == Feed::SpecularMap && guess.own.hasAny({"shininess", "power"})) // We have no map of that.
            guess.setDoubtfully(Feed::White);
        const bool mayHoldNormals =
            guess.feed() == Feed::HeightMap || (guess.isOpen() && guess.type().shape == ValueType::Shape::Flat);
        if (mayHoldNormals && isReadAsNormals(guesses, guess))
            guess.set(Feed::NormalMap);
        if (guess.isOpen())
            unnamed.push_back(&guess);
    }
    for (const Guess* guess : unnamed) {
        const bool isMap = guess->type().shape == ValueType::Shape::Flat && isLookedUpOnSurface(guesses, *guess);
        if (isMap && !guesses.has({Feed::ColorMap}))
            unnamed.size() == 1 ? guess->set(Feed::ColorMap) : guess->setDoubtfully(Feed::ColorMap);
        else if (isMap && !guesses.has({Feed::SpecularMap}) && scalesOnlyHighlights(guesses, *guess))
            guess->setDoubtfully(Feed::SpecularMap);
        else if (!isMap && guess->own.has("environment") && guess->type().shape == ValueType::Shape::Flat)
            guess->setDoubtfully(Feed::Environment);
        else
            guess->setDoubtfully(Feed::White);
    }
}

} // namespace lb
