#pragma once

#include "base/progress.h"
#include "teaching/lesson.h"

// Writes web pages that draw with the program's own shaders: see docs/publishing.md. Each function returns sentences
// that tell what is not live on its pages, and needs the renderer's context to be current.

namespace lb {

class Renderer;
class StageLoader;

/// It offers what `scene.page` names, and plays what moves.
Result<QStringList> publishScene(Renderer& renderer, StageLoader& loader, const Scene& scene, const QString& title,
                                 const QString& path, Progress& progress);

Result<QStringList> publishLesson(Renderer& renderer, StageLoader& loader, const Lesson& lesson, const QString& path,
                                  Progress& progress);

struct CourseLesson {
    Lesson lesson;
    QString name; ///< Of its page's file, without the extension.
};

/// A page for each lesson, and index.html. Nothing is replaced unless all of them can be written.
Result<QStringList> publishCourse(Renderer& renderer, StageLoader& loader, const QString& title,
                                  const std::vector<CourseLesson>& lessons, const QString& folder, Progress& progress);

/// The lessons in a folder in the order of their names, or without one, those that come with Lightbench.
Result<std::vector<CourseLesson>> readCourse(const QString& folder, QStringList& warnings);

constexpr const char* shippedCourseTitle = "Lighting in computer graphics";

} // namespace lb
