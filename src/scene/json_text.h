#pragma once

#include "scene/result.h"

#include <nlohmann/json.hpp>

namespace lb {

using Json = nlohmann::ordered_json;

constexpr qint64 maxJsonBytes = 16 << 20;
constexpr int maxJsonDepth = 64;

/// Takes any usual encoding, and comments. An error gives the line and column.
Result<Json> parseJson(const QByteArray& bytes);
Result<Json> readJsonFile(const QString& path);

/// One key a line, with lists of plain values kept on theirs, so that a change of one value is a one-line diff.
QByteArray formatJson(const Json& json);

inline QString textOf(const Json& json) {
    return QString::fromStdString(json.is_string() ? json.get<std::string>() : json.dump());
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
