#pragma once

#include <QPlainTextEdit>

namespace lb {

/// Highlighted GLSL, with one line marked as wrong. Undo is the document's, not its own.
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
    void keyPressEvent(QKeyEvent* event) override;
};

} // namespace lb
