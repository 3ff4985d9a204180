#include "editors/shader_highlighter.h"
#include "widgets/theme.h"

#include <QRegularExpression>

namespace lb {

void ShaderHighlighter::setOnLight(bool isOnLight) {
    if (std::exchange(m_isOnLight, isOnLight) != isOnLight)
        rehighlight();
}

void ShaderHighlighter::highlightBlock(const QString& text) {
    struct Rule {
        QRegularExpression pattern;
        QColor onDark, onLight;
    };
    static const std::array<Rule, 4> rules{
        {{QRegularExpression(R"(\b\w+(?=\s*\())"), {0x8f, 0xd3, 0xff}, {0x0b, 0x4f, 0x9e}},
         {QRegularExpression(
              R"(\b((float|half|u?int|bool)([1-4](x[1-4])?)?|void|[iub]?vec[234]|mat[234](x[234])?|matrix|)"
              R"([Ss]ampler\w*|texture(?!\s*\()|Texture(\dD|Cube)\w*|string|Surface|Reflected)\b)"),
          {0x6e, 0xd7, 0xaf},
          {0x0a, 0x66, 0x47}},
         {QRegularExpression(
              R"(\b(return|if|else|for|while|do|break|continue|discard|const|static|uniform|struct|in|out|)"
              R"(inout|true|false|attribute|varying|layout|flat|precision|cbuffer|register|technique\d*|)"
              R"(pass|compile|gl_\w+)\b|^\s*#\w+|(?<=:)\s*(SV_\w+|[A-Z]{4,}\d*)\b)"),
          {0xff, 0x9d, 0xc2},
          {0xa3, 0x15, 0x5a}},
         {QRegularExpression(R"(\b\d+\.?\d*([eE][-+]?\d+)?f?|"[^"]*")"), theme::accent, {0x8a, 0x4b, 0x00}}}};
    for (const Rule& rule : rules)
        for (const QRegularExpressionMatch& match : rule.pattern.globalMatch(text))
            setFormat(int(match.capturedStart()), int(match.capturedLength()),
                      m_isOnLight ? rule.onLight : rule.onDark);
    highlightComments(text);
}

/// A line's state is 1 if it ends inside a comment.
void ShaderHighlighter::highlightComments(const QString& text) {
    static const QRegularExpression comment(R"(//.*|/\*.*?(?:(\*/)|$))");
    const QString opening = previousBlockState() == 1 ? "/*" : "";
    setCurrentBlockState(0);
    for (const QRegularExpressionMatch& match : comment.globalMatch(opening + text)) {
        const auto start = int(std::max<qsizetype>(match.capturedStart() - opening.size(), 0));
        setFormat(start, int(match.capturedEnd() - opening.size()) - start,
                  m_isOnLight ? QColor(0x55, 0x5b, 0x66) : theme::quiet);
        setCurrentBlockState(int(match.capturedView().startsWith(u"/*") && !match.hasCaptured(1)));
    }
}

} // namespace lb
