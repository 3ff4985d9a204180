#pragma once

#include "scene/parameters.h"

// A track can hold any parameter that consists of numbers, and any uniform of a custom model or a program.

namespace lb {

bool isUniform(const Address& address);
bool canBeKeyed(const Address& address);
/// Whether the light, prop, camera, decal or overlay that it belongs to is there.
bool hasOwnerIn(const Scene& scene, const Address& address);

/// Empty for a value that has none.
std::vector<double> numbersOf(const Value& value);
/// For one to three numbers.
Value valueOfNumbers(const std::vector<double>& numbers);

/// Empty where the scene leaves it unset.
std::vector<double> keyedNumbers(const Scene& scene, const Address& address);
/// False, and nothing changes, if the parameter does not allow them.
bool setKeyedNumbers(Scene& scene, const Address& address, std::vector<double> numbers);

} // namespace lb
