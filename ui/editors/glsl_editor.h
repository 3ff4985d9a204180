#pragma once

#include <QPlainTextEdit>

namespace lb {

class ShaderHighlighter;

/// Highlighted GLSL or HLSL with line numbers, and one line marked as wrong. Undo is the document's, not its own.
class GlslEditor : public QPlainTextEdit {
    Q_OBJECT
public:
    GlslEditor();
    /// Unless it has that text already. It stays scrolled where it was.
    void showText(const QString& text);
    /// Counted from 1; 0 marks none.
    void markLine(int line);
    /// Selects it, and takes the keys.
    void goToLine(int line);

Q_SIGNALS:
    /// Its text has changed, and not by showText().
    void edited();
    /// The keys now go elsewhere, or ask for Undo.
    void typingEnded();

protected:
    bool event(QEvent* event) override;
    bool eventFilter(QObject* watched, QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void fitGutter();
    void paintGutter();

    QWidget* m_gutter = new QWidget(this);
    ShaderHighlighter* m_highlighter = nullptr;
    int m_markedLine = 0;
    QString m_text;
    QString m_givenText; ///< It may differ from the text, in which Qt has replaced some kinds of space.
    bool m_isShowingText = false;
};

} // namespace lb
