#pragma once

#include "scene/value.h"

#include <optional>
#include <string_view>

namespace lb {

/// Reads the words and numbers of a text format, with any line ends and decimal mark, whatever the locale.
class TextCursor {
public:
    explicit TextCursor(std::string_view text) : m_rest(text) {}
    explicit TextCursor(const QByteArray& text) : m_rest(text.constData(), size_t(text.size())) {}

    bool atEnd() const { return m_rest.empty(); }
    size_t remaining() const { return m_rest.size(); }

    /// Takes the next line, without its end. With `continued`, a backslash at the end joins the following line on.
    TextCursor line(bool continued = false);
    /// Takes the next word; empty at the end.
    std::string_view word();
    /// Takes the next word if it is a number. "nan" and "1.#QNAN" are NaN.
    std::optional<double> number();
    std::optional<Vec3> vector();
    /// What is left, without white space around it.
    std::string_view rest() const;

private:
    void skipSpace();

    std::string_view m_rest;
};

/// Compares with a keyword that is given in lower case.
bool isKeyword(std::string_view word, std::string_view keyword);

} // namespace lb
