#include "teaching/lesson.h"

#include "base/files.h"
#include "base/text.h"
#include "storage/scene_reader.h"
#include "storage/scene_writer.h"

#include <QDir>

namespace lb {
namespace {

constexpr size_t maxSteps = 500;

Result<LessonStep> stepFromJson(const Json& json, const Scene& base, const QString& folder, QStringList& warnings) {
    if (!json.is_object())
        return fail("expected an object in { }");
    warnOfUnknownKeys(json, {"title", "text", "preset", "controls", "panel"}, "steps", warnings);
    const auto read = applyJson(base, json.value("preset", Json::object()), folder);
    if (!read)
        return fail("preset", read);
    warnings << read->warnings;
    LessonStep step{textAt(json, "title"), textAt(json, "text"), read->scene, {}, textAt(json, "panel").toLower()};
    if (!QStringList{"", "probe", "plot"}.contains(step.panel))
        return fail("panel: expected probe or plot, found " + inQuotes(step.panel));
    for (const Json& control : json.value("controls", Json::array())) {
        if (!isControl(textOf(control)))
            return fail("controls: there is no control for " + inQuotes(textOf(control)));
        step.controls << textOf(control);
    }
    return step;
}

Result<Lesson> lessonFromJson(const Json& json, const QString& folder, QStringList& warnings) {
    if (auto known = checkVersion(json); !known)
        return fail(known);
    warnOfUnknownKeys(json, {"lightbench", "title", "scene", "steps"}, {}, warnings);
    const Json steps = json.value("steps", Json());
    if (!steps.is_array() || steps.empty() || steps.size() > maxSteps)
        return fail(QString("steps: expected a list of 1 to %1 steps").arg(maxSteps));
    const auto base = applyJson({}, json.value("scene", Json::object()), folder);
    if (!base)
        return fail("scene", base);
    warnings << base->warnings;
    Lesson lesson{textAt(json, "title")};
    for (const Json& item : steps) {
        const auto step = stepFromJson(item, base->scene, folder, warnings);
        if (!step)
            return fail(QString("step %1").arg(lesson.steps.size() + 1), step);
        lesson.steps.push_back(*step);
    }
    return lesson;
}

} // namespace

void LessonStep::setScene(const Scene& changed) {
    QStringList kept;
    for (const QString& path : controls)
        if (const Address address = addressOf(scene, path);
            address.scope != Scope::Light || changed.lights.find(address.light))
            kept << pathOf(changed, address);
    controls = kept;
    scene = changed;
}

bool isControl(const QString& path) {
    const Parameter* parameter = parameterAt(path);
    return parameter && !path.startsWith("props.") && !path.startsWith("materials.") && parameter->kind != Kind::Text &&
           parameter->kind != Kind::Names && parameter->kind != Kind::Folders;
}

bool isLessonFile(const QString& path) {
    return suffixOf(path) == "lblesson";
}

Result<Lesson> readLesson(const QString& path, QStringList& warnings) {
    return readJsonFile(path, &warnings).and_then([&](const Json& json) -> Result<Lesson> {
        QStringList found;
        auto lesson = lessonFromJson(json, folderOf(path), found);
        for (const QString& warning : found)
            warnings << path + ": " + warning;
        return lesson ? lesson : fail(path, lesson);
    });
}

Result<> saveLesson(const Lesson& lesson, const QString& path) {
    Json json{{"lightbench", formatVersion}, {"title", lesson.title}, {"steps", Json::array()}};
    for (const LessonStep& step : lesson.steps) {
        Json item{{"title", step.title},
                  {"text", step.text},
                  {"controls", std::vector(step.controls.begin(), step.controls.end())}};
        if (!step.panel.isEmpty())
            item["panel"] = step.panel;
        item["preset"] = jsonFromScene(step.scene, folderOf(path));
        json["steps"].push_back(item);
    }
    return writeFile(path, formatJson(json));
}

QStringList builtinLessons() {
    QStringList paths;
    for (const QFileInfo& file : QDir(":/resources/lessons").entryInfoList(QDir::Files, QDir::Name))
        paths << file.filePath();
    return paths;
}

} // namespace lb
