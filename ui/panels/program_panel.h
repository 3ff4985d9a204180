#pragma once

#include "document/document.h"
#include "viewport/render_feedback.h"

#include <QTimer>
#include <QWidget>

class QComboBox;
class QLabel;
class QTabWidget;

namespace lb {

class GlslEditor;
class LineNotes;

/// The scene's program: an editor for each of its files with the probe's values beside the lines, its bindings, and its
/// controls.
class ProgramPanel : public QWidget {
    Q_OBJECT
public:
    /// In a presentation it has only the code.
    ProgramPanel(Document& document, RenderFeedback& feedback, bool isCodeAlone);
    void goToLine(SourcePlace place);

Q_SIGNALS:
    void diagnosisWanted();

private:
    struct Tab {
        GlslEditor* editor;
        LineNotes* notes;
        bool isTyped = false; ///< Since its text was last taken.
    };

    void addTools();
    QLayout* makeStatusLine();
    void addTab();
    /// Null for an included file, which is only shown.
    ShaderText* textOfTab(Scene& scene, size_t tab) const;
    size_t stageTabs() const { return m_document.scene().program.effect.isEmpty() ? 2 : 1; }
    void takeTyping();
    void refresh();
    void showTab(size_t index);
    void showTechniques();
    void showStatus();
    QString statusWithoutError() const;
    void showValues();

    Document& m_document;
    RenderFeedback& m_feedback;
    QTabWidget* m_tabWidget;
    std::vector<Tab> m_tabs; ///< As the program's sources.
    QComboBox* m_techniques = nullptr;
    QLabel* m_status;
    QString m_shownError;
    QTimer m_typing; ///< Translating takes a moment, so it waits for a pause.
};

} // namespace lb
