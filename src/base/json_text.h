#pragma once

#include "base/result.h"

#include <nlohmann/json.hpp>

namespace lb {

using Json = nlohmann::ordered_json;

constexpr qint64 maxJsonBytes = 16 << 20;
constexpr int maxJsonDepth = 64;

/// Takes any usual encoding, comments and trailing commas. An error gives the line and column.
Result<Json> parseJson(const QByteArray& bytes);
/// Adds a warning, which names the file, if its names may be garbled.
Result<Json> readJsonFile(const QString& path, QStringList* warnings = nullptr);

/// One key a line, with lists of plain values kept on theirs, so that a change of one value is a one-line diff.
QByteArray formatJson(const Json& json);

inline QString textOf(const Json& json) {
    return QString::fromStdString(json.is_string() ? json.get<std::string>() : json.dump());
}

/// The text of an object's member; empty if that is missing or null.
inline QString textAt(const Json& object, const char* key) {
    const auto member = object.find(key);
    return member == object.end() || member->is_null() ? QString() : textOf(*member);
}

} // namespace lb

namespace nlohmann {
template <>
struct adl_serializer<QString> {
    template <class AnyJson>
    static void to_json(AnyJson& json, const QString& text) { // NOLINT(readability-identifier-naming)
        json = text.toStdString();
    }
};
} // namespace nlohmann
