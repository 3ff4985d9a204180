#include "glsl/glsl_tokens.h"

#include <QRegularExpression>

namespace lb {

std::vector<GlslToken> glslTokens(const QString& source) {
    static const QRegularExpression piece(R"((//[^\n]*|/\*[\s\S]*?(?:\*/|$)|\\\n)|\n|\w+|\S)");
    std::vector<GlslToken> tokens;
    int line = 1;
    bool inDirective = false;
    for (const QRegularExpressionMatch& match : piece.globalMatch(source)) {
        const QString text = match.captured();
        inDirective = (inDirective || text == "#") && text != "\n";
        if (text != "\n" && match.capturedLength(1) == 0)
            tokens.push_back({text, match.capturedStart(), line, inDirective});
        line += int(text.count('\n'));
    }
    return tokens;
}

} // namespace lb
