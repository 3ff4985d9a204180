#pragma once

#include <QStringList>

#include <optional>
#include <string_view>

namespace lb {

/// Text in UTF-8 with no byte-order mark, from UTF-8, UTF-16 or UTF-32 (marked or not) or Windows-1252.
QByteArray asUtf8(QByteArray bytes);
/// Whether asUtf8() has to guess a code page, and its guess does not read like a western language.
bool isInForeignCodePage(const QByteArray& bytes);
/// Only the first step of asUtf8(): wide text is converted and marks are dropped, but 8-bit text keeps its bytes.
QByteArray narrowed(QByteArray bytes);
/// UTF-8 where the bytes are valid as such, otherwise Windows-1252.
QString decodedText(std::string_view bytes);

/// Reads "0.5" and "0,5" alike, whatever the locale.
std::optional<double> parseNumber(const QString& text);
/// At most `digits` significant digits, with a decimal point whatever the locale.
QString formatNumber(double number, int digits = 6);

/// The candidate that takes the fewest edits to reach.
QString nearestWord(const QString& word, const QStringList& candidates);
/// In quotes, and shortened to fit into a message.
QString inQuotes(const QString& text);
/// `wanted`, or "wanted 2", "wanted 3"... if that is taken. A name that ends in a number counts on from there.
QString unusedName(const QString& wanted, const QStringList& taken);

} // namespace lb
