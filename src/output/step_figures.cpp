#include "output/step_figures.h"

#include "glsl/shader_source.h"
#include "output/annotations.h"
#include "output/equation.h"
#include "output/plot.h"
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

/// One for each picture of a comparison, under its label. Of more than two only the first fits a page.
QString equationsOf(const Stage& stage, const Annotations& marks) {
    QString html;
    for (size_t cell = 0; cell < (marks.probes.size() > 2 ? 1 : marks.probes.size()); ++cell) {
        if (!marks.probes[cell].hit)
            continue;
        if (!stage.variations.empty())
            html += "<h3>" + stage.scene.compare.variations[cell].label.toHtmlEscaped() + "</h3>";
        const Scene& scene = stage.variations.empty() ? stage.scene : stage.variations[cell].scene;
        html += scene.isTraced() ? typesetPaths(marks.paths[cell], EquationLength::Brief)
                                 : typesetEquation(marks.probes[cell], scene, EquationLength::Brief);
    }
    return html;
}

Result<StepFigures> figuresOf(Renderer& renderer, const Stage& stage, const LessonStep& step, Progress& progress) {
    constexpr int mostSamples = 64; // A traced step would otherwise take minutes.
    if (!stage.errors.empty())
        return fail(stage.errors.front().message);
    const bool hasPlot = step.panel == "plot" && !stage.materials.empty();
    const QSize size(hasPlot ? 700 : 1200, 540);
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
        figures.equation = equationsOf(stage, *marks);
    if (step.panel == "shader" && !stage.materials.empty())
        figures.code = stage.sourceOf(stage.scene.reflectionOf(stage.materials[0])).trimmed();
    if (step.panel == "vertex")
        figures.code = vertexShaderOf(stage.scene.shading.perVertex).trimmed();
    if (!hasPlot)
        return figures;
    return Plot::of(renderer, stage, stage.materials[0]).map([&](Plot plot) {
        plot.markAt(probe, probed);
        figures.plot = plotPicture(plot, size);
        return figures;
    });
}

} // namespace

Result<StepFigures> figuresOfStep(Renderer& renderer, StageLoader& loader, const Lesson& lesson, size_t index,
                                  Progress& progress) {
    const LessonStep& step = lesson.steps[index];
    progress.partName = "step";
    progress.part(index, lesson.steps.size());
    Scene scene = step.scene;
    if (step.goal) {
        scene.compare = comparisonWithGoal(step, scene);
        scene.compare.variations[1].label = "Start";
    }
    auto figures = figuresOf(renderer, loader.load(scene, progress), step, progress);
    return figures ? figures : fail(QString("step %1").arg(index + 1), figures);
}

Scene onPaper(Scene scene, double brightness) {
    scene.display.background = Color(brightness);
    scene.display.vignette = 0;
    return scene;
}

} // namespace lb
