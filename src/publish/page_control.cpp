#include "publish/page_control.h"

#include "base/files.h"
#include "programs/wiring.h"
#include "scene/cameras.h"
#include "scene/keyed_values.h"
#include "scene/parameters.h"
#include "teaching/custom_shader.h"
#include "teaching/lesson.h"

namespace lb {
namespace {

constexpr const char* cameraChoiceKey = "shot";
constexpr const char* noSourceKey = "none";

Json plainJsonOf(const Value& value) {
    if (const auto* flag = std::get_if<bool>(&value))
        return *flag;
    if (const auto* choice = std::get_if<QString>(&value))
        return *choice;
    if (const auto* source = std::get_if<Source>(&value))
        return source->empty() ? noSourceKey : source->file.isEmpty() ? source->builtin : fileNameOf(source->file);
    const std::vector<double> numbers = numbersOf(value);
    return numbers.size() == 1 ? Json(numbers[0]) : Json(numbers);
}

std::vector<double> numbersOfJson(const Json& value) {
    return value.is_array() ? value.get<std::vector<double>>()
                            : std::vector{value.is_boolean() ? double(value == true) : value.get<double>()};
}

template <class Owner>
Value effectiveValueIn(const ParameterTable<Owner>& table, const Owner& owner, const QString& key) {
    const std::optional<Field<Owner>> field = table.fieldAt(key);
    return field ? table.effective(owner, *field) : Value();
}

std::optional<Material> firstMaterialOfModel(const Stage& stage) {
    const std::vector<StagePart> parts = stage.parts();
    if (parts.empty() || parts[0].object > 0)
        return std::nullopt;
    const MeshMaterial& own = stage.model().asset->materials[parts[0].part->material];
    return stage.unposed.model().materialFor(own.name, own.values);
}

Value startOfControl(const Stage& stage, const Address& address) {
    const Scene& scene = stage.unposed;
    if (const Light* light = scene.lights.find(address.light); address.scope == Scope::Light)
        return light ? effectiveValueIn(lightParameters(), *light, address.key) : Value();
    if (address.scope != Scope::Material)
        return ownValue(scene, address);
    const std::optional<Material> material = firstMaterialOfModel(stage);
    return material ? effectiveValueIn(materialParameters(), *material, address.key) : Value();
}

/// A scene's page speaks as the Material panel does. A lesson's text names the letters of the equations.
Parameter wordedForPage(const Stage& stage, const QString& key) {
    const Parameter& parameter = *parameterAt(key);
    const std::optional<Material> material = firstMaterialOfModel(stage);
    const bool isForArtists = key.startsWith("material.") && stage.unposed.page.controls.contains(key) && material &&
                              stage.unposed.reflectionOf(*material) == "pbr";
    return isForArtists ? inArtistsWords(parameter).value_or(parameter) : parameter;
}

/// A panel's heading tells whose "Intensity" it is. A page has none.
QString labelOfControl(const Scene& scene, const Address& address, const Parameter& parameter) {
    const QString first = address.key.section('.', 0, 0);
    QString owner;
    if (const Light* light = scene.lights.find(address.light); light && address.scope == Scope::Light)
        return displayName(*light, int(scene.lights.placeOf(address.light))) + ": " +
               (address.key == "color" ? "colour" : parameter.label.toLower());
    if (const Parameter* map = findParameter(address.scope, first); map && first.endsWith("Map"))
        owner = map->label + " map";
    else if (address.scope == Scope::Material && parameter.label.size() < 10 && parameter.group != "Surface" &&
             parameter.group != parameter.label)
        owner = parameter.group;
    else if (QStringList{"model", "environment", "ground", "camera"}.contains(first))
        owner = first.left(1).toUpper() + first.mid(1);
    return owner.isEmpty()                                         ? parameter.label
           : first == address.key && address.scope == Scope::Scene ? owner
           : first == address.key && first.endsWith("Map")         ? owner
                                                                   : owner + ": " + parameter.label.toLower();
}

std::optional<PageControl> controlOfProgram(const Stage& stage, const QString& key) {
    for (size_t index = 0; stage.program && index < stage.program->inputs.size(); ++index) {
        const ProgramInput& input = stage.program->inputs[index];
        const auto numbers = Wiring(*stage.program, stage.scene).ownValue(index);
        if (input.name != programUniformNamedBy(key) || !numbers || input.type.isMatrix())
            continue;
        PageControl control{key, parameterOfInput(input, std::min(input.type.rows, 3))};
        control.parameter.componentLabels << "W";
        control.start = control.parameter.kind == Kind::Flag ? Json((*numbers)[0] != 0)
                        : numbers->size() == 1               ? Json((*numbers)[0])
                                                             : Json(*numbers);
        return control;
    }
    return std::nullopt;
}

std::optional<PageControl> controlOfKey(const Stage& stage, const QString& key) {
    if (!programUniformNamedBy(key).isEmpty())
        return controlOfProgram(stage, key);
    for (const CustomUniform& uniform : customUniforms(stage.customSource))
        if (uniform.key == uniformNamedBy(key))
            return PageControl{key, uniform, plainJsonOf(uniformValue(uniform, stage.unposed.shader.uniforms))};
    if (!isControl(key) || !parameterAt(key))
        return std::nullopt;
    const Address address = addressOf(stage.unposed, key);
    const Value start = startOfControl(stage, address);
    if (!isSet(start))
        return std::nullopt;
    PageControl control{key, wordedForPage(stage, key), plainJsonOf(start)};
    control.parameter.label = labelOfControl(stage.unposed, address, control.parameter);
    return control;
}

} // namespace

std::optional<PageControl> PageControl::of(const Stage& stage, const QString& key) {
    std::optional<PageControl> control = controlOfKey(stage, key);
    if (!control)
        return control;
    Parameter& parameter = control->parameter;
    if (key == "timeline.time")
        parameter.slider = {0, control->seconds = stage.timelineSeconds()};
    if (key == "animation.time")
        control->seconds = stage.unposed.animation.seconds;
    if (parameter.kind == Kind::Source && !parameter.nonZero)
        parameter.choices.insert(parameter.choices.begin(), {noSourceKey, "None"});
    if (control->start.is_string() && std::ranges::count(parameter.choices, textOf(control->start), &Choice::key) == 0)
        parameter.choices.push_back({textOf(control->start), embeddedIndex({.builtin = textOf(control->start)})
                                                                 ? "Its own"
                                                                 : textOf(control->start)});
    for (const Choice& choice : control->start.is_string() ? parameter.choices : std::vector<Choice>())
        control->stops.emplace_back(choice.key);
    if (control->start.is_boolean())
        control->stops = {false, true};
    for (const double number : control->stops.empty() ? numbersOfJson(control->start) : std::vector<double>())
        parameter.slider = {std::min(parameter.slider.min, number), std::max(parameter.slider.max, number)};
    return control;
}

PageControl PageControl::ofCameras(const Scene& scene, const QStringList& names) {
    const QString inView = cameraInView(scene);
    PageControl control{cameraChoiceKey,
                        {.label = "Camera", .help = "Looks through one of the scene's cameras.", .kind = Kind::Choice},
                        inView};
    if (!names.contains(inView))
        control.parameter.choices.push_back({inView, inView.isEmpty() ? "First view" : inView});
    for (const QString& name : names)
        control.parameter.choices.push_back({name, name});
    for (const Choice& choice : control.parameter.choices)
        control.stops.emplace_back(choice.key);
    return control;
}

void PageControl::setIn(Scene& scene, const Json& value) const {
    if (key == cameraChoiceKey)
        return lookThrough(scene, textOf(value));
    if (const QString name = programUniformNamedBy(key); !name.isEmpty()) {
        scene.program.uniforms[name] = {numbersOfJson(value), value.is_boolean()};
        return;
    }
    const Value changed = parameter.kind == Kind::Source
                              ? Value(Source{.builtin = value == noSourceKey ? QString() : textOf(value)})
                          : value.is_string()  ? Value(textOf(value))
                          : value.is_boolean() ? Value(value == true)
                                               : valueOfNumbers(numbersOfJson(value));
    if (const QString name = uniformNamedBy(key); !name.isEmpty())
        scene.shader.uniforms[name] = changed;
    else
        setValue(scene, addressOf(scene, key), changed);
}

Json PageControl::described() const {
    const char* kind = start.is_boolean()              ? "flag"
                       : start.is_string()             ? "choice"
                       : !start.is_array()             ? "number"
                       : parameter.kind == Kind::Color ? "color"
                                                       : "vector";
    Json labels = Json::array();
    for (const Json& stop : start.is_string() ? stops : std::vector<Json>())
        labels.push_back(std::ranges::find(parameter.choices, textOf(stop), &Choice::key)->label);
    return {{"key", key},
            {"kind", kind},
            {"label", parameter.label},
            {"help", parameter.help},
            {"unit", parameter.unit},
            {"start", start},
            {"stops", stops},
            {"labels", labels},
            {"seconds", seconds},
            {"slider", {parameter.slider.min, parameter.slider.max}},
            {"limits", {parameter.limits.min, parameter.limits.max}},
            {"isLogarithmic", parameter.logarithmic},
            {"isNeverZero", parameter.nonZero},
            {"isEncoded", key.startsWith("program.")},
            {"components", std::vector(parameter.componentLabels.begin(), parameter.componentLabels.end())}};
}

} // namespace lb
