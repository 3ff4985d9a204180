#pragma once

#include "scene/value.h"

#include <QRegularExpression>
#include <QTextDocument>

#include <utility>
#include <vector>

namespace lb::test {

inline QString plainTextOfHtml(const QString& html) {
    QTextDocument text;
    text.setHtml(html);
    return text.toPlainText();
}

/// One equation of the probe, as a reader would check it.
struct TypesetSum {
    Vec3 ofTerms{0};     ///< Of the results of all lines above the last.
    Vec3 color{0};       ///< The result of the last.
    double rounding = 0; ///< How far they may be apart, since each has three decimals.
};

/// Reads each line as "name = … = result". One that starts with = or + goes on from the line before.
inline std::vector<TypesetSum> sumsIn(QString text) {
    static const QRegularExpression line(
        R"(^(diffuse|specular|other lights|ambient|environment|baked|emissive|transmitted|blend|colour) =(?:.*=)?\s*\(?([-\d., ]+)\)?$)",
        QRegularExpression::MultilineOption);
    text.replace("\n=", " =").replace("\n+", " +").replace("−", "-");
    std::vector<TypesetSum> sums;
    TypesetSum sum;
    for (const QRegularExpressionMatch& match : line.globalMatch(text)) {
        const QStringList numbers = match.captured(2).split(',');
        const auto channel = [&](int index) { return numbers.value(index, numbers[0]).toDouble(); };
        const Vec3 value(channel(0), channel(1), channel(2));
        sum.rounding += 0.000501;
        if (match.captured(1) != "colour") {
            sum.ofTerms += value;
            continue;
        }
        sum.color = value;
        sums.push_back(std::exchange(sum, {}));
    }
    return sums;
}

} // namespace lb::test
