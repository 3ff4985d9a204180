#pragma once

#include "document/document.h"
#include "lessons/answer_sheet.h"

#include <QHash>
#include <QPointer>
#include <QWidget>

class QBoxLayout;
class QLabel;
class QMenu;
class QPushButton;
class QToolButton;

namespace lb {

class FittedText;
class NoticeBar;
class ProbeText;
class Viewport;

/// A lesson on the whole screen. It has a document of its own, so the open scene is left alone.
class Presentation : public QWidget {
    Q_OBJECT

public:
    /// `path` tells which lesson comes next, and may be empty.
    Presentation(Lesson lesson, QString path, const QString& importer, std::shared_ptr<RenderQueue> queue,
                 QWidget* parent);
    ~Presentation() override;

    void showStep(int index);
    /// What Use my mesh shows. For a built-in shape, it asks for a file.
    void offerMesh(const SceneObject& model) { m_ownMesh = model; }
    void openAnswers(const QString& path);
    /// Shows the last task that has an answer. See AnswerSheet::recover().
    Result<> recoverAnswers(const RecoveredAnswers& recovered);
    /// Whether it shows the lesson in this file, with answers that are not saved.
    bool hasUnsavedAnswersTo(const QString& path) const {
        return !path.isEmpty() && path == m_path && m_answers.isModified();
    }
    int step() const { return m_step; }
    Document& document() { return m_document; }
    Viewport& viewport() { return *m_viewport; }

protected:
    void closeEvent(QCloseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    // In presentation_commands.cpp.
    QLayout* makeNavigation();
    QMenu* makeMenu();
    void saveAnswers();
    void goOn();
    void goToNextLesson();
    void useOwnMesh(bool uses);
    void setLight(bool isLight);
    void enlarge(int steps);
    void showNotes(bool shown);
    void scrollText(int direction);

    // In presentation_tasks.cpp.
    /// Those of the step that have a text.
    QStringList hints() const;
    QString textOfOpenHints() const;
    void openNextHint();
    void offerNextHint();
    Compare besideGoal(const Scene& scene) const;
    ProbeText* makeProbeText();
    void makeTaskProbe();
    void toggleProbe();
    /// In a lesson with tasks, the code behind one step may be the solution of another.
    bool offersShader() const;
    bool wouldShowASolution() const;
    void refreshTaskParts();

    void layOut();
    void makeStepButtons();
    void showTitles();
    void applyLook();
    void showCurrent();
    /// Without a text, the picture takes the whole screen and the controls lie over a corner of it.
    bool hasText() const {
        return !(current().text + current().question).trimmed().isEmpty() || current().isTask() || !hints().isEmpty();
    }
    void placeSide();
    const LessonStep& current() const { return m_onOwnMesh ? *m_onOwnMesh : m_lesson.steps[size_t(m_step)]; }
    /// The step's scene as it is presented: in the theme, and beside its goal.
    Scene presented(Scene scene) const;
    /// Of the screen's width.
    int sidePercent() const;
    /// Of the screen's height.
    int panelPercent() const;
    void showTexts();
    QWidget* makePanel();
    void showPanel();
    void showIn(FittedText& text, const QString& markdown) const;
    int letterSize(double share) const;
    int controlLetterSize() const;

    Lesson m_lesson;
    QString m_path;
    int m_step = 0;
    SceneObject m_ownMesh;
    std::optional<LessonStep> m_onOwnMesh;
    int m_enlargement = 0;
    bool m_showsShader = false;
    QHash<int, qsizetype> m_openHints; ///< By the steps.
    QString m_reportedShaderError;
    Document m_document;
    AnswerSheet m_answers{*this, m_lesson, m_path};
    Viewport* m_viewport;
    NoticeBar* m_notices;
    QLabel* m_lessonTitle;
    QLabel* m_title;
    QLabel* m_position;
    FittedText* m_text;
    QPushButton* m_reveal;
    QPushButton* m_hint;
    QPushButton* m_nextLesson;
    QPushButton* m_useOwnMesh;
    QBoxLayout* m_stage;
    QBoxLayout* m_side;
    QWidget* m_controls = nullptr;
    QWidget* m_panel = nullptr;
    QWidget* m_taskProbe = nullptr;
    QToolButton* m_probe = nullptr;
    QAction* m_probeAction = nullptr;
    QAction* m_hintAction = nullptr;
    QAction* m_shaderAction = nullptr;
    QPointer<FittedText> m_notes;
};

} // namespace lb
