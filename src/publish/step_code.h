#pragma once

#include "base/json_text.h"
#include "stage/stage.h"
#include "teaching/lesson.h"

namespace lb {

/// The code that a step shows, and how the step is drawn once the reader has changed it.
class StepCode {
public:
    StepCode(const LessonStep& step, const Stage& start);

    /// Null if the step shows none.
    const Json& described() const { return m_described; }
    bool isEditable() const { return m_typedProgram || !m_placeholder.isEmpty(); }
    const ShaderProgram* typedProgram() const { return m_typedProgram.get(); }
    /// Empty unless it shows a program that cannot be edited.
    const QString& whyReadOnly() const { return m_whyReadOnly; }

    /// Before the scene is loaded, and after.
    void makeRoomForTyping(Scene& scene) const;
    void makeRoomForTyping(Stage& stage) const;

private:
    void describeModel(const LessonStep& step, const Stage& start);
    void describeProgram(const LessonStep& step, const Stage& start);

    Json m_described;
    QString m_whyReadOnly;
    QString m_placeholder;
    QString m_basedOn;
    std::shared_ptr<const ShaderProgram> m_startProgram;
    std::shared_ptr<const ShaderProgram> m_typedProgram; ///< It also has the inputs that are declared but not yet used.
};

} // namespace lb
