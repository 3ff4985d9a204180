#pragma once

#include "publish/frame/frame_tools.h"
#include "render/renderer.h"
#include "stage/stage_loader.h"
#include "teaching/lesson.h"

#include <QImage>

namespace lb {

struct PublishingTools {
    Renderer& renderer;
    StageLoader& loader;
    FrameTools& frames;
    Progress& progress;
};

struct StillSettings {
    QSize size;
    int mostSamples = maxSamples; ///< Of traced light.
};

/// One step as a page has it. A scene's page has one.
struct PageStep {
    Json player;          ///< What the player reads. Null if the step is only its poster.
    QImage poster;        ///< It stands in until the first live picture, and wherever there is no WebGL.
    QImage goal;          ///< Of a task. It is only a picture, so that the page holds no solution.
    QString paths;        ///< Rich text: the probe's numbers in a still.
    QStringList warnings; ///< About its files. They name paths, so they are for the author and not for the page.
    QStringList notes;    ///< Sentences that tell what is not live, or is left out.
};

/// The reader may look through those of the scene's cameras that are named.
Result<PageStep> preparePageStep(const PublishingTools& tools, const LessonStep& step, const QStringList& cameras,
                                 const StillSettings& stills);

} // namespace lb
