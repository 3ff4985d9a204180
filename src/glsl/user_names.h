#pragma once

#include <QSet>
#include <QString>

namespace lb {

// A custom model stands in the midst of our GLSL, which gains names with every release. Its own must never collide.

/// Put before each of the user's names that is also one of ours.
constexpr const char* userPrefix = "users_";

/// The macros, and the names that are declared outside any function or struct. A function's is also listed with its
/// parameters, as "unit(vec3)".
QSet<QString> globalNames(const QString& source);

/// Those of the source's names that must give way to `ours`. `offered` is the part of ours that it may call or
/// overload.
QSet<QString> collidingNames(const QString& source, const QSet<QString>& ours, const QSet<QString>& offered);

/// The source with those names prefixed, on the same lines.
QString withPrefixed(const QString& source, const QSet<QString>& names);

/// Lines that end the source's macros, so that they change nothing that follows.
QString macroEndings(const QString& source);

} // namespace lb
