#pragma once

#include "programs/shader_program.h"

#include <span>

namespace lb {

/// An error in a user's source.
struct SourceError {
    SourcePlace place;
    QString cause;
};
template <class T = void>
using Translated = tl::expected<T, SourceError>;

inline tl::unexpected<SourceError> failAt(SourcePlace place, const QString& cause) {
    return tl::unexpected(SourceError{place, cause});
}

/// A word, a number, a string or an operator of a shader that has been preprocessed.
struct Token {
    QString text;
    SourcePlace place;

    bool isWord() const { return !text.isEmpty() && (text[0].isLetter() || text[0] == '_'); }
    bool operator==(const char* other) const { return text == QLatin1String(other); }
    /// Whatever its letter case.
    bool isLike(const char* other) const { return text.compare(QLatin1String(other), Qt::CaseInsensitive) == 0; }
};
using Tokens = std::vector<Token>;

/// It follows the directive `#line 12 "3"`, which stands for line 12 of the program's source 3.
Tokens tokensOf(const QString& text, SourcePlace start = {});
/// Tokens of our own making, which all count as standing at one place.
void appendCode(Tokens& tokens, const QString& code, SourcePlace place);
void appendTokens(Tokens& tokens, std::span<const Token> more);

/// The place of the bracket that closes the one at `opening`, or the end.
size_t closingBracket(std::span<const Token> tokens, size_t opening);
/// Cut at each separator that is outside all brackets.
std::vector<std::span<const Token>> splitTokens(std::span<const Token> tokens, const char* separator);

/// Text for the compiler, and where each of its lines came from.
struct JoinedTokens {
    explicit JoinedTokens(const Tokens& tokens);
    SourcePlace placeOfLine(int line) const;

    QByteArray text;
    std::vector<SourcePlace> places;
};

} // namespace lb
