#pragma once

#include "base/result.h"

#include <map>
#include <vector>

namespace lb {

struct Tensor {
    std::vector<size_t> sizes; ///< The last runs fastest.
    std::vector<float> values;
};

/// The named fields of an RGL file, as far as it has them. They must hold finite floats.
Result<std::map<QByteArray, Tensor>> readTensors(const QByteArray& bytes, const QByteArrayList& wanted);

} // namespace lb
