#include "programs/wiring.h"
#include "base/text.h"

namespace lb {

namespace {

bool isInList(const Light& light, LightList list) {
    constexpr std::array types{LightType::Directional, LightType::Point, LightType::Spot};
    return light.enabled && (list == LightList::All || light.type == types[size_t(list) - 1]);
}

std::vector<size_t> placesInList(const Scene& scene, LightList list) {
    std::vector<size_t> places;
    for (size_t place = 0; place < scene.lights.size(); ++place)
        if (isInList(scene.lights[place], list))
            places.push_back(place);
    return places;
}

QString nounOfList(LightList list) {
    return std::array{"light", "directional light", "point light", "spot light"}[size_t(list)];
}

bool takesAmbientOfLight(const Binding& binding) {
    return binding.feed == Feed::LightAmbient || binding.feed == Feed::AmbientProduct;
}

size_t numbersIn(const ValueType& type) {
    return size_t(type.rows) * size_t(type.columns);
}

/// "weights" for "weights[2]".
QString arrayOf(const QString& name) {
    return name.endsWith(']') ? name.section('[', 0, -2) : QString();
}

QString unknownInputWarning(const ShaderProgram& program, const QString& name) {
    QStringList names;
    for (const ProgramInput& input : program.inputs)
        names << input.name;
    return "the program uses no " + inQuotes(name) +
           (names.isEmpty() ? "" : "; the nearest is " + inQuotes(nearestWord(name, names)));
}

} // namespace

bool canFeed(Feed feed, const ProgramInput& input) {
    const FeedGroup group = kindOfFeed(feed).group;
    if (input.type.isSampler()) {
        const bool isSky = feed == Feed::Environment || feed == Feed::BlurredEnvironment;
        return group == FeedGroup::Picture && (feed >= Feed::White || input.type.shape == ValueType::Shape::Flat ||
                                               (isSky && input.type.shape == ValueType::Shape::Cube));
    }
    if (input.type.isMatrix())
        return feed == Feed::Control || group == FeedGroup::Matrix;
    return group != FeedGroup::Picture && group != FeedGroup::Matrix && (group != FeedGroup::Mesh || input.isAttribute);
}

Wiring::Wiring(const ShaderProgram& program, const Scene& scene) : m_program(program), m_scene(scene) {
    std::ranges::transform(program.inputs, std::back_inserter(m_bindings), &ProgramInput::guess);
    for (const auto& [name, text] : scene.program.bindings)
        overrule(name, text);
    for (const auto& [name, value] : scene.program.uniforms)
        checkValue(name, value);
    shareOutLights();
}

void Wiring::overrule(const QString& name, const QString& text) {
    const auto input = std::ranges::find(m_program.inputs, name, &ProgramInput::name);
    const Result<Binding> binding = bindingFromText(text);
    const QString key = "program.bindings." + name + ": ";
    if (input == m_program.inputs.end())
        m_warnings << "program.bindings: " + unknownInputWarning(m_program, name);
    else if (!binding)
        m_warnings << key + binding.error().message;
    else if (!canFeed(binding->feed, *input))
        m_warnings << key + inQuotes(text) + " cannot feed " + (input->isAttribute ? "an attribute" : "a uniform") +
                          " of the type " + input->type.inGlsl();
    else
        m_bindings[size_t(input - m_program.inputs.begin())] = *binding;
}

void Wiring::checkValue(const QString& name, const UniformValue& value) {
    const auto input = std::ranges::find_if(
        m_program.inputs, [&](const ProgramInput& each) { return each.name == name || arrayOf(each.name) == name; });
    if (input == m_program.inputs.end())
        m_warnings << "program.uniforms: " + unknownInputWarning(m_program, name);
    else if (input->type.isSampler())
        m_warnings << "program.uniforms." + name + ": is a sampler, which only program.bindings can change";
    else if (const size_t given = value.numbers.size(), wanted = numbersIn(input->type);
             input->name == name && given != 1 && given != wanted && (given != 3 || wanted != 4))
        m_warnings << "program.uniforms." + name + QString(": has %1 numbers, but is a ").arg(given) +
                          input->type.inGlsl();
}

std::optional<std::vector<double>> Wiring::ownValue(size_t input) const {
    const ProgramInput& own = m_program.inputs[input];
    const auto& values = m_scene.program.uniforms;
    const size_t count = numbersIn(own.type);
    std::vector<double> given;
    if (const auto exact = values.find(own.name); exact != values.end()) {
        given = exact->second.numbers;
    } else if (const auto array = values.find(arrayOf(own.name)); array != values.end()) {
        const std::vector<double>& all = array->second.numbers;
        if (const size_t first = count * own.name.section('[', -1).chopped(1).toULong(); first + count <= all.size())
            given.assign(all.begin() + ptrdiff_t(first), all.begin() + ptrdiff_t(first + count));
    }
    if (own.type.isSampler() || (given.empty() && binding(input).feed != Feed::Control))
        return std::nullopt;
    if (given.empty())
        given = own.start;
    if (given.size() == 1 && own.type.isMatrix()) {
        std::vector<double> scaling(count);
        for (size_t index = 0; index < count; index += size_t(own.type.rows) + 1)
            scaling[index] = given[0];
        return scaling;
    }
    given.resize(count, given.size() == 1 ? given[0] : given.size() == 3 ? 1 : 0);
    return given;
}

bool Wiring::isDoubtful(size_t input) const {
    const ProgramInput& own = m_program.inputs[input];
    return own.isDoubtful && !m_scene.program.bindings.contains(own.name) &&
           (binding(input).feed == Feed::Control || !ownValue(input));
}

bool Wiring::has(Feed feed) const {
    return std::ranges::count(m_bindings, feed, &Binding::feed) > 0;
}

void Wiring::shareOutLights() {
    for (const Binding& each : m_bindings)
        if (const Slot slot(each.lights, each.light); each.isOfOneLight() && std::ranges::count(m_slots, slot) == 0)
            m_slots.push_back(slot);
    for (const Slot& slot : m_slots)
        if (const std::vector<size_t> places = placesInList(m_scene, slot.first); size_t(slot.second) < places.size())
            m_lights[slot] = {places[size_t(slot.second)]};
    if (!m_lights.empty())
        return;
    // A binding that the user chose for a light that is not there stays black.
    const std::vector<size_t> places = placesInList(m_scene, LightList::All);
    for (const Slot& slot : m_slots)
        if (slot.first != LightList::All && m_lights.size() < places.size())
            m_lights.emplace(slot, FedLight{places[m_lights.size()], true});
}

std::optional<Wiring::FedLight> Wiring::lightOf(LightList list, int index) const {
    if (const auto found = m_lights.find({list, index}); found != m_lights.end())
        return found->second;
    const std::vector<size_t> places = placesInList(m_scene, list);
    return size_t(index) < places.size() ? std::optional(FedLight{places[size_t(index)]}) : std::nullopt;
}

int Wiring::lightCount(LightList list) const {
    return int(std::ranges::count_if(m_lights, [&](const auto& entry) { return entry.first.first == list; }));
}

/// The first light. A directional one comes before the others, even if it is spare, since nothing weakens its light.
std::optional<Wiring::Slot> Wiring::slotWithSceneAmbient() const {
    const auto rankOf = [&](const Binding& each) {
        const bool isFilled = m_lights.contains({each.lights, each.light});
        const bool isSteady = each.lights == LightList::Directional && (isFilled || !has(Feed::LightCount));
        return !takesAmbientOfLight(each) ? 3 : isSteady ? 0 : isFilled ? 1 : 2;
    };
    const auto first = std::ranges::min_element(m_bindings, {}, rankOf);
    if (first == m_bindings.end() || !takesAmbientOfLight(*first) || has(Feed::AmbientLight) ||
        has(Feed::AmbientTerm) || has(Feed::SceneColor))
        return std::nullopt;
    return Slot(first->lights, first->light);
}

Color Wiring::ambientOf(const Binding& binding) const {
    if (takesAmbientOfLight(binding)) {
        const std::optional<FedLight> light = lightOf(binding.lights, binding.light);
        return (light ? m_scene.lights[light->place].ambient : Color(0)) +
               (slotWithSceneAmbient() == Slot(binding.lights, binding.light) ? m_scene.ambient : Color(0));
    }
    Color rest = totalAmbient(m_scene);
    for (const auto& entry : m_lights)
        if (std::ranges::any_of(m_bindings, [&](const Binding& each) {
                return takesAmbientOfLight(each) && Slot(each.lights, each.light) == entry.first;
            }))
            rest -= m_scene.lights[entry.second.place].ambient;
    return glm::max(rest, 0.0);
}

QString Wiring::describeLight(const Binding& binding) const {
    const QString noun = nounOfList(binding.lights);
    if (!binding.isOfOneLight())
        return QString("number of %1s (%2)").arg(noun).arg(lightCount(binding.lights));
    const QString what = binding.feed == Feed::LightDirection && binding.reversed
                             ? "direction to "
                             : kindOfFeed(binding.feed).words + QString(" of ");
    const std::optional<FedLight> light = lightOf(binding.lights, binding.light);
    if (!light)
        return what + QString("%1 %2, which is spare and black").arg(noun).arg(binding.light + 1);
    const Light& own = m_scene.lights[light->place];
    const bool losesFalloff = binding.feed == Feed::LightColor && !light->standsIn && own.hasPosition() &&
                              own.attenuation != Light().attenuation && !has(Feed::Attenuation) &&
                              !has(Feed::LinearAttenuation) && !has(Feed::QuadraticAttenuation);
    return what + displayName(own, int(light->place)) + (light->standsIn ? ", standing in for a " + noun : QString()) +
           (losesFalloff ? ", whose attenuation the program does not read" : "");
}

QString Wiring::describe(const Binding& binding) const {
    const FeedKind& kind = kindOfFeed(binding.feed);
    QStringList parts{kind.group == FeedGroup::Light                              ? describeLight(binding)
                      : binding.feed == Feed::CameraDirection && binding.reversed ? "direction to the camera"
                                                                                  : kind.words};
    if (const auto factor = factorOfFeed(binding.feed); factor && !binding.alone)
        parts.last() += QString(" times ") + factor->words;
    if (kind.hasSpace)
        parts << std::array{"world space", "view space", "object space"}[size_t(binding.space)];
    if (binding.feed == Feed::InnerCone || binding.feed == Feed::OuterCone)
        parts << std::array{"as a cosine", "in radians", "in degrees"}[size_t(binding.cone)];
    for (const auto& [holds, words] : {std::pair(binding.inverse, "inverted"),
                                       {binding.transposed, "transposed"},
                                       {binding.withShininess, "with the shininess in w"}})
        if (holds)
            parts << words;
    return parts.join(", ");
}

Parameter parameterOfInput(const ProgramInput& input, int rows) {
    const auto [least, most] = std::ranges::minmax(input.start);
    const bool isWhole = input.type.base != ValueType::Base::Float;
    const Range own = input.range.value_or(
        Range{least < 0 || (rows > 1 && !input.isColor) ? std::min(2 * least, -1.0) : 0, isWhole ? 8.0 : 1.0});
    Parameter parameter{.key = input.name,
                        .label = input.name,
                        .kind = rows == 2   ? Kind::Pair
                                : rows == 3 ? (input.isColor ? Kind::Color : Kind::Vector)
                                : input.type.base == ValueType::Base::Bool ? Kind::Flag
                                : isWhole                                  ? Kind::Integer
                                                                           : Kind::Number,
                        .slider = {std::min(own.min, least), most > own.max ? 2 * most : own.max}};
    if (parameter.kind == Kind::Color) {
        parameter.limits = {0, 1e6};
        parameter.componentLabels = {"R", "G", "B"};
    }
    return parameter;
}

} // namespace lb
