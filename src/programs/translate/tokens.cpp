#include "programs/translate/tokens.h"

#include <QRegularExpression>

namespace lb {

namespace {

int depthChangeOf(const Token& token) {
    return int(token == "(" || token == "[" || token == "{") - int(token == ")" || token == "]" || token == "}");
}

} // namespace

Tokens tokensOf(const QString& text, SourcePlace start) {
    static const QRegularExpression piece(
        R"re(#[ \t]*line[ \t]+(\d+)(?:[ \t]+"(\d+)")?|#[^\n]*|\n|"[^"\n]*"|[A-Za-z_]\w*|)re"
        R"re(0[xX]\w+|(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?[a-zA-Z]*|<<=?|>>=?|\+\+|--|&&|\|\||\^\^|::|[-+*/%&|^<>=!]=|\S)re");
    Tokens tokens;
    SourcePlace place = start;
    for (const QRegularExpressionMatch& match : piece.globalMatch(text)) {
        if (match.hasCaptured(1))
            place = {match.hasCaptured(2) ? match.captured(2).toInt() : place.file, match.captured(1).toInt() - 1};
        else if (match.capturedView() == u"\n")
            ++place.line;
        else if (!match.capturedView().startsWith('#'))
            tokens.push_back({match.captured(), place});
    }
    return tokens;
}

void appendCode(Tokens& tokens, const QString& code, SourcePlace place) {
    for (const Token& token : tokensOf(code))
        tokens.push_back({token.text, place});
}

void appendTokens(Tokens& tokens, std::span<const Token> more) {
    tokens.insert(tokens.end(), more.begin(), more.end());
}

size_t closingBracket(std::span<const Token> tokens, size_t opening) {
    int depth = 0;
    for (size_t at = opening; at < tokens.size(); ++at) {
        depth += depthChangeOf(tokens[at]);
        if (depth <= 0)
            return at;
    }
    return tokens.size();
}

std::vector<std::span<const Token>> splitTokens(std::span<const Token> tokens, const char* separator) {
    std::vector<std::span<const Token>> pieces;
    size_t start = 0;
    int depth = 0;
    for (size_t at = 0; at < tokens.size(); ++at) {
        depth += depthChangeOf(tokens[at]);
        if (depth == 0 && tokens[at] == separator) {
            pieces.push_back(tokens.subspan(start, at - start));
            start = at + 1;
        }
    }
    if (start < tokens.size())
        pieces.push_back(tokens.subspan(start));
    return pieces;
}

JoinedTokens::JoinedTokens(const Tokens& tokens) {
    for (const Token& token : tokens) {
        if (places.empty() || places.back() != token.place) {
            text += places.empty() ? "" : "\n";
            places.push_back(token.place);
        }
        text += token.text.toLatin1() + ' ';
    }
}

SourcePlace JoinedTokens::placeOfLine(int line) const {
    return places.empty() || line < 1 ? SourcePlace() : places[std::min(size_t(line), places.size()) - 1];
}

} // namespace lb
