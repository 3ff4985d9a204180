#pragma once

#include "document/document.h"

#include <QDialog>

class QButtonGroup;
class QListWidget;

namespace lb {

/// Asks what to publish, and for a scene, which controls and cameras its page offers.
class PublishDialog : public QDialog {
    Q_OBJECT
public:
    enum class Subject { Scene, Lesson, Course };

    /// `lessonName` is empty while no lesson is open.
    PublishDialog(QWidget* parent, const Document& document, const QString& lessonName, Subject first);

    Subject subject() const;
    PageSettings ticked() const;

private:
    QWidget* makeTicks(const Document& document);

    QButtonGroup* m_subjects;
    QListWidget* m_controls;
    QListWidget* m_cameras;
};

} // namespace lb
