#pragma once

#include <QSyntaxHighlighter>

namespace lb {

/// Colours GLSL and HLSL, for a dark page or a light one.
class ShaderHighlighter : public QSyntaxHighlighter {
    Q_OBJECT
public:
    using QSyntaxHighlighter::QSyntaxHighlighter;
    void setOnLight(bool isOnLight);

protected:
    void highlightBlock(const QString& text) override;

private:
    void highlightComments(const QString& text);

    bool m_isOnLight = false;
};

} // namespace lb
