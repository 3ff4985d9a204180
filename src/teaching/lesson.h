#pragma once

#include "base/json_text.h"
#include "base/progress.h"
#include "scene/parameters.h"
#include <QRegularExpression>

namespace lb {

constexpr double mostTaskWeight = 1000;

struct LessonStep {
    QString title;
    QString text; ///< Markdown.
    Scene scene;
    QStringList controls;            ///< Keys as `--set` writes them.
    QString panel;                   ///< Shown with the picture: "probe", "plot", "shader", "vertex" or nothing.
    QString question, answer, notes; ///< Markdown too. The answer is hidden at first, and the notes are the speaker's.
    std::optional<Scene> goal;       ///< It makes the step a task: see homework.h.
    bool needsItsShape = false;      ///< Its point would be lost on another mesh.
    QStringList hints;               ///< Markdown. A student opens them one at a time.
    double weight = 1;               ///< Of a task in the total mark, from 0 to mostTaskWeight.
    /// Only in a copy for students: what an answer must draw. `goal` then shows just a picture of the solution.
    QByteArray goalResults;

    bool isTask() const { return goal.has_value(); }
    bool hidesItsSolution() const { return !goalResults.isEmpty(); }
    bool offersOwnMesh() const { return !needsItsShape && !goal; }

    /// The controls stay with their lights, or go with them.
    void setScene(const Scene& changed);

    bool operator==(const LessonStep&) const = default;
};

/// Picture files, by the names that the texts call them.
using LessonPictures = std::map<QString, QByteArray>;
/// Of all together, so that the lesson's file can still be read.
constexpr qsizetype mostPictureBytes = 9 << 20;

/// Its groups are `about` and `name`.
const QRegularExpression& pictureInMarkdown();

struct Lesson {
    QString title;
    std::vector<LessonStep> steps;
    LessonPictures pictures;

    /// Whether a further picture of this size would fit.
    bool hasRoomFor(qsizetype bytes) const;
    bool hasTasks() const;
    /// The files and folders that its scenes name.
    QStringList paths() const;

    bool operator==(const Lesson&) const = default;
};

/// A plain one, or one that is packed with its files.
bool isLessonFile(const QString& path);
/// Its paths are relative to the folder.
Result<Lesson> lessonFromJson(const Json& json, const QString& folder, QStringList& warnings);
Result<Lesson> readLesson(const QString& path, QStringList& warnings, const Progress& progress = {});
/// With its paths relative to the folder.
QByteArray lessonFileBytes(const Lesson& lesson, const QString& folder);
Result<> saveLesson(const Lesson& lesson, const QString& path);
/// The paths of the shipped lessons, in the order of the course.
QStringList builtinLessons();

/// The names of the lessons' files in a folder, with the numbers in them in order.
QStringList lessonNamesIn(const QString& folder);
/// The lesson that follows by name in the same folder; empty if there is none.
QString lessonAfter(const QString& path);

/// The name of the custom model's uniform that a key such as shader.uniforms.gain stands for; otherwise empty.
QString uniformNamedBy(const QString& path);
/// The same for "program.uniforms.NAME".
QString programUniformNamedBy(const QString& path);

/// Whether a key names a value that has a control.
bool isControl(const QString& path);

} // namespace lb
