#pragma once

#include <QString>

#include <vector>

namespace lb {

/// A word, a number or one sign of GLSL. Comments and white space are left out.
struct GlslToken {
    QString text;
    qsizetype start = 0;
    int line = 1;
    bool inDirective = false;

    qsizetype end() const { return start + text.size(); }
    bool isWord() const { return text[0].isLetter() || text[0] == '_'; }
};

std::vector<GlslToken> glslTokens(const QString& source);

} // namespace lb
