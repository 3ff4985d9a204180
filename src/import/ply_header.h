#pragma once

#include "base/result.h"

#include <string>
#include <vector>

namespace lb {

enum class PlyFormat { Text, LittleEndian, BigEndian };
enum class PlyType { Int8, Uint8, Int16, Uint16, Int32, Uint32, Int64, Uint64, Float, Double };

struct PlyProperty {
    std::string name; ///< In lower case.
    PlyType type = PlyType::Float;
    std::optional<PlyType> countType; ///< Set for a list.
};

struct PlyElement {
    std::string name; ///< In lower case.
    size_t count = 0;
    std::vector<PlyProperty> properties;
};

struct PlyHeader {
    PlyFormat format = PlyFormat::Text;
    std::vector<PlyElement> elements;
    std::vector<std::string> textures;
    size_t bodyOffset = 0;
};

size_t sizeOf(PlyType type);
Result<PlyHeader> readPlyHeader(const QByteArray& bytes);

} // namespace lb
