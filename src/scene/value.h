#pragma once

#include <QStringList>
#include <glm/glm.hpp>

#include <optional>
#include <variant>

namespace lb {

// Scenes hold doubles: survey coordinates need them, and a typed 0.1 is saved as 0.1.
using Vec2 = glm::dvec2;
using Vec3 = glm::dvec3;
using Color = glm::dvec3; ///< Linear RGB.

/// Where a mesh or a picture comes from: a file, a generator in the program, or (both empty) nowhere.
struct Source {
    QString file; ///< Absolute in memory, relative in a saved scene.
    QString builtin;

    bool empty() const { return file.isEmpty() && builtin.isEmpty(); }
    QString id() const { return file.isEmpty() ? builtin : file; }
    bool operator==(const Source&) const = default;
};

/// Any parameter's value. std::monostate is "not set": the default, or the value that the parameter follows.
using Value = std::variant<std::monostate, bool, double, Vec2, Vec3, QString, QStringList, Source>;

inline bool isSet(const Value& value) {
    return !std::holds_alternative<std::monostate>(value);
}

/// A picture inside the mesh's file, by its place among the model's.
inline Source embeddedPicture(size_t index) {
    return {.builtin = "embedded:" + QString::number(index)};
}

inline std::optional<size_t> embeddedIndex(const Source& source) {
    if (!source.builtin.startsWith("embedded:"))
        return std::nullopt;
    return source.builtin.section(':', 1, 1).toULongLong();
}

} // namespace lb
