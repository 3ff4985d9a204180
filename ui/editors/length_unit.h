#pragma once

#include <QString>

#include <optional>

namespace lb {

class Document;

/// A real unit in which an editor shows a length, and how many of it one of the value's own units is.
struct LengthUnit {
    QString name;
    double factor = 1;

    /// The one that suits a model of this size, for a value whose unit is `metresPerUnit` long.
    static LengthUnit suiting(double modelMetres, double metresPerUnit);
    /// Nothing while the model's size is unknown, or in Teach, where distances are those of the equations.
    static std::optional<LengthUnit> of(const Document& document);

    /// A number in this unit, or one that names another, as in "2 m" or "3 in".
    std::optional<double> valueOf(const QString& text) const;

    bool operator==(const LengthUnit&) const = default;
};

} // namespace lb
