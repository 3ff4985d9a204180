#include "scene/parameter.h"

namespace lb {
namespace {

std::vector<double> numbersIn(const Value& value) {
    if (const auto* number = std::get_if<double>(&value))
        return {*number};
    if (const auto* pair = std::get_if<Vec2>(&value))
        return {pair->x, pair->y};
    if (const auto* vector = std::get_if<Vec3>(&value))
        return {vector->x, vector->y, vector->z};
    return {};
}

} // namespace

Result<> Parameter::check(const Value& value) const {
    for (const double number : numbersIn(value)) {
        if (std::isnan(number) || number < limits.min || number > limits.max)
            return fail(QString("%1 is outside the range %2 to %3").arg(number).arg(limits.min).arg(limits.max));
        if (kind == Kind::Integer && number != std::floor(number))
            return fail(QString("%1 is not a whole number").arg(number));
    }
    if (const auto* vector = std::get_if<Vec3>(&value); nonZero && vector && glm::length(*vector) == 0)
        return fail("the three numbers cannot all be 0");
    if (nonZero && value == Value(Source{}))
        return fail("it needs a file or a built-in name");
    return {};
}

QString joinedKey(const QString& prefix, const QString& key) {
    return prefix.isEmpty() || key.isEmpty() ? prefix + key : prefix + '.' + key;
}

} // namespace lb
