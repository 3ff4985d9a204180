#include "lessons/answer_sheet.h"

#include "base/files.h"
#include "widgets/file_dialogs.h"

#include <QInputDialog>

namespace lb {

std::optional<TaskAnswer> AnswerSheet::at(int step) const {
    const auto found = m_answers.bySteps.find(step + 1);
    return found == m_answers.bySteps.end() ? std::nullopt : std::optional(found->second);
}

void AnswerSheet::set(int step, const std::optional<TaskAnswer>& answer) {
    if (answer)
        m_answers.bySteps[step + 1] = *answer;
    else
        m_answers.bySteps.erase(step + 1);
}

bool AnswerSheet::save() {
    if (m_answers.student.isEmpty())
        m_answers.student = QInputDialog::getText(&m_window, "Save Answers", "Your name:").trimmed();
    if (m_answers.student.isEmpty())
        return false;
    const QString path = !m_path.isEmpty()
                             ? m_path
                             : askSavePath(&m_window, "Save Answers", {fileFilter("Answers", {"lbanswers"})},
                                           safeFileName(m_answers.student) + ".lbanswers");
    if (path.isEmpty())
        return false;
    m_answers.lesson = m_lesson.title;
    if (const auto saved = saveAnswers(m_answers, path); !saved) {
        m_path.clear(); // So that another place can be chosen.
        showError(&m_window, saved.error().message);
        return false;
    }
    m_saved = m_answers;
    m_path = path;
    return true;
}

bool AnswerSheet::open(const QString& path) {
    const auto read = readAnswers(path, m_lesson);
    if (!read)
        showError(&m_window, read.error().message);
    if (!read || !discard())
        return false;
    m_saved = m_answers = *read;
    m_path = path;
    return true;
}

bool AnswerSheet::discard() {
    if (m_answers.bySteps != m_saved.bySteps && !askToSave(&m_window, "your answers", [this] { return save(); }))
        return false;
    m_saved = m_answers = {};
    m_path.clear();
    return true;
}

} // namespace lb
