#pragma once

#include "document/document.h"
#include "lessons/answer_sheet.h"

#include <QPointer>
#include <QWidget>

class QBoxLayout;
class QLabel;
class QMenu;
class QPushButton;

namespace lb {

class FittedText;
class NoticeBar;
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

    void layOut();
    void applyLook();
    void showCurrent();
    /// Without a text, the picture takes the whole screen and the controls lie over a corner of it.
    bool hasText() const { return !(current().text + current().question).trimmed().isEmpty() || current().goal; }
    void placeSide();
    const LessonStep& current() const { return m_onOwnMesh ? *m_onOwnMesh : m_lesson.steps[size_t(m_step)]; }
    /// The step's scene as it is presented: in the theme, and beside its goal.
    Scene presented(Scene scene) const;
    /// Of the screen's height.
    int panelPercent() const;
    void showTexts();
    void showPanel();
    void showIn(FittedText& text, const QString& markdown) const;
    int letterSize(double share) const;

    Lesson m_lesson;
    QString m_path;
    int m_step = 0;
    SceneObject m_ownMesh;
    std::optional<LessonStep> m_onOwnMesh;
    int m_enlargement = 0;
    bool m_showsShader = false;
    QString m_reportedShaderError;
    Document m_document;
    AnswerSheet m_answers{*this, m_lesson, m_path};
    Viewport* m_viewport;
    NoticeBar* m_notices;
    QLabel* m_title;
    QLabel* m_position;
    FittedText* m_text;
    QPushButton* m_reveal;
    QPushButton* m_nextLesson;
    QPushButton* m_useOwnMesh;
    QBoxLayout* m_stage;
    QBoxLayout* m_side;
    QWidget* m_controls = nullptr;
    QWidget* m_panel = nullptr;
    QPointer<FittedText> m_notes;
};

} // namespace lb
