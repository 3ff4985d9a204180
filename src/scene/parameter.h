#pragma once

#include "base/result.h"
#include "scene/value.h"

#include <vector>

namespace lb {

enum class Kind { Flag, Integer, Number, Pair, Vector, Color, Choice, Text, Names, Folders, Source };

struct Choice {
    QString key;
    QString label;
    QString help;
};

struct Range {
    double min = -1e15;
    double max = 1e15;
};

/// What the scene file, `--set`, the panels and the reference page know about one key.
struct Parameter {
    QString key;
    QString label;
    QString help;
    QString group;
    Kind kind = Kind::Number;
    Range limits; ///< Of each number in the value.
    Range slider; ///< The usual part of the limits.
    bool logarithmic = false;
    QString unit;
    QStringList componentLabels{"X", "Y", "Z"};
    std::vector<Choice> choices; ///< For a source, its built-in generators.
    bool nonZero = false;        ///< A vector that needs a length, or a source that cannot be empty.
    bool alwaysSaved = false;    ///< Written even at its default, so that a file shows its main settings.
    bool isDerived = false;      ///< Another way to set other keys. It is never saved.
    QString follows;             ///< The key whose value this one takes while it is not set.
    bool isLength = false;       ///< In the scene's units, which the panels may show as real ones.
    QString zeroText;            ///< What the panels show for a 0 that has a meaning of its own.
    QString otherNames;          ///< What else people call it, for the search.
    Value defaultValue;

    /// Whether a value of the right kind is within the limits.
    Result<> check(const Value& value) const;
};

/// The same for a key that holds a list of records, such as the lights.
struct ListParameter {
    QString key;
    QString noun; ///< Of one record.
    size_t limit = 0;
    QString after; ///< The key that it follows in a file.
    QString group;
    bool alwaysSaved = false;
};

/// "camera" and "fov" make "camera.fov". Either may be empty.
QString joinedKey(const QString& prefix, const QString& key);

} // namespace lb
