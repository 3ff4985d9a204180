#include "analysis/task_marker.h"

#include "output/snapshot.h"

#include <QBuffer>

namespace lb {
namespace {

constexpr int markFigureSide = 200;
constexpr int markDifferenceGain = 3;

Result<MarkFigure> markFigureOf(const QString& caption, const std::vector<std::pair<QString, QImage>>& pictures) {
    MarkFigure figure{caption};
    for (const auto& [label, picture] : pictures) {
        QBuffer file;
        if (!file.open(QIODevice::WriteOnly) || !picture.save(&file, "jpeg", 90))
            return fail("a picture cannot be encoded as JPEG");
        figure.pictures.emplace_back(label, file.data());
    }
    return figure;
}

/// Both have 8 bits a channel.
QImage amplifiedDifference(QImage first, const QImage& second) {
    uchar* levels = first.bits();
    for (qsizetype index = 0; index < first.sizeInBytes(); ++index)
        if (index % 4 != 3)
            levels[index] =
                uchar(std::min(markDifferenceGain * std::abs(levels[index] - second.constBits()[index]), 255));
    return first;
}

} // namespace

Result<Mark> TaskMarker::mark(const DrawingTools& tools, const TaskAnswer& answer, bool withFigures) {
    return m_scorer.score(tools, answer).and_then([&](const TaskScore& score) -> Result<Mark> {
        Mark mark{score.percent, {}, score.remarks};
        if (!withFigures)
            return mark;
        if (score.behaviour && m_figures.contains(*score.behaviour)) {
            mark.figures = m_figures[*score.behaviour];
            return mark;
        }
        const auto figures = figuresOf(tools, answer, score);
        if (failedWith(figures, ErrorKind::ContextLost))
            return fail(figures);
        // The score does not depend on whether pictures were asked for.
        mark.figures =
            figures ? *figures : std::vector<MarkFigure>{{"There is no picture: " + figures.error().message}};
        if (score.behaviour)
            m_figures[*score.behaviour] = mark.figures;
        return mark;
    });
}

Result<std::vector<MarkFigure>> TaskMarker::figuresOf(const DrawingTools& tools, const TaskAnswer& answer,
                                                      const TaskScore& score) {
    if (m_goal.isNull()) {
        const auto goal = pictureOf(tools, m_step.goal.value_or(m_step.scene));
        if (!goal)
            return fail(goal);
        m_goal = *goal;
    }
    const auto besideGoal = [&](const QImage& theirs) {
        return markFigureOf(
            "In the task's own scene. The difference is black where you are right.",
            {{"Goal", m_goal},
             {"Yours", theirs},
             {QString("Difference × %1").arg(markDifferenceGain), amplifiedDifference(theirs, m_goal)}});
    };
    const auto first = score.percent == 100 ? markFigureOf("Your answer draws this picture.", {{"Goal", m_goal}})
                                            : withAnswer(m_step, answer)
                                                  .and_then([&](const Scene& scene) { return pictureOf(tools, scene); })
                                                  .and_then(besideGoal);
    if (!first)
        return fail(first);
    std::vector figures{*first};
    for (const Finding& mistake : score.mistakes) {
        const auto figure = figureOfMistake(tools, mistake);
        if (!figure)
            return fail(figure);
        figures.push_back(*figure);
    }
    return figures;
}

Result<MarkFigure> TaskMarker::figureOfMistake(const DrawingTools& tools, const Finding& mistake) {
    if (!m_teachingSteps)
        m_teachingSteps = stepsThatTeachMistakes();
    const QString lesson = m_teachingSteps->contains(mistake.id)
                               ? " The course explains it in step " + m_teachingSteps->at(mistake.id).title + '.'
                               : QString();
    return drawEvidence(tools.renderer, tools.loader, mistake.evidence, markFigureSide, tools.progress)
        .and_then([&](const EvidencePictures& drawn) {
            return markFigureOf(mistake.label + ", where it shows best. " + drawn.probe + lesson,
                                {{mistake.evidence.rightLabel, drawn.right},
                                 {"Yours", drawn.theirs},
                                 {"Difference", drawn.difference}});
        });
}

Result<QImage> TaskMarker::pictureOf(const DrawingTools& tools, Scene scene) const {
    scene.camera = m_step.scene.camera;
    scene.compare = {};
    scene.inspect.probe = false;
    scene.display.background = m_step.scene.display.background;
    return tools.load(scene).and_then([&](const Stage& stage) {
        return renderSnapshot(tools.renderer, stage, {{markFigureSide, markFigureSide}, scene.isTraced() ? 16 : 2},
                              tools.progress);
    });
}

} // namespace lb
