#include "import/text_cursor.h"

#include <algorithm>
#include <array>
#include <charconv>

namespace lb {
namespace {

/// Control characters count too: files are padded with zeros, or end in DOS's end-of-file mark.
bool isSpace(char letter) {
    return uchar(letter) <= ' ';
}

bool isLineEnd(char letter) {
    return letter == '\n' || letter == '\r';
}

std::optional<double> wholeNumber(std::string_view text) {
    double value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error == std::errc::invalid_argument || end != text.data() + text.size())
        return std::nullopt;
    return error == std::errc() || text.find("e-") != std::string_view::npos ? value : NAN;
}

/// For "+1", "0,5", "1.0," and Microsoft's "1.#QNAN".
std::optional<double> unusualNumber(std::string_view word) {
    if (word.find(".#") != std::string_view::npos)
        return NAN;
    if (word.starts_with('+'))
        word.remove_prefix(1);
    if (word.ends_with(','))
        word.remove_suffix(1);
    std::array<char, 64> plain{};
    if (word.size() > plain.size())
        return std::nullopt;
    std::ranges::replace_copy(word, plain.begin(), ',', '.');
    return wholeNumber({plain.data(), word.size()});
}

} // namespace

TextCursor TextCursor::line(bool continued) {
    size_t end = 0;
    size_t next = 0;
    do {
        end = size_t(std::find_if(m_rest.begin() + next, m_rest.end(), isLineEnd) - m_rest.begin());
        next = std::min(m_rest.size(), end + (m_rest.substr(end).starts_with("\r\n") ? 2 : 1));
    } while (continued && next < m_rest.size() && end > 0 && m_rest[end - 1] == '\\' && m_rest[0] != '#');
    const TextCursor taken(m_rest.substr(0, end));
    m_rest.remove_prefix(next);
    return taken;
}

void TextCursor::skipSpace() {
    while (!m_rest.empty() && (isSpace(m_rest[0]) || (m_rest[0] == '\\' && m_rest.size() > 1 && isLineEnd(m_rest[1]))))
        m_rest.remove_prefix(1);
}

std::string_view TextCursor::word() {
    skipSpace();
    std::string_view taken(m_rest.begin(), std::ranges::find_if(m_rest, isSpace));
    if (taken.size() > 1 && taken.size() < m_rest.size() && taken.back() == '\\' && isLineEnd(m_rest[taken.size()]))
        taken.remove_suffix(1);
    m_rest.remove_prefix(taken.size());
    return taken;
}

std::optional<double> TextCursor::number() {
    TextCursor ahead = *this;
    const std::string_view text = ahead.word();
    if (text.empty())
        return std::nullopt;
    std::optional<double> value = wholeNumber(text);
    if (!value)
        value = unusualNumber(text);
    if (value)
        *this = ahead;
    return value;
}

std::optional<Vec3> TextCursor::vector() {
    const auto x = number();
    const auto y = number();
    const auto z = number();
    return x && y && z ? std::optional(Vec3(*x, *y, *z)) : std::nullopt;
}

std::string_view TextCursor::rest() const {
    TextCursor trimmed = *this;
    trimmed.skipSpace();
    while (!trimmed.m_rest.empty() && isSpace(trimmed.m_rest.back()))
        trimmed.m_rest.remove_suffix(1);
    return trimmed.m_rest;
}

bool isKeyword(std::string_view word, std::string_view keyword) {
    return std::ranges::equal(word, keyword, [](char letter, char wanted) {
        return (letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter) == wanted;
    });
}

} // namespace lb
