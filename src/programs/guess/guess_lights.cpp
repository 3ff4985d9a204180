#include "programs/guess/guesses.h"
#include "programs/guess/uses.h"

namespace lb {

namespace {

/// The inputs that describe one light of the program.
struct LightSlot {
    QString owner;   ///< A struct, or the words that several names share. Arrays have no index here.
    int number = -1; ///< From a name such as light2Position.
    int element = 0;
    int elements = 1;
    bool isStruct = false;
    bool hasOwnName = false; ///< As the rim light has in rimLightColor.
    NameWords words;
    std::vector<const Guess*> members;

    const Guess* find(Feed feed) const {
        const auto found = std::ranges::find(members, feed, &Guess::feed);
        return found == members.end() ? nullptr : *found;
    }
    bool isPlaced() const { return find(Feed::LightPosition) || find(Feed::LightDirection); }
};

QString kindWordIn(const NameWords& words) {
    return words.has("spot")                                                 ? "spot"
           : words.has("point")                                              ? "point"
           : words.has("directional") || words.hasPair("direction", "light") ? "directional"
                                                                             : "";
}

LightSlot slotOf(const Guess& guess) {
    const std::vector<Candidate::Step>& path = guess.candidate->path;
    LightSlot slot{
        .isStruct = guess.around.hasAny({"light", "spot", "directional"}), .words = guess.around, .members = {&guess}};
    for (const Candidate::Step& step : path) {
        if (step.element >= 0 && slot.elements == 1) {
            slot.element = step.element;
            slot.elements = step.elements;
        }
    }
    if (slot.isStruct) {
        // The outermost struct that is a light, unless it only holds an array of them.
        for (size_t index = 0; index + 1 < path.size(); ++index) {
            slot.owner += path[index].name + '.';
            const bool holdsArray = std::any_of(path.begin() + ptrdiff_t(index) + 1, path.end() - 1,
                                                [](const auto& step) { return step.element >= 0; });
            if (!holdsArray && (index > 0 || !path[0].name.isEmpty()) &&
                NameWords(slot.owner + path[index].typeName).hasAny({"light", "spot", "directional"}))
                break;
        }
        slot.number = NameWords(slot.owner).number();
        return slot;
    }
    slot.words = guess.own;
    slot.hasOwnName = !guess.own.unknown().isEmpty() && !guess.candidate->input.isDoubtful;
    slot.owner = kindWordIn(guess.own) + (slot.hasOwnName ? ' ' + guess.own.unknown().first() : QString());
    slot.number = guess.own.has("attenuation") && guess.type().isScalar() ? -1 : guess.own.number();
    return slot;
}

std::vector<LightSlot> slotsOf(const Guesses& guesses) {
    std::vector<LightSlot> slots;
    for (const Guess& guess : guesses.all) {
        if (!guess.binding().isOfOneLight())
            continue;
        LightSlot own = slotOf(guess);
        const auto same = std::ranges::find_if(slots, [&](const LightSlot& other) {
            return std::tie(other.owner, other.number, other.element, other.isStruct) ==
                   std::tie(own.owner, own.number, own.element, own.isStruct);
        });
        if (same == slots.end())
            slots.push_back(std::move(own));
        else
            same->members.push_back(&guess);
    }
    return slots;
}

/// lightColor belongs with pointLightPosition, and spotDirection with lightPosition, if neither repeats the other.
void joinSlots(std::vector<LightSlot>& slots) {
    for (LightSlot& part : slots) {
        const bool isOnlyAmbient =
            std::ranges::all_of(part.members, [](const Guess* guess) { return guess->feed() == Feed::LightAmbient; });
        const bool lacksPosition = part.words.has("spot") && !part.find(Feed::LightPosition);
        if (part.isStruct || (part.isPlaced() && !lacksPosition) ||
            (isOnlyAmbient && part.elements == 1 && part.number < 0))
            continue;
        const auto whole = std::ranges::find_if(slots, [&](const LightSlot& other) {
            return &other != &part && other.isPlaced() && other.element == part.element &&
                   (other.number == part.number || part.number < 0) &&
                   std::ranges::none_of(part.members, [&](const Guess* guess) {
                       return other.find(guess->feed()) &&
                              other.find(guess->feed())->type().isScalar() == guess->type().isScalar();
                   });
        });
        if (whole != slots.end() && (!part.hasOwnName || !part.words.hasAny({"rim", "back", "fill"})))
            std::ranges::copy(std::exchange(part.members, {}), std::back_inserter(whole->members));
    }
    std::erase_if(slots, [](const LightSlot& slot) { return slot.members.empty(); });
}

/// Takes out what turns out to be no single light's.
void dropFalseSlots(std::vector<LightSlot>& slots) {
    for (LightSlot& slot : slots) {
        const bool isBuiltIn = slot.members.front()->isBuiltIn();
        const bool hasAxis = slot.find(Feed::LightDirection) != nullptr;
        const bool isAlone = !slot.isPlaced() && slot.elements == 1 &&
                             (!slot.isStruct || slot.members.size() == 1 || slot.words.has("ambient"));
        for (const Guess* guess : slot.members) {
            const bool isOfCone = guess->feed() >= Feed::InnerCone && guess->feed() <= Feed::SpotExponent;
            const bool saysLight = guess->own.hasAny({"light", "spot"}) || slot.isStruct;
            if (guess->feed() == Feed::LightAmbient && isAlone &&
                (!slot.isStruct || isBuiltIn || slot.words.has("ambient")))
                guess->set(Feed::AmbientLight);
            else if (guess->feed() == Feed::SpotExponent && !slot.find(Feed::LightPosition) && !guess->own.has("spot"))
                guess->setDoubtfully(Feed::Shininess);
            else if ((isOfCone && !hasAxis && !saysLight) || (slot.hasOwnName && !slot.isPlaced()))
                guess->set(Feed::Control);
        }
        std::erase_if(slot.members, [](const Guess* guess) { return !guess->binding().isOfOneLight(); });
    }
    std::erase_if(slots, [](const LightSlot& slot) { return slot.members.empty(); });
}

LightList listOf(const LightSlot& slot, const Uses& uses) {
    const Guess* position = slot.find(Feed::LightPosition);
    const Guess* direction = slot.find(Feed::LightDirection);
    const bool isOfAnyKind = slot.members.front()->isBuiltIn() || slot.find(Feed::LightType) ||
                             (position && uses.readsFourthComponent(*position)) ||
                             (position && direction && uses.ofVector(*direction).towardsLight != 0);
    if (isOfAnyKind)
        return LightList::All;
    const QString named = kindWordIn(slot.words);
    if (named == "spot" || slot.find(Feed::InnerCone) || slot.find(Feed::OuterCone) || (position && direction))
        return LightList::Spot;
    if (position ||
        (!direction && (named == "point" || slot.find(Feed::Attenuation) || slot.find(Feed::LinearAttenuation))))
        return LightList::Point;
    return direction || named == "directional" ? LightList::Directional : LightList::All;
}

void settleMember(const LightSlot& slot, const Guess& guess, const Uses& uses) {
    Binding& binding = guess.binding();
    const Uses::OfVector use = uses.ofVector(guess);
    if (guess.feed() == Feed::LightDirection) {
        const bool isAxis = use.towardsLight == 0 && use.alongSpot != 0 && slot.find(Feed::LightPosition);
        binding.reversed = isAxis                  ? use.alongSpot < 0
                           : use.towardsLight != 0 ? use.towardsLight > 0
                                                   : guess.own.hasAny({"position", "to"});
        if (!isAxis && use.towardsLight == 0 && !guess.isBuiltIn())
            guess.setDoubtfully(Feed::LightDirection);
    }
    // A single cone is where the light ends.
    if (guess.feed() == Feed::InnerCone && !guess.own.has("inner") &&
        (!slot.find(Feed::OuterCone) || guess.isBuiltIn()))
        guess.set(Feed::OuterCone);
    if (guess.feed() == Feed::InnerCone || guess.feed() == Feed::OuterCone)
        binding.cone =
            guess.candidate->input.name.startsWith("gl_") && guess.candidate->input.name.endsWith("spotCutoff")
                ? ConeUnit::Degrees
                : uses.coneUnit(guess);
    const bool repeatsAColor = guess.type().isScalar() && std::ranges::any_of(slot.members, [&](const Guess* other) {
                                   return other->type().isWide() &&
                                          (other->feed() == guess.feed() ||
                                           (guess.feed() == Feed::LightSpecular && other->feed() == Feed::LightColor));
                               });
    if (repeatsAColor && guess.feed() >= Feed::LightColor && guess.feed() <= Feed::LightAmbient)
        guess.set(Feed::One);
    if (guess.feed() == Feed::LightType || (guess.feed() == Feed::QuadraticAttenuation &&
                                            !slot.find(Feed::LinearAttenuation) && !guess.own.has("quadratic")))
        guess.setDoubtfully(guess.feed());
}

/// "numPointLights" counts that kind, and "numLights" the kind of the program's array.
void settleCount(const Guess& guess, const std::vector<LightSlot>& slots) {
    const QString named = guess.own.has("direction") ? "directional" : kindWordIn(guess.own);
    const auto array = std::ranges::find_if(slots, [](const LightSlot& slot) { return slot.elements > 1; });
    const auto counted = array == slots.end() ? slots.begin() : array;
    guess.binding().lights = named == "spot"          ? LightList::Spot
                             : named == "point"       ? LightList::Point
                             : named == "directional" ? LightList::Directional
                             : counted == slots.end() ? LightList::All
                                                      : counted->members.front()->binding().lights;
}

} // namespace

void guessLights(Guesses& guesses, const Uses& uses) {
    std::vector<LightSlot> slots = slotsOf(guesses);
    joinSlots(slots);
    dropFalseSlots(slots);
    std::ranges::stable_sort(slots, {}, &LightSlot::number);

    // Each array takes as many lights of its kind as it has room for, in turn.
    std::map<LightList, int> taken;
    std::map<std::tuple<QString, int, LightList>, int> firstOfOwner;
    for (const LightSlot& slot : slots) {
        const LightList list = listOf(slot, uses);
        const auto [first, isNew] = firstOfOwner.try_emplace({slot.owner, slot.number, list},
                                                             slot.members.front()->isBuiltIn() ? 0 : taken[list]);
        taken[list] += isNew ? slot.elements : 0;
        for (const Guess* guess : slot.members) {
            guess->binding().lights = list;
            guess->binding().light = first->second + slot.element;
        }
        for (const Guess* guess : slot.members)
            settleMember(slot, *guess, uses);
    }
    for (const Guess& guess : guesses.all) {
        if (guess.feed() == Feed::LightCount)
            settleCount(guess, slots);
        if (guess.binding().group() != FeedGroup::Light) {
            guess.binding().lights = LightList::All;
            guess.binding().light = 0;
        }
        const bool repeatsAmbient = guess.feed() == Feed::AmbientLight && guess.type().isScalar() &&
                                    std::ranges::any_of(guesses.all, [](const Guess& other) {
                                        return other.feed() == Feed::AmbientLight && other.type().isWide();
                                    });
        if (repeatsAmbient)
            guess.set(Feed::One);
    }
}

} // namespace lb
