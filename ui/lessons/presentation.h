#pragma once

#include "teaching/lesson.h"
#include "viewport/viewport.h"

#include <QLabel>
#include <QTextBrowser>
#include <QVBoxLayout>

namespace lb {

/// A lesson on the whole screen. It has a document of its own, so the open scene is left alone.
class Presentation : public QWidget {
    Q_OBJECT
public:
    Presentation(Lesson lesson, const QString& importer, QWidget* parent);
    ~Presentation() override;

    void showStep(int index);
    int step() const { return m_step; }
    Document& document() { return m_document; }
    Viewport& viewport() { return *m_viewport; }

private:
    QLayout* makeNavigation();
    QWidget* makeControls(const LessonStep& step);

    Lesson m_lesson;
    int m_step = 0;
    Document m_document;
    Viewport* m_viewport;
    QLabel* m_title;
    QLabel* m_position;
    QTextBrowser* m_text;
    QVBoxLayout* m_side;
    QWidget* m_controls = nullptr;
};

} // namespace lb
