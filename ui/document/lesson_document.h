#pragma once

#include "base/files.h"
#include "teaching/lesson.h"

#include <QObject>
#include <QUndoStack>

#include <memory>

namespace lb {

/// The lesson that is being made. It has a file of its own, but shares the scene's history:
/// Undo always takes back what was done last.
class LessonDocument : public QObject {
    Q_OBJECT
public:
    explicit LessonDocument(QUndoStack& undo) : m_undo(undo) {}

    const Lesson& lesson() const { return m_state.lesson; }
    const KnownFile& file() const { return m_state.origin->file; }
    const QString& path() const { return file().path; }
    bool isModified() const { return lesson() != m_state.origin->saved && !lesson().steps.empty(); }

    /// -1 only when there are no steps.
    int selected() const { return std::min(m_state.selected, int(lesson().steps.size()) - 1); }
    const LessonStep* selectedStep() const { return selected() < 0 ? nullptr : &lesson().steps[size_t(selected())]; }
    /// A step of undo, since it goes with showing the step.
    void select(int step);

    /// Goes over to another lesson. `saved` is what its file holds.
    void open(const Lesson& lesson, const Lesson& saved, const KnownFile& file);
    Result<> saveAs(const QString& path);
    /// For a lesson that was written in another way.
    void markSaved(const QString& path);

    enum class Edit { Single, Keystroke };
    /// `change` may also move the selection. A run of keystrokes is one step of undo.
    void edit(const QString& description, const std::function<void(Lesson&, int& selected)>& change,
              Edit kind = Edit::Single);

Q_SIGNALS:
    void changed();

private:
    class Command;

    struct Origin {
        KnownFile file;
        Lesson saved;
    };

    struct State {
        Lesson lesson;
        int selected = 0;
        std::shared_ptr<Origin> origin = std::make_shared<Origin>();
    };

    QUndoStack& m_undo;
    State m_state;
};

} // namespace lb
