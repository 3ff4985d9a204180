#pragma once

#include "editors/glsl_editor.h"
#include "viewport/render_feedback.h"

#include <QLabel>
#include <QPushButton>
#include <QStackedLayout>
#include <QVBoxLayout>

namespace lb {

class ProgramPanel;

/// The vertex shader's code for `shading.perVertex`, to read. It hides while there is none.
GlslEditor* makeVertexCode(Document& document);

/// Shows the GLSL of the current reflection model. Editing it makes a custom model.
/// While the scene has a program in use, it shows that instead.
class ShaderPanel : public QWidget {
    Q_OBJECT
public:
    enum class Parts { All, CodeAlone };
    ShaderPanel(Document& document, RenderFeedback& feedback, Parts parts = Parts::All);
    QSize sizeHint() const override { return {700, 120}; }

Q_SIGNALS:
    /// The step is counted from 0.
    void lessonWanted(const QString& path, int step);

private:
    QWidget* makeSideBar();
    QString currentReflection() const;
    void useSource(const QString& description, const QString& source);
    void moveToFile();
    QLayout* makeStatusLine();
    /// Whether a built-in model is shown while the scene holds the user's own, which typing must not replace.
    bool guardsOwnShader() const;
    void showStatus();
    void refresh();
    void showReportCard();
    void showDiagnosis();

    Document& m_document;
    RenderFeedback& m_feedback;
    Parts m_parts;
    QStackedLayout* m_pages;
    ProgramPanel* m_programPanel = nullptr; ///< Made when it is first needed.
    QPushButton* m_diagnose = nullptr;
    QPushButton* m_toProgram = new QPushButton("Back to my program");
    QPushButton* m_back = new QPushButton("Back to mine");
    QPushButton* m_startOver = new QPushButton("Replace mine…");
    GlslEditor* m_editor;
    QLabel* m_status;
    QTimer m_typing; ///< Compiling takes a moment, so it waits for a pause.
};

} // namespace lb
