#include "programs/guess/guesses.h"
#include "programs/guess/uses.h"

namespace lb {

namespace {

bool namesALight(const NameWords& words) {
    return words.hasAny({"light", "spot", "directional"});
}

bool namesTheMaterial(const NameWords& words) {
    return words.hasAny({"material", "surface", "model"});
}

/// Its own name counts before that of its struct.
bool isOfLight(const Guess& guess) {
    if (guess.own.has("material"))
        return false;
    return namesALight(guess.own) || namesALight(guess.around) || guess.own.has("product");
}

Feed ofTheView(const Guess& guess) {
    NameWords words = guess.own;
    if (guess.around.has("camera"))
        words += NameWords("camera");
    const bool isScalar = guess.type().isScalar();
    if (isScalar && words.has("time") &&
        words.hasOnly({"time", "total", "scene", "anim", "animation", "game", "app", "running"}))
        return Feed::Time;
    if (words.hasAny({"screen", "view"}) &&
        words.hasOnly({"screen", "view", "size", "width", "height", "pixel", "pixels"}) && !guess.type().isWide())
        return !isScalar             ? Feed::PictureSize
               : words.has("width")  ? Feed::PictureWidth
               : words.has("height") ? Feed::PictureHeight
                                     : Feed::Control;
    if (words.hasPair("screen", "size") && words.hasOnly({"screen", "size"}))
        return Feed::PictureSize;
    if (isScalar && words.hasAny({"near", "far"}) && words.hasOnly({"near", "far", "plane", "clip", "camera"}))
        return words.has("near") ? Feed::NearPlane : Feed::FarPlane;
    if (guess.type().isWide() && words.hasAny({"camera", "view"}) && !words.hasAny({"up", "right", "color"}))
        return words.has("direction") && !words.has("position") ? Feed::CameraDirection : Feed::CameraPosition;
    return Feed::Control;
}

Feed ofTheMaterial(const Guess& guess) {
    const NameWords& words = guess.own;
    const bool isScalar = guess.type().isScalar();
    const bool isNamed = namesTheMaterial(words) || guess.around.has("material");
    if (isScalar && guess.type().base != ValueType::Base::Float && words.has("enabled") && words.has("map") &&
        words.unknown().isEmpty())
        return words.hasAny({"normal", "bump"})                                    ? Feed::HasNormalMap
               : words.has("specular")                                             ? Feed::HasSpecularMap
               : words.hasOnly({"enabled", "map", "diffuse", "color", "material"}) ? Feed::HasColorMap
                                                                                   : Feed::Control;
    if (isScalar && (words.has("shininess") || (words.has("power") && (words.hasAny({"specular", "phong"}) ||
                                                                       (isNamed && words.unknown().isEmpty())))))
        return Feed::Shininess;
    if (!words.unknown().isEmpty() || words.hasAny({"enabled", "cone", "map"}) ||
        guess.type().base != ValueType::Base::Float || (!isScalar && !guess.type().isWide()) ||
        (!isNamed && !guess.around.unknown().isEmpty()))
        return Feed::Control;
    for (const auto& [word, feed] : {std::pair("occlusion", Feed::One),
                                     {"roughness", Feed::Roughness},
                                     {"metallic", Feed::Metallic},
                                     {"ambient", Feed::Ambient},
                                     {"diffuse", Feed::Diffuse},
                                     {"specular", Feed::Specular},
                                     {"emissive", Feed::Emissive}})
        if (words.has(word))
            return feed;
    if (isScalar)
        return words.has("opacity") && words.hasOnly({"opacity", "material", "surface", "model"}) ? Feed::Opacity
                                                                                                  : Feed::Control;
    return words.has("color") && words.hasOnly({"color", "material", "surface", "model", "vertex"}) ? Feed::Diffuse
                                                                                                    : Feed::Control;
}

Feed lightVector(const Guess& guess, const Uses& uses) {
    const NameWords& words = guess.own;
    const Uses::OfVector use = uses.ofVector(guess);
    if (words.has("half"))
        return Feed::LightHalfVector;
    if (words.has("attenuation"))
        return Feed::Attenuation;
    // In lightColor and lightDiffuse the name outweighs the use, but not in diffuseLightDirection.
    const bool endsAsPlace = words.has("position") || (!words.all().isEmpty() && words.all().last() == "direction");
    if (words.hasAny({"color", "ambient", "diffuse", "specular", "intensity"}) && !endsAsPlace)
        return Feed::Control;
    if (use.isPoint ||
        (words.has("position") && (use.towardsLight == 0 || guess.isBuiltIn() || uses.readsFourthComponent(guess))))
        return Feed::LightPosition;
    if (words.hasAny({"direction", "position"}) || use.towardsLight != 0 || use.alongSpot != 0)
        return Feed::LightDirection;
    return Feed::Control;
}

Feed lightScalar(const Guess& guess, const Uses& uses) {
    const NameWords& words = guess.own;
    const bool fallsOff = words.has("attenuation") || guess.around.has("attenuation");
    if (guess.type().base != ValueType::Base::Float && words.hasAny({"count", "total"}))
        return Feed::LightCount;
    if (words.hasAny({"shadow", "near", "far", "size"}))
        return Feed::Control;
    if (words.has("cone") || words.hasAny({"inner", "outer"}))
        return words.has("outer") ? Feed::OuterCone : words.has("power") ? Feed::SpotExponent : Feed::InnerCone;
    if (uses.isExponent(guess))
        return Feed::SpotExponent;
    for (const auto& [word, feed] : {std::pair("constant", Feed::ConstantAttenuation),
                                     {"linear", Feed::LinearAttenuation},
                                     {"quadratic", Feed::QuadraticAttenuation},
                                     {"range", Feed::LightRange},
                                     {"type", Feed::LightType}})
        if (words.has(word))
            return feed;
    if (fallsOff && words.number() >= 0 && words.number() <= 2)
        return Feed(int(Feed::ConstantAttenuation) + words.number());
    if (fallsOff)
        return Feed::QuadraticAttenuation;
    return words.has("enabled") && words.hasOnly({"enabled", "light", "directional", "direction", "point", "spot"})
               ? Feed::LightEnabled
               : Feed::Control;
}

Feed ofALight(const Guess& guess, const Uses& uses) {
    const NameWords& words = guess.own;
    NameWords all = words;
    all += guess.around;
    const bool isScalar = guess.type().isScalar();
    if (isScalar && (words.has("shininess") || (words.has("power") && words.has("specular"))))
        return Feed::Shininess;
    if (!isScalar && !guess.type().isWide())
        return Feed::Control;
    if (const Feed feed = isScalar ? lightScalar(guess, uses) : lightVector(guess, uses);
        feed != Feed::Control || guess.type().base != ValueType::Base::Float)
        return feed;
    const bool isProduct = all.has("product");
    if (words.has("scene") && isProduct)
        return Feed::SceneColor;
    if (words.has("ambient") || guess.around.has("ambient"))
        return isProduct ? Feed::AmbientProduct : Feed::LightAmbient;
    if (words.has("specular") || guess.candidate->input.name.endsWith("Is"))
        return isProduct ? Feed::SpecularProduct : Feed::LightSpecular;
    const bool isBareMember =
        !isScalar && !guess.around.all().isEmpty() && guess.candidate->input.name.section('.', -1).size() <= 2;
    if (words.hasAny({"color", "diffuse", "intensity", "power"}) || isBareMember)
        return isProduct ? Feed::DiffuseProduct : Feed::LightColor;
    return Feed::Control;
}

/// Names that say "light" by themselves, such as cutOff and linearAttenuation.
bool impliesALight(const Guess& guess) {
    const NameWords& words = guess.own;
    return guess.around.all().isEmpty() && words.unknown().isEmpty() && !words.has("opacity") &&
           words.hasAny({"attenuation", "constant", "linear", "quadratic", "cone", "half"}) &&
           guess.type().base == ValueType::Base::Float;
}

void guessByName(const Guess& guess, const Uses& uses) {
    if (isOfLight(guess) || impliesALight(guess))
        return guess.set(ofALight(guess, uses));
    guess.set(ofTheView(guess));
    if (guess.isOpen())
        guess.set(ofTheMaterial(guess));
    const bool isPlainColor = guess.feed() >= Feed::Diffuse && guess.feed() <= Feed::Specular &&
                              !namesTheMaterial(guess.own) && !guess.around.has("material");
    if (guess.block.has("light") && !guess.block.has("material") && (isPlainColor || guess.isOpen()))
        guess.set(ofALight(guess, uses));
}

/// diffuseColor, specular and ambient may be the light's or the material's. What else the program has decides.
void settlePlainColors(Guesses& guesses) {
    const auto isPlain = [](const Guess& guess) {
        return guess.feed() >= Feed::Diffuse && guess.feed() <= Feed::Specular && !namesTheMaterial(guess.own) &&
               !guess.around.has("material") && !guess.block.has("material");
    };
    for (const Guess& guess : guesses.all) {
        if (!isPlain(guess))
            continue;
        const bool materialHasIt = std::ranges::any_of(guesses.all, [&](const Guess& other) {
            return other.feed() == guess.feed() && !isPlain(other) && other.type().isWide();
        });
        if (guess.feed() != Feed::Ambient) {
            if (const Feed lights = guess.feed() == Feed::Diffuse ? Feed::LightColor : Feed::LightSpecular;
                materialHasIt && guess.type().isWide() && !guesses.has({Feed::LightColor, lights}))
                guess.setDoubtfully(lights);
        } else if (!guesses.has({Feed::LightAmbient, Feed::AmbientLight, Feed::AmbientTerm})) {
            const Flow::Marks surface = guesses.flow.dependents([&](int node) {
                const Guess* other = guesses.at(node);
                return other && other != &guess &&
                       QList{Feed::Ambient, Feed::Diffuse, Feed::ColorMap, Feed::VertexColor, Feed::FaceColor}.contains(
                           other->feed());
            });
            guess.set(guesses.flow.areMultiplied(guesses.dependentsOf(guess), surface) ? Feed::AmbientLight
                                                                                       : Feed::AmbientTerm);
        }
    }
}

/// For names that say nothing, as in another language. A default in the source marks a value as the author's own.
void guessByUse(const Guesses& guesses, const Guess& guess, const Uses& uses) {
    if (guess.type().isScalar()) {
        if (!guesses.has({Feed::Shininess}) &&
            (!guess.hasDefault() || guess.around.has("material") || guess.own.hasOnly({"power"})) &&
            uses.isExponent(guess))
            guess.around.has("material") ? guess.set(Feed::Shininess) : guess.setDoubtfully(Feed::Shininess);
        return;
    }
    const Uses::OfVector use = uses.ofVector(guess);
    const bool isPlaced = guess.own.hasAny({"position", "direction"}) && guess.own.unknown().isEmpty();
    const bool hasLight = guesses.has({Feed::LightPosition, Feed::LightDirection});
    if (!guess.type().isWide() || (guess.hasDefault() && hasLight && !isPlaced))
        return;
    if (use.isPoint && use.shines)
        guess.setDoubtfully(Feed::LightPosition);
    else if (use.isPoint && !guesses.has({Feed::CameraPosition}) && !guess.hasDefault() && !guess.own.has("center"))
        guess.setDoubtfully(Feed::CameraPosition);
    else if (!use.isPoint && std::abs(use.towardsLight) > 0 && !hasLight && !guess.own.has("up"))
        guess.setDoubtfully(Feed::LightDirection);
}

void guessColorByUse(const Guesses& guesses, const Guess& guess, const Uses& uses) {
    const Uses::OfVector use = uses.ofVector(guess);
    if (!guess.type().isWide() || guess.hasDefault() || use.isPoint || use.towardsLight != 0 || use.alongSpot != 0)
        return;
    const bool hasSurfaceColor =
        guesses.has({Feed::Diffuse, Feed::DiffuseProduct, Feed::ColorMap, Feed::VertexColor, Feed::FaceColor});
    const bool isDiffuse = uses.scalesDiffuseTerm(guess);
    const bool isSpecular = uses.scalesHighlight(guess);
    if (isDiffuse && isSpecular && !guesses.has({Feed::LightColor}))
        guess.setDoubtfully(Feed::LightColor);
    else if (isDiffuse && !hasSurfaceColor)
        guess.setDoubtfully(Feed::Diffuse);
    else if (isSpecular && !isDiffuse && !guesses.has({Feed::Specular, Feed::SpecularProduct, Feed::SpecularMap}))
        guess.setDoubtfully(Feed::Specular);
}

} // namespace

void guessValues(Guesses& guesses, const Uses& uses) {
    const auto forEachOpen = [&](const std::function<void(const Guess&)>& guessOne) {
        for (const Guess& guess : guesses.all)
            if (guess.isOpen() && guess.isUniform() && !guess.type().isMatrix() && !guess.type().isSampler())
                guessOne(guess);
    };
    forEachOpen([&](const Guess& guess) { guessByName(guess, uses); });
    settlePlainColors(guesses);
    forEachOpen([&](const Guess& guess) { guessByUse(guesses, guess, uses); });
    forEachOpen([&](const Guess& guess) { guessColorByUse(guesses, guess, uses); });
    for (const Guess& guess : guesses.all) {
        if (guess.feed() == Feed::Specular && guess.type().rows == 4)
            guess.binding().withShininess = uses.isExponent(guess, true);
        if (guess.feed() == Feed::CameraDirection && uses.ofVector(guess).isPoint)
            guess.set(Feed::CameraPosition);
        if (guess.feed() == Feed::CameraDirection) {
            guess.binding().reversed = uses.ofVector(guess).towardsLight >= 0;
            guess.setDoubtfully(Feed::CameraDirection);
        }
    }
}

} // namespace lb
