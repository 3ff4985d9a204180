#include "document/lesson_document.h"

#include "base/files.h"
#include "document/disk_wait.h"
#include "teaching/pack_cache.h"

#include <QElapsedTimer>

#include <limits>

namespace lb {

class LessonDocument::Command : public QUndoCommand {
public:
    Command(LessonDocument& document, const QString& description, State after, Edit kind)
        : QUndoCommand(description), m_document(document), m_before(document.m_state), m_after(std::move(after)),
          m_kind(kind) {
        m_sinceEdit.start();
    }

    int id() const override { return m_kind == Edit::Keystroke ? std::numeric_limits<int>::max() : -1; }
    void undo() override { show(m_before); }
    void redo() override { show(m_after); }

    bool mergeWith(const QUndoCommand* other) override {
        constexpr int pauseMilliseconds = 2000;
        const auto* later = static_cast<const Command*>(other);
        if (later->text() != text() || later->m_after.selected != m_after.selected ||
            m_sinceEdit.restart() > pauseMilliseconds)
            return false;
        m_after = later->m_after;
        return true;
    }

private:
    void show(const State& state) {
        m_document.m_state = state;
        Q_EMIT m_document.changed();
    }

    LessonDocument& m_document;
    State m_before;
    State m_after;
    Edit m_kind;
    QElapsedTimer m_sinceEdit;
};

void LessonDocument::select(int step) {
    if (step != selected())
        m_undo.push(new Command(*this, "Select Step", {lesson(), step, m_state.origin}, Edit::Single));
}

void LessonDocument::open(const Lesson& lesson, const Lesson& saved, const KnownFile& file) {
    m_undo.push(new Command(*this, lesson.steps.empty() ? "New Lesson" : "Open Lesson",
                            {lesson, 0, std::make_shared<Origin>(Origin{file, saved})}, Edit::Single));
}

Result<> LessonDocument::saveAs(const QString& path) {
    const auto write = [&, saved = lesson()] {
        return keepUnpackedFiles(saved.paths()).and_then([&] { return saveLesson(saved, path); });
    };
    return awaitDisk(write).map([&] { markSaved(path); });
}

void LessonDocument::markSaved(const QString& path) {
    *m_state.origin = {awaitDisk([&] { return KnownFile::at(absolutePath(path)); }), lesson()};
    Q_EMIT changed();
}

void LessonDocument::edit(const QString& description, const std::function<void(Lesson&, int&)>& change, Edit kind) {
    State after = m_state;
    after.selected = selected();
    change(after.lesson, after.selected);
    after.selected = std::max(after.selected, 0);
    if (after.lesson != lesson())
        m_undo.push(new Command(*this, description, std::move(after), kind));
}

} // namespace lb
