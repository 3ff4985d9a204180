#include "teaching/lesson.h"

#include "base/file_writing.h"
#include "base/files.h"
#include "base/text.h"
#include "scene/parameters.h"
#include "storage/scene_reader.h"
#include "storage/scene_writer.h"
#include "storage/value_json.h"
#include "teaching/comparisons.h"
#include "teaching/lesson_pack.h"

#include <QCollator>
#include <QDir>
#include <QUrl>

namespace lb {
namespace {

constexpr size_t maxSteps = 500;

Result<> readTaskKeys(const Json& json, LessonStep& step) {
    const Json hints = json.value("hints", Json::array());
    if (!hints.is_array() || !std::all_of(hints.begin(), hints.end(), std::mem_fn(&Json::is_string)))
        return fail("hints: expected a list of texts in [ ]");
    for (const Json& hint : hints)
        step.hints << textOf(hint);
    step.weight = numberFromJson(json.value("weight", Json(1))).value_or(-1);
    if (!(step.weight >= 0 && step.weight <= mostTaskWeight))
        return fail(QString("weight: expected a number from 0 to %1").arg(mostTaskWeight));
    step.goalResults = QByteArray::fromBase64(textAt(json, "goalResults").toLatin1());
    return {};
}

Result<LessonStep> stepFromJson(const Json& json, const Scene& base, const QString& folder, QStringList& warnings) {
    if (!json.is_object())
        return fail("expected an object in { }");
    warnOfUnknownKeys(json,
                      {"title", "text", "preset", "controls", "panel", "question", "answer", "notes", "goal",
                       "needsItsShape", "hints", "weight", "goalResults"},
                      "steps", warnings);
    const auto read = applyJson(base, json.value("preset", Json::object()), folder);
    if (!read)
        return fail("preset", read);
    warnings << read->warnings;
    LessonStep step{
        textAt(json, "title"),    textAt(json, "text"),   read->scene,          {}, textAt(json, "panel").toLower(),
        textAt(json, "question"), textAt(json, "answer"), textAt(json, "notes")};
    if (!QStringList{"", "probe", "plot", "shader", "vertex"}.contains(step.panel))
        return fail("panel: expected probe, plot, shader or vertex, found " + inQuotes(step.panel));
    step.needsItsShape = json.value("needsItsShape", Json()) == true;
    if (const auto task = readTaskKeys(json, step); !task)
        return fail(task);
    if (json.contains("goal")) {
        const auto goal = applyJson(base, json["goal"], folder);
        if (!goal)
            return fail("goal", goal);
        warnings << goal->warnings;
        step.goal = goal->scene;
    }
    for (const Json& control : json.value("controls", Json::array())) {
        if (!isControl(textOf(control)))
            return fail("controls: there is no control for " + inQuotes(textOf(control)));
        step.controls << textOf(control);
    }
    return step;
}

QStringList picturesNamedIn(const Lesson& lesson) {
    QStringList names;
    for (const LessonStep& step : lesson.steps)
        for (const QString& text : QStringList{step.text, step.question, step.answer, step.notes} + step.hints)
            for (const QRegularExpressionMatch& match : pictureInMarkdown().globalMatch(text))
                names << match.captured("name");
    names.removeDuplicates();
    return names;
}

/// From the lesson's own file, or else from its folder, and from nowhere else.
void addPictures(Lesson& lesson, const Json& carried, const QString& folder, QStringList& warnings) {
    const QString home = QFileInfo(folder).canonicalFilePath() + '/';
    for (const QString& name : picturesNamedIn(lesson)) {
        Result<QByteArray> bytes = QByteArray::fromBase64(
            carried.is_object() ? textAt(carried, name.toUtf8().constData()).toLatin1() : QByteArray());
        if (const QString file = QFileInfo(QDir(folder), QUrl::fromPercentEncoding(name.toUtf8())).canonicalFilePath();
            bytes->isEmpty())
            bytes = file.startsWith(home) ? readFile(file, mostPictureBytes) : fail("it is not in the lesson's folder");
        if (bytes && lesson.hasRoomFor(bytes->size()))
            lesson.pictures[name] = *bytes;
        else
            warnings << "the picture " + inQuotes(name) + " is left out: " +
                            (bytes ? "the lesson's pictures are too large together" : bytes.error().message);
    }
}

/// Its includes are kept inside the pack by the translator, which goes by where the including file lies.
Result<Lesson> withShadersInside(Lesson lesson, const QString& folder) {
    std::vector<Scene> scenes;
    for (const LessonStep& step : lesson.steps)
        for (const Scene& scene : {step.scene, step.goal.value_or(step.scene)}) {
            scenes.push_back(scene);
            for (const Variation& variation : scene.compare.variations)
                scenes.push_back(varied(scene, variation));
        }
    for (const Scene& scene : scenes)
        for (const QString& path : pathsIn({.program = scene.program}))
            if (!path.startsWith(folder + '/'))
                return fail("names the shader " + inQuotes(fileNameOf(path)) + ", which lies outside it");
    return lesson;
}

/// None if it cannot be read. Whoever reads it next tells why.
QStringList filesNamedInLesson(const QString& path) {
    QStringList warnings;
    const auto lesson = readLesson(path, warnings);
    if (!lesson)
        return {};
    QStringList files = lesson->paths();
    for (const QString& name : picturesNamedIn(*lesson))
        if (!lesson->pictures.contains(name))
            files << QDir::cleanPath(folderOf(path) + '/' + QUrl::fromPercentEncoding(name.toUtf8()));
    return files;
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

const QRegularExpression& pictureInMarkdown() {
    static const QRegularExpression picture(R"(!\[(?<about>[^\]\n]*)\]\(<?(?<name>[^)<>\n]+)>?\))");
    return picture;
}

bool Lesson::hasRoomFor(qsizetype bytes) const {
    for (const auto& [name, picture] : pictures)
        bytes += picture.size();
    return bytes <= mostPictureBytes;
}

bool Lesson::hasTasks() const {
    return std::ranges::any_of(steps, &LessonStep::isTask);
}

QStringList Lesson::paths() const {
    QStringList all;
    for (const LessonStep& step : steps)
        all << pathsIn(step.scene) << (step.goal ? pathsIn(*step.goal) : QStringList());
    all.removeDuplicates();
    return all;
}

QStringList lessonNamesIn(const QString& folder) {
    QStringList names = QDir(folder).entryList({"*.lblesson", "*.lbpack"}, QDir::Files);
    QCollator byNumbers(QLocale::English);
    byNumbers.setNumericMode(true);
    std::ranges::sort(names, byNumbers);
    return names;
}

QString lessonAfter(const QString& path) {
    const QDir folder(QFileInfo(path).path());
    const QStringList names = lessonNamesIn(folder.path());
    const qsizetype place = names.indexOf(fileNameOf(path));
    return place >= 0 && place + 1 < names.size() ? folder.filePath(names[place + 1]) : QString();
}

QString uniformNamedBy(const QString& path) {
    return path.startsWith("shader.uniforms.") ? path.section('.', 2) : QString();
}

QString programUniformNamedBy(const QString& path) {
    return path.startsWith("program.uniforms.") ? path.section('.', 2) : QString();
}

bool isControl(const QString& path) {
    if (path.startsWith("program.")) // Its files are no values to try.
        return path == "program.enabled" || !programUniformNamedBy(path).isEmpty();
    if (!uniformNamedBy(path).isEmpty())
        return true;
    const Parameter* parameter = parameterAt(path);
    return parameter && !path.startsWith("props.") && !path.startsWith("cameras.") && !path.startsWith("materials.") &&
           parameter->kind != Kind::Text && parameter->kind != Kind::Names && parameter->kind != Kind::Folders;
}

bool isLessonFile(const QString& path) {
    return suffixOf(path) == "lblesson" || isLessonPack(path);
}

Result<Lesson> lessonFromJson(const Json& json, const QString& folder, QStringList& warnings) {
    if (auto known = checkVersion(json); !known)
        return fail(known);
    warnOfUnknownKeys(json, {"lightbench", "title", "scene", "steps", "pictures"}, {}, warnings);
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
    addPictures(lesson, json.value("pictures", Json()), folder, warnings);
    return lesson;
}

Result<Lesson> readLesson(const QString& path, QStringList& warnings, const Progress& progress) {
    const auto file = isLessonPack(path) ? unpackedMainFile(path, packedLessonName + QString(".lblesson"),
                                                            filesNamedInLesson, progress)
                                         : path;
    if (!file)
        return fail(file);
    return readJsonFile(*file, &warnings).and_then([&](const Json& json) -> Result<Lesson> {
        QStringList found;
        auto lesson = lessonFromJson(json, folderOf(*file), found);
        if (lesson && isLessonPack(path))
            lesson = withShadersInside(*lesson, folderOf(*file));
        for (const QString& warning : found)
            warnings << path + ": " + warning;
        return lesson ? lesson : fail(path, lesson);
    });
}

QByteArray lessonFileBytes(const Lesson& lesson, const QString& folder) {
    Json json{{"lightbench", formatVersion}, {"title", lesson.title}, {"steps", Json::array()}};
    for (const LessonStep& step : lesson.steps) {
        Json item{{"title", step.title},
                  {"text", step.text},
                  {"controls", std::vector(step.controls.begin(), step.controls.end())}};
        for (const auto& [key, text] : {std::pair("panel", step.panel),
                                        {"question", step.question},
                                        {"answer", step.answer},
                                        {"notes", step.notes}})
            if (!text.isEmpty())
                item[key] = text;
        if (step.needsItsShape)
            item["needsItsShape"] = true;
        if (!step.hints.isEmpty())
            item["hints"] = std::vector(step.hints.begin(), step.hints.end());
        if (step.weight != 1)
            item["weight"] = step.weight;
        item["preset"] = jsonFromScene(step.scene, folder);
        if (step.goal)
            item["goal"] = jsonFromScene(*step.goal, folder);
        if (step.isTask() && step.hidesItsSolution())
            item["goalResults"] = step.goalResults.toBase64().toStdString();
        json["steps"].push_back(item);
    }
    for (const QString& name : picturesNamedIn(lesson))
        if (const auto picture = lesson.pictures.find(name); picture != lesson.pictures.end())
            json["pictures"][name.toStdString()] = picture->second.toBase64().toStdString();
    return formatJson(json);
}

Result<> saveLesson(const Lesson& lesson, const QString& path) {
    return checkNotAnInput(path, lesson.paths()).and_then([&] {
        return writeFile(path, lessonFileBytes(lesson, folderOf(path)));
    });
}

QStringList builtinLessons() {
    QStringList paths;
    for (const QFileInfo& file : QDir(":/resources/lessons").entryInfoList(QDir::Files, QDir::Name))
        paths << file.filePath();
    return paths;
}

} // namespace lb
