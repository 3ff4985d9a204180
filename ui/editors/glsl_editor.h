#pragma once

#include <QPlainTextEdit>

namespace lb {

/// Highlighted GLSL with line numbers, and one line marked as wrong. Undo is the document's, not its own.
class GlslEditor : public QPlainTextEdit {
    Q_OBJECT
public:
    GlslEditor();
    /// Counted from 1; 0 marks none.
    void markLine(int line);

Q_SIGNALS:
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
    int m_markedLine = 0;
};

} // namespace lb
