#include "scene/keyed_values.h"

namespace lb {
namespace {

bool isOfProgram(const Address& address) {
    return address.key.startsWith("program.");
}

} // namespace

bool isUniform(const Address& address) {
    return address.scope == Scope::Scene &&
           (address.key.startsWith("shader.uniforms.") || address.key.startsWith("program.uniforms."));
}

bool canBeKeyed(const Address& address) {
    if (isUniform(address))
        return true;
    const Parameter* parameter = findParameter(address.scope, address.key);
    return parameter && parameter->kind >= Kind::Integer && parameter->kind <= Kind::Color &&
           address.light.number >= 0 && address.object.number >= 0 && !address.key.startsWith("timeline.");
}

bool hasOwnerIn(const Scene& scene, const Address& address) {
    const SceneObject* object = scene.objects.find(address.object);
    if (!object || (address.scope == Scope::Light && !scene.lights.find(address.light)))
        return false;
    if (const auto step = materialParameters().stepInto(address.key); step && address.scope == Scope::Material)
        return step->place < object->overlayCount(address.material);
    if (const auto step = objectParameters().stepInto(address.key); step && address.scope == Scope::Object)
        return step->place < step->list->size(*object);
    const auto step = sceneParameters().stepInto(address.key);
    return !step || address.scope != Scope::Scene || step->place < step->list->size(scene);
}

std::vector<double> numbersOf(const Value& value) {
    if (const auto* three = std::get_if<Vec3>(&value))
        return {three->x, three->y, three->z};
    if (const auto* two = std::get_if<Vec2>(&value))
        return {two->x, two->y};
    const auto* one = std::get_if<double>(&value);
    return one ? std::vector{*one} : std::vector<double>();
}

Value valueOfNumbers(const std::vector<double>& numbers) {
    if (numbers.size() == 3)
        return Vec3(numbers[0], numbers[1], numbers[2]);
    return numbers.size() == 2 ? Value(Vec2(numbers[0], numbers[1])) : Value(numbers.at(0));
}

std::vector<double> keyedNumbers(const Scene& scene, const Address& address) {
    if (!isUniform(address))
        return numbersOf(ownValue(scene, address));
    const QString name = address.key.section('.', 2);
    if (isOfProgram(address))
        return scene.program.uniforms.contains(name) ? scene.program.uniforms.at(name).numbers : std::vector<double>();
    return scene.shader.uniforms.contains(name) ? numbersOf(scene.shader.uniforms.at(name)) : std::vector<double>();
}

bool setKeyedNumbers(Scene& scene, const Address& address, std::vector<double> numbers) {
    if (isUniform(address)) {
        const QString name = address.key.section('.', 2);
        if (isOfProgram(address))
            scene.program.uniforms[name] = {numbers};
        else
            scene.shader.uniforms[name] = valueOfNumbers(numbers);
        return true;
    }
    const Parameter& parameter = *findParameter(address.scope, address.key);
    for (double& number : numbers)
        number = std::clamp(parameter.kind == Kind::Integer ? std::round(number) : number, parameter.limits.min,
                            parameter.limits.max);
    const Value value = valueOfNumbers(numbers);
    if (!parameter.check(value) || !hasOwnerIn(scene, address))
        return false;
    if (address.scope == Scope::Material && address.material.isEmpty()) // As with --set, single materials keep theirs.
        scene.objects.find(address.object)->material[address.key] = value;
    else
        setValue(scene, address, value);
    return true;
}

} // namespace lb
