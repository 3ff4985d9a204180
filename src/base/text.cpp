#include "base/text.h"

#include <QRegularExpression>
#include <QStringDecoder>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

namespace lb {
namespace {

std::optional<QStringConverter::Encoding> wideEncodingOf(const QByteArray& bytes) {
    if (const auto marked = QStringConverter::encodingForData(bytes))
        return marked == QStringConverter::Utf8 ? std::nullopt : marked;
    if (bytes.size() < 4)
        return std::nullopt;
    // Our formats start with ASCII, so the zero bytes tell the width and the order.
    const auto zeros = [&](std::string_view pattern) {
        return std::equal(pattern.begin(), pattern.end(), bytes.begin(),
                          [](char wanted, char byte) { return (wanted == '0') == (byte == 0); });
    };
    if (zeros("x000"))
        return QStringConverter::Utf32LE;
    if (zeros("000x"))
        return QStringConverter::Utf32BE;
    if (zeros("x0x0"))
        return QStringConverter::Utf16LE;
    if (zeros("0x0x"))
        return QStringConverter::Utf16BE;
    return std::nullopt;
}

QString fromWindows1252(std::string_view bytes) {
    // Bytes 0x80 to 0x9f; the rest is Latin-1.
    constexpr std::u16string_view extras = u"€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";
    QString text = QString::fromLatin1(bytes.data(), qsizetype(bytes.size()));
    for (QChar& letter : text)
        if (letter.unicode() >= 0x80 && letter.unicode() < 0xa0)
            letter = extras[letter.unicode() - 0x80];
    return text;
}

qsizetype editDistance(const QString& from, const QString& to) {
    std::vector<qsizetype> row(size_t(to.size()) + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const QChar letter : from) {
        qsizetype diagonal = row[0]++;
        for (size_t j = 1; j < row.size(); ++j) {
            const qsizetype replaced = diagonal + (letter == to[qsizetype(j) - 1] ? 0 : 1);
            diagonal = row[j];
            row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
        }
    }
    return row.back();
}

} // namespace

QByteArray narrowed(QByteArray bytes) {
    if (const auto encoding = wideEncodingOf(bytes))
        bytes = QString(QStringDecoder(*encoding)(bytes)).toUtf8();
    while (bytes.startsWith("\xEF\xBB\xBF"))
        bytes.remove(0, 3);
    return bytes;
}

QByteArray asUtf8(QByteArray bytes) {
    bytes = narrowed(std::move(bytes));
    return bytes.isValidUtf8() ? bytes : fromWindows1252({bytes.constData(), size_t(bytes.size())}).toUtf8();
}

bool isInForeignCodePage(const QByteArray& bytes) {
    // Western text has its accented letters singly or in pairs, among plain ones, and few signs.
    static const QRegularExpression garbled(
        R"([^\x00-\x7f]{3}|(?<![A-Za-z])[^\x00-\x7f]{2}(?![A-Za-z])|[^\x00-\x7fÀ-ÿŒœŠšŽž€°²³µ·«»–—…‘’“”„©®™\x{a0}ªº])");
    const QByteArray narrow = narrowed(bytes);
    return !narrow.isValidUtf8() && QString::fromUtf8(asUtf8(narrow)).contains(garbled);
}

QString decodedText(std::string_view bytes) {
    const QByteArrayView view(bytes.data(), qsizetype(bytes.size()));
    return view.isValidUtf8() ? QString::fromUtf8(view) : fromWindows1252(bytes);
}

std::optional<double> parseNumber(const QString& text) {
    bool valid = false;
    const double number = text.trimmed().replace(',', '.').replace(u'−', '-').toDouble(&valid);
    return valid && std::isfinite(number) ? std::optional(number) : std::nullopt;
}

QString formatNumber(double number, int digits) {
    return QString::number(number + 0.0, 'g', digits);
}

QString nearestWord(const QString& word, const QStringList& candidates) {
    const QString wanted = word.left(64).toLower();
    return *std::ranges::min_element(
        candidates, {}, [&](const QString& candidate) { return editDistance(wanted, candidate.toLower()); });
}

QString inQuotes(const QString& text) {
    constexpr int longest = 120;
    return '"' + (text.size() > longest ? text.left(longest) + "…" : text) + '"';
}

QString unusedName(const QString& wanted, const QStringList& taken) {
    static const QRegularExpression numbered(R"(^(.*) ([1-9][0-9]{0,5})$)");
    const auto match = numbered.match(wanted);
    const QString stem = match.hasMatch() ? match.captured(1) : wanted;
    QString name = wanted;
    for (int number = std::max(match.captured(2).toInt(), 1) + 1; taken.contains(name); ++number)
        name = stem + ' ' + QString::number(number);
    return name;
}

} // namespace lb
