#include "teaching/homework.h"

#include "base/file_writing.h"
#include "base/files.h"
#include "base/text.h"
#include "scene/parameters.h"
#include "storage/program_json.h"
#include "storage/scene_reader.h"
#include "storage/value_json.h"
#include "teaching/comparisons.h"

#include <array>

namespace lb {
namespace {

/// Not set for a program's uniform, whose values are of another type.
Value valueOfControl(const Scene& scene, const QString& path) {
    if (!programUniformNamedBy(path).isEmpty())
        return {};
    const QString uniform = uniformNamedBy(path);
    if (uniform.isEmpty())
        return ownValue(scene, addressOf(scene, path));
    return scene.shader.uniforms.contains(uniform) ? scene.shader.uniforms.at(uniform) : Value();
}

/// The values that a scene has given to its program's uniforms since `before`, by their keys.
std::map<QString, UniformValue> changedProgramUniforms(const Scene& before, const Scene& scene) {
    std::map<QString, UniformValue> changed;
    for (const auto& [name, value] : scene.program.uniforms)
        if (!before.program.uniforms.contains(name) || before.program.uniforms.at(name) != value)
            changed["program.uniforms." + name] = value;
    return changed;
}

Result<Answers> answersFromJson(const Json& json, const Lesson& lesson) {
    if (const auto known = checkVersion(json); !known)
        return fail(known);
    Answers answers{textAt(json, "lesson"), textAt(json, "student")};
    if (answers.lesson != lesson.title)
        return fail("answers the lesson " + inQuotes(answers.lesson) + ", not " + inQuotes(lesson.title));
    const Json list = json.value("answers", Json());
    if (!list.is_array())
        return fail("answers: expected a list in [ ]");
    for (const Json& item : list) {
        const double step = item.is_object() ? numberFromJson(item.value("step", Json())).value_or(0) : 0;
        if (!(step >= 1 && step <= double(lesson.steps.size())))
            return fail(QString("answers: each needs a step from 1 to %1").arg(lesson.steps.size()));
        const auto answer = answerFromJson(item);
        if (!answer)
            return fail(QString("step %1").arg(step), answer);
        answers.bySteps[int(step)] = *answer;
    }
    return answers;
}

constexpr std::array<std::pair<const char*, ShaderText ProgramSettings::*>, 3> answeredStages{
    {{"vertex", &ProgramSettings::vertex},
     {"fragment", &ProgramSettings::fragment},
     {"effect", &ProgramSettings::effect}}};

/// Nothing if the student has left the task's program as it was.
std::optional<ProgramSettings> programAnswering(const ProgramSettings& start, ProgramSettings program) {
    program.enabled = start.enabled;
    if (program == start)
        return std::nullopt;
    program.enabled = true;
    for (const auto& [key, stage] : answeredStages)
        (program.*stage).file = {};
    return program;
}

/// An answer's text has no file, and so can include none.
ProgramSettings withAnsweredProgram(const ProgramSettings& start, ProgramSettings answered) {
    const bool hasStages = !answered.vertex.source.isEmpty() || !answered.fragment.source.isEmpty();
    for (const auto& [key, stage] : answeredStages) {
        ShaderText& text = answered.*stage;
        text.file = {};
        if (text.isEmpty() && !(hasStages && stage == &ProgramSettings::effect))
            text = start.*stage;
    }
    answered.enabled = true;
    answered.bindings.insert(start.bindings.begin(), start.bindings.end());
    answered.uniforms.insert(start.uniforms.begin(), start.uniforms.end());
    return answered;
}

/// A built-in model as a program can draw it, which has no encoding, tone map, environment or shadows.
Scene withinAProgramsReach(const Scene& scene) {
    Scene plain = scene;
    const Variation comparable = programVariations(scene).back();
    for (const auto& [address, value] : comparable.changes)
        if (!address.key.startsWith("program."))
            setValue(plain, address, value);
    return plain;
}

} // namespace

bool asksForCode(const LessonStep& step) {
    return step.isTask() && step.panel == "shader";
}

bool asksForAShader(const LessonStep& step) {
    return asksForCode(step) && !asksForAProgram(step);
}

bool asksForAProgram(const LessonStep& step) {
    return asksForCode(step) && step.scene.program.isInUse();
}

Json jsonFromAnswer(const TaskAnswer& answer) {
    Json json{{"values", answer.values}};
    if (!answer.shader.isEmpty())
        json["shader"] = answer.shader;
    if (!answer.program)
        return json;
    json["program"] = Json::object();
    for (const auto& [key, stage] : answeredStages)
        if (const QString& text = (*answer.program.*stage).source; !text.isEmpty())
            json["program"][key] = text;
    if (!answer.program->technique.isEmpty())
        json["program"]["technique"] = answer.program->technique;
    putNamedProgramKeys(json, *answer.program);
    return json;
}

Result<TaskAnswer> answerFromJson(const Json& json) {
    TaskAnswer answer{json.value("values", Json::object()), textAt(json, "shader")};
    const Json program = json.value("program", Json());
    if (program.is_null())
        return answer;
    if (!program.is_object())
        return fail("program: expected an object in { }");
    ProgramSettings settings{.technique = textAt(program, "technique")};
    for (const auto& [key, stage] : answeredStages)
        (settings.*stage).source = textAt(program, key);
    for (const char* key : {"bindings", "uniforms"})
        if (const auto read =
                readNamedProgramKey(QString("program.") + key, program.value(key, Json::object()), settings);
            !read)
            return fail(read);
    answer.program = settings;
    return answer;
}

void setGoal(LessonStep& step, const Scene& solved) {
    step.goal = solved;
    step.goalResults.clear();
    if (asksForAProgram(step) && !solved.program.isInUse()) {
        step.goal = withinAProgramsReach(solved);
        step.scene = withinAProgramsReach(step.scene);
    }
    if (asksForCode(step))
        return;
    Scene goal = step.scene;
    const auto take = [&](const QString& path, const Value& from, const Value& to) {
        static const QRegularExpression notOfThePicture(
            R"(^(camera|shot|compare|plot|picture|inspect|animation|timeline)\b)");
        const auto* source = std::get_if<Source>(&to);
        if (from == to || !isSet(to) || !isControl(path) || path.contains(notOfThePicture) ||
            (source && !source->file.isEmpty()))
            return;
        if (const QString uniform = uniformNamedBy(path); uniform.isEmpty())
            setValue(goal, addressOf(goal, path), to);
        else
            goal.shader.uniforms[uniform] = to;
        if (!step.controls.contains(path))
            step.controls << path;
    };
    const auto takeControl = [&](const QString& path) {
        take(path, valueOfControl(step.scene, path), valueOfControl(solved, path));
    };
    for (const auto& field : sceneParameters())
        if (!field.isDerived)
            takeControl(field.key);
    for (size_t light = 0; light < std::min(goal.lights.size(), solved.lights.size()); ++light)
        for (const auto& field : lightParameters())
            takeControl(QString("lights.%1.").arg(light) + field.key);
    for (const auto& [name, value] : solved.shader.uniforms)
        takeControl("shader.uniforms." + name);
    for (const auto& [path, value] : changedProgramUniforms(step.scene, solved)) {
        goal.program.uniforms[programUniformNamedBy(path)] = value;
        if (!step.controls.contains(path))
            step.controls << path;
    }
    std::map<QString, MaterialEdits> materials = solved.model().materials;
    materials[QString()] = solved.model().material;
    for (const auto& [name, edits] : materials)
        for (const auto& [key, value] : edits)
            take("material." + key, ownValue(step.scene, {Scope::Material, key, {}, name}), value);
    step.goal = goal;
}

Compare comparisonWithGoal(const LessonStep& step, const Scene& shown) {
    Scene goal = step.goal.value_or(step.scene);
    goal.compare = {};
    goal.display.background = shown.display.background;
    goal.display.vignette = shown.display.vignette;
    return {.layout = CompareLayout::Grid, .gain = 3, .variations = {{"Goal", {}, {goal}}, {"Yours"}}};
}

std::optional<TaskAnswer> answerIn(const LessonStep& step, const Scene& scene) {
    TaskAnswer answer;
    for (const QString& path : step.controls)
        if (const Value value = valueOfControl(scene, path); isSet(value) && value != valueOfControl(step.scene, path))
            answer.values[path.toStdString()] = jsonFromValue({}, value, {});
    for (const auto& [path, value] : changedProgramUniforms(step.scene, scene))
        if (step.controls.contains(path))
            answer.values[path.toStdString()] = jsonFromUniformValue(value);
    if (asksForAShader(step) && scene.shader.source != step.scene.shader.source)
        answer.shader = scene.shader.source;
    if (asksForAProgram(step))
        answer.program = programAnswering(step.scene.program, scene.program);
    return answer == TaskAnswer() ? std::nullopt : std::optional(answer);
}

Result<Scene> withAnswer(const LessonStep& step, const TaskAnswer& answer) {
    if (!answer.values.is_object())
        return fail("values: expected an object in { }");
    Result<Scene> scene = step.scene;
    if (asksForAProgram(step) && answer.program)
        scene->program = withAnsweredProgram(step.scene.program, *answer.program);
    for (const auto& [key, value] : answer.values.items()) {
        const QString path = QString::fromStdString(key);
        if (!step.controls.contains(path))
            return fail(inQuotes(path) + " is not one of the task's controls");
        // An object could hold further keys. A source's one is the only kind that a control gives.
        if (value.is_object() && (value.size() != 1 || !value.contains("builtin")))
            return fail(path + ": an answer may name no file");
        scene = applyAssignment(*scene, path + '=' + QString::fromStdString(value.dump()));
        if (!scene)
            return scene;
        if (const Value set = valueOfControl(*scene, path);
            std::holds_alternative<Source>(set) && !std::get<Source>(set).file.isEmpty())
            return fail(path + ": an answer may name no file");
        if (path.startsWith("material.")) // As in the window, it wins over what single materials have.
            setValue(*scene, addressOf(*scene, path), valueOfControl(*scene, path));
    }
    if (asksForAShader(step) && !answer.shader.isEmpty()) {
        scene->shader.source = answer.shader;
        scene->shader.file = {};
        scene->shading.reflection = "custom";
    }
    return scene;
}

bool isAnswersFile(const QString& path) {
    return suffixOf(path) == "lbanswers";
}

Result<Answers> readAnswers(const QString& path, const Lesson& lesson) {
    return readJsonFile(path).and_then([&](const Json& json) {
        auto answers = answersFromJson(json, lesson);
        return answers ? answers : fail(path, answers);
    });
}

Result<Answers> parseAnswers(const QByteArray& bytes, const Lesson& lesson) {
    return parseJson(bytes).and_then([&](const Json& json) { return answersFromJson(json, lesson); });
}

QByteArray answersFileBytes(const Answers& answers) {
    Json json{{"lightbench", formatVersion},
              {"lesson", answers.lesson},
              {"student", answers.student},
              {"answers", Json::array()}};
    for (const auto& [step, answer] : answers.bySteps) {
        Json& item = json["answers"].emplace_back(Json{{"step", step}});
        item.update(jsonFromAnswer(answer));
    }
    return formatJson(json);
}

Result<> saveAnswers(const Answers& answers, const QString& path) {
    return writeFile(path, answersFileBytes(answers));
}

QString shippedHomework() {
    return builtinLessons().filter("homework").value(0);
}

} // namespace lb
