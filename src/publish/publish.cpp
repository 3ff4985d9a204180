#include "publish/publish.h"

#include "base/file_writing.h"
#include "base/files.h"
#include "base/text.h"
#include "publish/page_html.h"
#include "scene/cameras.h"

#include <QDir>

namespace lb {
namespace {

/// A lesson has many stills, and they would otherwise take minutes each.
const StillSettings stillsOfLessons{{720, 450}, 64};
const StillSettings stillsOfScenes{{1280, 800}};

struct FinishedPage {
    QByteArray html;
    QImage picture;
    QStringList notes;
};

Result<FinishedPage> makePage(Renderer& renderer, StageLoader& loader, const Lesson& lesson, const PageSetting& setting,
                              Progress& progress, const QStringList& cameras = {}) {
    FrameTools frames(progress);
    std::vector<PageStep> steps;
    QStringList notes;
    loader.markChangedFiles();
    for (const LessonStep& step : lesson.steps) {
        if (!setting.index) {
            progress.partName = setting.isScene ? nullptr : "step";
            progress.part(steps.size(), lesson.steps.size());
        }
        const QString place = QString("step %1").arg(steps.size() + 1);
        const auto page = preparePageStep({renderer, loader, frames, progress}, step, cameras,
                                          setting.isScene ? stillsOfScenes : stillsOfLessons);
        if (progress.cancelled || !page)
            return progress.cancelled ? failAsCancelled() : setting.isScene ? fail(page) : fail(place, page);
        for (const QString& note : setting.isScene ? page->notes : page->warnings + page->notes)
            notes << (setting.isScene ? note : place + ": " + note);
        steps.push_back(*page);
    }
    return FinishedPage{htmlOfPage(lesson, steps, frames.assets, setting), steps.front().poster, notes};
}

Result<QStringList> writeOnePage(const QString& path, const Lesson& lesson, const Progress& progress,
                                 const std::function<Result<FinishedPage>()>& make) {
    return checkWritable(path, lesson.paths()).and_then(make).and_then([&](const FinishedPage& page) {
        return writeFile(path, page.html, progress).map([&] { return page.notes; });
    });
}

} // namespace

Result<QStringList> publishScene(Renderer& renderer, StageLoader& loader, const Scene& scene, const QString& title,
                                 const QString& path, Progress& progress) {
    LessonStep step{.scene = scene, .controls = scene.page.controls};
    if (scene.hasTimeline() || scene.hasSimpleOrbit())
        step.controls.prepend(scene.hasTimeline() ? "timeline.time" : "animation.time");
    step.controls.removeDuplicates();
    QStringList cameras;
    QStringList missing;
    for (const QString& name : scene.page.cameras) {
        if (findCamera(scene, name))
            cameras << name;
        else
            missing << "The camera " + inQuotes(name) + " is left out, because the scene has none of that name.";
    }
    const Lesson lesson{title, {step}};
    return writeOnePage(path, lesson, progress,
                        [&] { return makePage(renderer, loader, lesson, {.isScene = true}, progress, cameras); })
        .map([&](const QStringList& notes) { return missing + notes; });
}

Result<QStringList> publishLesson(Renderer& renderer, StageLoader& loader, const Lesson& lesson, const QString& path,
                                  Progress& progress) {
    if (lesson.steps.empty())
        return fail("the lesson has no steps yet");
    return writeOnePage(path, lesson, progress, [&] { return makePage(renderer, loader, lesson, {}, progress); });
}

Result<QStringList> publishCourse(Renderer& renderer, StageLoader& loader, const QString& title,
                                  const std::vector<CourseLesson>& lessons, const QString& folder, Progress& progress) {
    const PageLink index{title, "index.html"};
    QStringList names{"index"};
    std::vector<IndexEntry> entries;
    for (const auto& [lesson, name] : lessons) {
        names << unusedName(safeFileName(name), names);
        IndexEntry& entry =
            entries.emplace_back(IndexEntry{{lesson.title.isEmpty() ? name : lesson.title, names.last() + ".html"}});
        for (const LessonStep& step : lesson.steps)
            entry.stepTitles << step.title;
    }
    FileBatch batch(progress);
    if (const auto made = batch.makeFolder(folder); !made)
        return fail(made);
    QStringList notes;
    progress.partName = "lesson";
    for (size_t place = 0; place < lessons.size(); ++place) {
        progress.part(place, lessons.size());
        const PageSetting setting{false, index,
                                  place + 1 < entries.size() ? std::optional(entries[place + 1].link) : std::nullopt};
        const auto added = makePage(renderer, loader, lessons[place].lesson, setting, progress)
                               .and_then([&](const FinishedPage& page) {
                                   entries[place].picture = page.picture;
                                   for (const QString& note : page.notes)
                                       notes << entries[place].link.file + ", " + note;
                                   return batch.add(QDir(folder).filePath(entries[place].link.file), page.html);
                               });
        if (!added)
            return fail(lessons[place].name, added);
        loader.trim(false);
    }
    return batch.add(QDir(folder).filePath(index.file), htmlOfIndex(title, entries))
        .and_then([&] { return batch.commit(); })
        .map([&] { return notes; });
}

Result<std::vector<CourseLesson>> readCourse(const QString& folder, QStringList& warnings) {
    const QDir home(folder.isEmpty() ? ":/resources/lessons" : folder);
    const QStringList names = lessonNamesIn(home.path());
    if (names.isEmpty())
        return fail(folder + ": holds no lessons");
    std::vector<CourseLesson> lessons;
    for (const QString& name : names) {
        const Result<Lesson> lesson = readLesson(home.filePath(name), warnings);
        if (!lesson)
            return fail(lesson);
        lessons.push_back({*lesson, QFileInfo(name).completeBaseName()});
    }
    return lessons;
}

} // namespace lb
