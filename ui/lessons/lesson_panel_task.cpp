// The part of the lesson panel that makes a step a task.

#include "editors/choice_editors.h"
#include "editors/number_editor.h"
#include "lessons/lesson_panel.h"
#include "lessons/step_text_editor.h"
#include "scene/reflection_models.h"
#include "teaching/comparisons.h"
#include "teaching/homework.h"
#include "widgets/theme.h"

#include <QPushButton>

namespace lb {
namespace {

/// In the order of the list that offers them.
enum class TaskKind { Picture, Model, Program };

constexpr const char* starterModel = R"(Reflected reflection(Surface s, vec3 L) {
    vec3 diffuse = s.Kd;
    vec3 specular = vec3(0.0);
    return Reflected(diffuse, specular);
}
)";

constexpr const char* starterVertexShader = R"(#version 330 core
in vec3 position;
in vec3 normal;
uniform mat4 model;
uniform mat4 view;
uniform mat4 projection;
out vec3 worldNormal;

void main() {
    worldNormal = mat3(transpose(inverse(model))) * normal;
    gl_Position = projection * view * model * vec4(position, 1.0);
}
)";

constexpr const char* starterFragmentShader = R"(#version 330 core
in vec3 worldNormal;
out vec4 color;

void main() {
    vec3 N = normalize(worldNormal);
    color = vec4(0.5 + 0.5 * N, 1.0);
}
)";

TaskKind kindOfTask(const LessonStep& step) {
    return step.panel != "shader"         ? TaskKind::Picture
           : step.scene.program.isInUse() ? TaskKind::Program
                                          : TaskKind::Model;
}

/// A step without code of its own gets some to start from, as a built-in model's would be the solution.
void giveStarter(Scene& scene, TaskKind kind) {
    if (kind == TaskKind::Program) {
        ProgramSettings program = scene.program;
        if (!program.exists()) {
            program.vertex.source = starterVertexShader;
            program.fragment.source = starterFragmentShader;
        }
        program.enabled = true;
        return showProgram(scene, program);
    }
    if (scene.program.exists())
        scene.program.enabled = false;
    if (scene.shader.source.isEmpty() && scene.shader.file.empty())
        scene.shader.source = starterModel;
    showReflection(scene, customReflection);
}

void setKindOfTask(LessonStep& step, TaskKind kind) {
    if (kind == kindOfTask(step))
        return;
    step.panel = kind == TaskKind::Picture ? "" : "shader";
    if (kind != TaskKind::Picture)
        giveStarter(step.scene, kind);
    if (step.goal)
        setGoal(step, Scene(*step.goal));
}

QString adviceOnTask(const LessonStep* step) {
    if (!step || !step->isTask())
        return step && kindOfTask(*step) == TaskKind::Program
                   ? "Write the solution in the Shader panel, or switch the program off to ask for the built-in model. "
                     "Then press Set goal."
                   : "To set a task, change the scene into its solution and press Set goal.";
    return QString("The goal is set, and the step shows its start. ") +
           (asksForAProgram(*step)  ? "Students write a program that draws the same."
            : asksForAShader(*step) ? "Students write the goal's model."
                                    : "Students match it with the ticked controls.");
}

} // namespace

void LessonPanel::addTaskSection() {
    addHeading("Task");
    addKindOfTask();
    addGoalButtons();
    addWeight();
}

void LessonPanel::addKindOfTask() {
    QComboBox* kinds = narrowComboBox("Kind of task");
    kinds->addItems({"Students match a picture", "Students write a model", "Students write a whole program"});
    kinds->setToolTip(plainTip("What the task asks for: the right values of the ticked controls, a reflection model, "
                               "or a vertex and a fragment shader. A step that has no code gets some to start from."));
    addLine({kinds});
    connect(kinds, &QComboBox::activated, this, [this](int kind) {
        const bool showsTheStep = m_lesson.selectedStep()->scene == document().scene();
        document().undoStack().beginMacro("Change Kind of Task");
        editStep({}, [kind](LessonStep& step) { setKindOfTask(step, TaskKind(kind)); });
        if (showsTheStep && m_lesson.selectedStep()->scene != document().scene()) // Another scene may be the solution.
            document().startUntitled({}, m_lesson.selectedStep()->scene);
        document().undoStack().endMacro();
    });
    const auto refresh = [this, kinds] {
        const LessonStep* step = m_lesson.selectedStep();
        kinds->setEnabled(step && !step->hidesItsSolution());
        kinds->setCurrentIndex(step ? int(kindOfTask(*step)) : 0);
    };
    connect(&m_lesson, &LessonDocument::changed, kinds, refresh);
    refresh();
}

void LessonPanel::addGoalButtons() {
    QLabel* advice = plainLabel({}, "hint");
    auto* keep = new QPushButton("Set goal");
    auto* drop = new QPushButton("No task");
    auto* hint = new QPushButton("Add hint");
    keep->setToolTip(plainTip("Makes the window's scene what students must reach from the step's own."));
    drop->setToolTip(plainTip("Takes the goal away."));
    hint->setToolTip(plainTip("Starts a new hint in the text field above. Students open the hints one at a time."));
    add(advice);
    addLine({keep, drop, hint, nullptr});
    m_needStep << hint;
    connect(keep, &QPushButton::clicked, this, [this] {
        finishTyping();
        document().undoStack().beginMacro("Set Goal");
        editStep({}, [this](LessonStep& step) { setGoal(step, document().scene()); });
        document().startUntitled({}, m_lesson.selectedStep()->scene);
        document().undoStack().endMacro();
    });
    connect(drop, &QPushButton::clicked, this, [this] {
        editStep("Remove Goal", [](LessonStep& step) {
            step.goal.reset();
            step.goalResults.clear();
        });
    });
    connect(hint, &QPushButton::clicked, this, [this] {
        m_text->startNewHint();
        scrollIntoView(m_text);
    });
    const auto refresh = [=, this] {
        const LessonStep* step = m_lesson.selectedStep();
        keep->setEnabled(step && step->scene != document().scene());
        drop->setEnabled(step && step->isTask());
        advice->setText(adviceOnTask(step));
    };
    connect(&m_lesson, &LessonDocument::changed, advice, refresh);
    follow(refresh);
}

void LessonPanel::addWeight() {
    const Parameter parameter{
        .label = "Weight",
        .help = "How much the task counts in the total mark. One of weight 2 counts as much as two of weight 1.",
        .limits = {0, mostTaskWeight},
        .slider = {0, 10}};
    auto* weight = new NumberEditor(parameter);
    QWidget* line = addLine({plainLabel(parameter.label, "name"), weight});
    line->setToolTip(plainTip(parameter.help));
    const auto refresh = [=, this] {
        const LessonStep* step = m_lesson.selectedStep();
        line->setVisible(step && step->isTask());
        weight->display(step ? step->weight : 1.0);
    };
    connect(weight, &ValueEditor::edited, this, [=, this](const Value& value) {
        if (parameter.check(value))
            editStep(
                "Change Weight", [&](LessonStep& step) { step.weight = std::get<double>(value); },
                LessonDocument::Edit::Keystroke);
        refresh();
    });
    connect(&m_lesson, &LessonDocument::changed, line, refresh);
    refresh();
}

} // namespace lb
