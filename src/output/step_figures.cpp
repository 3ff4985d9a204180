#include "output/step_figures.h"

#include "glsl/shader_source.h"
#include "output/paper.h"
#include "output/plot.h"
#include "output/probe_text.h"
#include "output/snapshot.h"
#include "teaching/homework.h"

#include <QPainter>

namespace lb {
namespace {

QImage plotPicture(const Plot& plot, QSize size) {
    QImage picture(size, QImage::Format_RGB32);
    picture.fill(Qt::white);
    QPainter painter(&picture);
    QFont font(QStringList{"Inter", "sans-serif"});
    font.setPixelSize(26);
    painter.setFont(font);
    plot.paint(painter, picture.rect(), Qt::black);
    return picture;
}

bool hasPlot(const Stage& stage, const LessonStep& step) {
    return step.panel == "plot" && !stage.materials.empty();
}

QSize sizeOfFigure(const Stage& stage, const LessonStep& step) {
    return {hasPlot(stage, step) ? 700 : 1200, 540};
}

/// Of more than two pictures, only the first one's numbers fit a page.
QString equationsOf(Annotations marks, const LessonStep& step) {
    if (marks.probes.size() > 2)
        marks.probes.resize(1);
    return typesetProbes(marks, step.isTask() ? EquationLength::Results : EquationLength::Brief);
}

QString codeOf(const Stage& stage, const LessonStep& step) {
    if (step.panel == "vertex")
        return vertexShaderOf(stage.scene.shading.perVertex).trimmed();
    if (step.panel != "shader" || stage.materials.empty())
        return {};
    if (!stage.program)
        return stage.sourceOf(stage.scene.reflectionOf(stage.materials[0])).trimmed();
    QStringList files;
    for (const SourceFile& file : stage.program->sources)
        files << file.text.trimmed();
    return files.join("\n\n");
}

Result<StepFigures> figuresOf(Renderer& renderer, const Stage& stage, const LessonStep& step, Progress& progress) {
    constexpr int mostSamples = 64; // A traced step would otherwise take minutes.
    const QSize size = sizeOfFigure(stage, step);
    const auto picture =
        renderSnapshot(renderer, stage, {size, std::min(stage.scene.samples(), mostSamples)}, progress);
    if (!picture)
        return fail(picture);
    const auto marks = Annotations::of(renderer, stage, size);
    if (!marks)
        return fail(marks);

    StepFigures figures{*picture};
    const Probe probe = marks->probes.empty() ? Probe() : marks->probes.front();
    const Scene& probed = stage.variations.empty() ? stage.scene : stage.variations.front().scene;
    if (step.panel == "probe")
        figures.equation = equationsOf(*marks, step);
    figures.code = codeOf(stage, step);
    if (!hasPlot(stage, step))
        return figures;
    return Plot::of(renderer, stage, stage.materials[0]).map([&](Plot plot) {
        plot.markAt(probe, probed);
        figures.plot = plotPicture(plot, size);
        return figures;
    });
}

/// With its light maps, which the probe reads as the picture does.
Result<Stage> stageOfFigure(Renderer& renderer, StageLoader& loader, const LessonStep& step, Scene scene,
                            Progress& progress) {
    if (step.isTask()) {
        scene.compare = comparisonWithGoal(step, scene);
        scene.compare.variations[1].label = "Start";
    }
    const Stage stage = loader.load(scene, progress);
    return stage.errors.empty() ? renderer.baked(stage, progress) : fail(stage.errors.front().message);
}

/// White gives way to a grey where the model would not stand out against it.
Result<Stage> readableOnPaper(Renderer& renderer, StageLoader& loader, const LessonStep& step, Progress& progress) {
    return stageOfFigure(renderer, loader, step, step.scene, progress)
        .and_then([&](const Stage& stage) -> Result<Stage> {
            if (step.scene.display.background != Color(1))
                return stage;
            return backgroundForPaper(renderer, stage, sizeOfFigure(stage, step), progress).and_then([&](Color grey) {
                return stageOfFigure(renderer, loader, step, onPaper(step.scene, grey.r), progress);
            });
        });
}

} // namespace

Result<StepFigures> figuresOfStep(Renderer& renderer, StageLoader& loader, const Lesson& lesson, size_t index,
                                  Progress& progress) {
    const LessonStep& step = lesson.steps[index];
    progress.partName = "step";
    progress.part(index, lesson.steps.size());
    auto figures = readableOnPaper(renderer, loader, step, progress).and_then([&](const Stage& stage) {
        return figuresOf(renderer, stage, step, progress);
    });
    return figures ? figures : fail(QString("step %1").arg(index + 1), figures);
}

Scene onPaper(Scene scene, double brightness) {
    scene.display.background = Color(brightness);
    scene.display.vignette = 0;
    for (Variation& variation : scene.compare.variations)
        for (Scene& pinned : variation.pinned)
            pinned = onPaper(pinned, brightness);
    return scene;
}

} // namespace lb
