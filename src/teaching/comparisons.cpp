#include "teaching/comparisons.h"

#include "base/text.h"
#include "scene/light_editing.h"
#include "scene/reflection_models.h"

namespace lb {

Scene varied(const Scene& base, const Variation& variation) {
    Scene scene = variation.pinned.empty() ? base : variation.pinned.front();
    scene.compare = {};
    scene.camera = base.camera;
    scene.animation = base.animation;
    scene.inspect = base.inspect;
    scene.timeline.time = base.timeline.time;
    for (const auto& [address, value] : variation.changes) {
        setValue(scene, address, value);
        std::erase_if(scene.timeline.tracks, [&, path = pathOf(scene, address)](const Track& track) {
            return pathOf(scene, track.address) == path;
        });
    }
    return scene;
}

std::vector<Variation> referenceVariations(const Scene& scene) {
    Scene empty{.picture = scene.picture,
                .display = {.encoding = scene.display.encoding, .plate = scene.compare.reference, .samples = 1}};
    empty.model().visible = false;
    empty.model().detail = 4;
    return {{"Reference", {{{Scope::Scene, "inspect.view"}, QString("result")}}, {empty}}, {"Scene"}};
}

std::vector<Variation> interpolationVariations() {
    std::vector<Variation> variations;
    for (const Choice& choice : sceneParameters().find("shading.interpolation")->choices)
        if (choice.key != "mixed")
            variations.push_back({choice.label, {{{Scope::Scene, "shading.interpolation"}, choice.key}}});
    return variations;
}

std::vector<Variation> reflectionVariations(const QStringList& reflectionKeys) {
    std::vector<Variation> variations;
    for (const QString& key : reflectionKeys)
        variations.push_back({reflectionModel(key).label, {{{Scope::Scene, "shading.reflection"}, key}}});
    return variations;
}

std::vector<Variation> termVariations(const Scene& scene, bool hasEmission) {
    const bool hasEnvironment = !scene.environment.source.empty();
    const bool hasAmbient = scene.ambient != Color(0) || std::ranges::any_of(scene.lights, [](const Light& light) {
                                return light.ambient != Color(0);
                            });
    std::vector<Variation> variations;
    for (const auto& [term, present] : {std::pair("emissive", hasEmission),
                                        {"ambient", hasAmbient || !hasEnvironment},
                                        {"environment", hasEnvironment},
                                        {"diffuse", true},
                                        {"specular", true}})
        if (present)
            variations.push_back(
                {(variations.empty() ? "" : "+ ") + QString(term), {{{Scope::Scene, "inspect.view"}, QString(term)}}});
    variations.push_back({"= result", {{{Scope::Scene, "inspect.view"}, QString("result")}}});
    return variations;
}

std::vector<Variation> sweepVariations(const Address& address, double from, double to, int steps) {
    return sweepVariations(*findParameter(address.scope, address.key), from, to, steps,
                           [&](double value) { return std::pair(address, Value(value)); });
}

std::vector<Variation> sweepVariations(const Parameter& parameter, double from, double to, int steps,
                                       const std::function<std::pair<Address, Value>(double)>& change) {
    std::vector<Variation> variations;
    for (int step = 0; step < steps; ++step) {
        const double t = double(step) / (steps - 1);
        const double exact =
            parameter.logarithmic && from > 0 && to > 0 ? from * std::pow(to / from, t) : glm::mix(from, to, t);
        const double value =
            std::clamp(parameter.kind == Kind::Integer ? std::round(exact) : formatNumber(exact, 3).toDouble(),
                       parameter.limits.min, parameter.limits.max);
        variations.push_back({parameter.label + " = " + formatNumber(value) + parameter.unit, {change(value)}});
    }
    return variations;
}

Light withPlaceAndAim(Light light, const Sphere& subject) {
    const Light spot = withType(light, LightType::Spot, subject);
    light.position = spot.position;
    light.direction = spot.direction;
    return light;
}

void compareKindsOfLight(Scene& scene, LightId id, const Sphere& subject) {
    Light& light = *scene.lights.find(id);
    light = withPlaceAndAim(light, subject);
    if (!light.hasCone()) { // One whose edge falls on the model.
        const double seen = glm::degrees(std::atan2(subject.radius, glm::distance(light.position, subject.center)));
        light.outerAngle = std::round(0.7 * seen);
        light.innerAngle = std::round(0.5 * seen);
    }
    scene.compare.variations.clear();
    for (const LightType type : {LightType::Directional, LightType::Point, LightType::Spot, LightType::Rectangle}) {
        const Light other = withType(light, type, subject);
        Variation variation{lightKind(type)->label, {{{Scope::Light, "type", id}, QString(lightKind(type)->key)}}};
        if (other.intensity != light.intensity)
            variation.changes.emplace_back(Address{Scope::Light, "intensity", id}, other.intensity);
        if (other.hasArea())
            variation.changes.emplace_back(Address{Scope::Light, "size", id}, other.size);
        scene.compare.variations.push_back(variation);
    }
    if (scene.compare.layout == CompareLayout::Off)
        scene.compare.layout = CompareLayout::Grid;
}

bool comparesKindsOfLight(const Compare& compare) {
    return !compare.holdsReference() && std::ranges::all_of(compare.variations, [](const Variation& variation) {
        return !variation.changes.empty() && variation.changes.front().first.scope == Scope::Light &&
               variation.changes.front().first.key == "type";
    });
}

std::vector<Variation> pinnedVariations(Scene now) {
    now.compare = {};
    return {{"Pinned", {}, {std::move(now)}}, {"Now"}};
}

void showReflection(Scene& scene, const QString& reflectionKey) {
    scene.shading.reflection = reflectionKey;
    scene.program.enabled = !scene.program.exists();
    if (std::ranges::none_of(scene.compare.variations, [&](const Variation& variation) {
            return varied(scene, variation).shading.reflection == reflectionKey;
        }))
        scene.compare = {};
}

std::vector<Variation> programVariations(const Scene& scene) {
    std::vector<std::pair<Address, Value>> plain{{{Scope::Scene, "display.encoding"}, QString("linear")},
                                                 {{Scope::Scene, "display.toneMap"}, QString("none")},
                                                 {{Scope::Scene, "display.exposure"}, 0.0},
                                                 {{Scope::Scene, "environment"}, Source()},
                                                 {{Scope::Scene, "occlusion"}, 0.0}};
    for (size_t place = 0; place < scene.lights.size(); ++place)
        if (scene.lights[place].shadow)
            plain.emplace_back(Address{Scope::Light, "shadow", scene.lights.idAt(place)}, false);
    std::vector<Variation> variations{{"Built in", plain}, {"Program", plain}};
    for (const bool isProgram : {false, true})
        variations[size_t(isProgram)].changes.insert(variations[size_t(isProgram)].changes.begin(),
                                                     {{Scope::Scene, "program.enabled"}, isProgram});
    return variations;
}

void showProgram(Scene& scene, const ProgramSettings& program) {
    scene.program = program;
    scene.inspect.variable.clear();
    setAsideForProgram(scene);
    if (scene.compare.variations != programVariations(scene) &&
        std::ranges::all_of(scene.compare.variations, [](const Variation& each) { return each.pinned.empty(); }))
        scene.compare = {};
}

std::vector<Variation> transportVariations() {
    const Address transport{Scope::Scene, "shading.transport"};
    return {{"Real time", {{transport, QString("direct")}}}, {"Traced", {{transport, QString("traced")}}}};
}

std::vector<Variation> bouncedVariations() {
    const Address show{Scope::Scene, "trace.show"};
    return {{"direct", {{show, QString("direct")}}},
            {"+ bounced", {{show, QString("bounced")}}},
            {"= all", {{show, QString("all")}}}};
}

std::vector<Variation> bounceVariations(int bounces) {
    constexpr int mostShown = 4;
    const Address show{Scope::Scene, "trace.show"};
    std::vector<Variation> variations{{"Direct", {{show, QString("direct")}}}};
    for (int bounce = 1; bounce <= std::min(bounces, mostShown); ++bounce)
        variations.push_back({QString("Bounce %1").arg(bounce),
                              {{show, QString("bounce")}, {{Scope::Scene, "trace.bounce"}, double(bounce)}}});
    variations.push_back({"All", {{show, QString("all")}}});
    return variations;
}

void setTransport(Scene& scene, Transport transport) {
    constexpr int firstSamples = 256;
    scene.shading.transport = transport;
    if (transport == Transport::Traced) {
        scene.inspect.view = InspectView::Result;
        if (scene.trace.samples == 0) {
            scene.trace.samples = firstSamples;
            scene.trace.denoise = true;
        }
        return;
    }
    const auto needsTracing = [](const Variation& variation) {
        return std::ranges::any_of(variation.changes, [](const auto& change) {
            return change.first.key.startsWith("trace.") ||
                   (change.first.key == "shading.transport" && change.second == Value(QString("traced")));
        });
    };
    if (std::ranges::any_of(scene.compare.variations, needsTracing))
        scene.compare = {};
}

} // namespace lb
