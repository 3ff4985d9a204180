#include "import/ply_header.h"

#include "base/text.h"
#include "import/text_cursor.h"

#include <array>

namespace lb {
namespace {

struct PlyTypeName {
    std::string_view classic;
    std::string_view sized;
    size_t bytes;
};

constexpr std::array<PlyTypeName, 10> plyTypes{{{"char", "int8", 1},
                                                {"uchar", "uint8", 1},
                                                {"short", "int16", 2},
                                                {"ushort", "uint16", 2},
                                                {"int", "int32", 4},
                                                {"uint", "uint32", 4},
                                                {"long", "int64", 8},
                                                {"ulong", "uint64", 8},
                                                {"float", "float32", 4},
                                                {"double", "float64", 8}}};

Result<PlyType> plyTypeNamed(std::string_view word) {
    for (size_t i = 0; i < plyTypes.size(); ++i)
        if (isKeyword(word, plyTypes[i].classic) || isKeyword(word, plyTypes[i].sized))
            return PlyType(i);
    return fail("its header has the unknown type " + inQuotes(decodedText(word)));
}

std::string lowerCase(std::string_view word) {
    return decodedText(word).toLower().toStdString();
}

Result<> addPlyProperty(PlyElement& element, TextCursor line) {
    PlyProperty property;
    std::string_view typeName = line.word();
    if (isKeyword(typeName, "list")) {
        const auto countType = plyTypeNamed(line.word());
        if (!countType)
            return fail(countType);
        property.countType = *countType;
        typeName = line.word();
    }
    return plyTypeNamed(typeName).map([&](PlyType type) {
        property.type = type;
        property.name = lowerCase(line.word());
        element.properties.push_back(property);
    });
}

Result<> readPlyStatement(PlyHeader& header, std::string_view keyword, TextCursor line) {
    if (isKeyword(keyword, "format")) {
        const std::string format = lowerCase(line.word());
        if (format != "ascii" && format != "binary_little_endian" && format != "binary_big_endian")
            return fail("its header has the unknown format " + inQuotes(decodedText(format)));
        if (format != "ascii")
            header.format = format == "binary_big_endian" ? PlyFormat::BigEndian : PlyFormat::LittleEndian;
    } else if (isKeyword(keyword, "element")) {
        const std::string name = lowerCase(line.word());
        const double count = line.number().value_or(-1);
        if (std::isnan(count) || count < 0 || count > 1e18)
            return fail("its header has no valid count for " + inQuotes(decodedText(name)));
        header.elements.push_back({name, size_t(count)});
    } else if (isKeyword(keyword, "property") && !header.elements.empty()) {
        return addPlyProperty(header.elements.back(), line);
    } else if (isKeyword(keyword, "comment") && isKeyword(line.word(), "texturefile")) {
        header.textures.emplace_back(line.rest());
    }
    return {};
}

} // namespace

size_t sizeOf(PlyType type) {
    return plyTypes[size_t(type)].bytes;
}

Result<PlyHeader> readPlyHeader(const QByteArray& bytes) {
    TextCursor cursor(bytes);
    if (!isKeyword(cursor.word(), "ply"))
        return fail("is not a PLY file: it does not start with \"ply\"");
    const auto offset = [&] { return size_t(bytes.size()) - cursor.remaining(); };
    const auto endedInCrLf = [&] { return offset() >= 2 && bytes.mid(qsizetype(offset()) - 2, 2) == "\r\n"; };
    PlyHeader header;
    for (bool usesCrLf = false; !cursor.atEnd(); usesCrLf = endedInCrLf() || bytes[qsizetype(offset()) - 1] == '\n') {
        TextCursor line = cursor.line();
        const std::string_view keyword = line.word();
        if (isKeyword(keyword, "end_header")) {
            // After a header whose lines end in CR alone, an LF is the first byte of the data.
            header.bodyOffset = offset() - (endedInCrLf() && !usesCrLf ? 1 : 0);
            return header;
        }
        if (auto done = readPlyStatement(header, keyword, line); !done)
            return fail(done);
    }
    return fail("is cut short: its header has no end");
}

} // namespace lb
