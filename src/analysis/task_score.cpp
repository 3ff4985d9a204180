#include "analysis/task_score.h"

#include "analysis/brdf_error.h"
#include "output/snapshot.h"

namespace lb {
namespace {

Result<std::vector<double>> levelsOfPicture(Renderer& renderer, const Stage& stage, Progress& progress) {
    return renderSnapshot(renderer, stage, {{160, 160}, stage.scene.isTraced() ? 16 : 4}, progress)
        .map([](const QImage& picture) {
            return std::vector<double>(picture.constBits(), picture.constBits() + picture.sizeInBytes());
        });
}

/// Other materials than the one on show, so that only the equation passes, and not its numbers typed in.
Result<std::vector<double>> valuesOfModel(Renderer& renderer, const Stage& stage) {
    const Material shown = stage.materials.empty() ? Material() : stage.materials.front();
    std::vector<double> values;
    for (const Material& material : {shown,
                                     Material{.diffuse = {0.1, 0.5, 0.8},
                                     .specular = {0.7, 0.4, 0.1},
                                     .shininess = 6,
                                     .roughness = 0.75,
                                     .metallic = 0.2},
                                     Material{.diffuse = {0.6, 0.2, 0.05},
                                     .specular = {0.05, 0.2, 0.5},
                                     .shininess = 90,
                                     .roughness = 0.3,
                                     .metallic = 0.9}}) {
        const auto colors =
            renderer.reflectedColors(stage, material, stage.scene.reflectionOf(shown), comparedDirections());
        if (!colors)
            return fail(colors);
        std::ranges::copy(compressed(*colors), std::back_inserter(values));
    }
    return values;
}

} // namespace

Result<int> scoreOfAnswer(Renderer& renderer, StageLoader& loader, const LessonStep& step, const TaskAnswer& answer,
                          Progress& progress) {
    const auto valuesOf = [&](Scene scene) -> Result<std::vector<double>> {
        scene.camera = step.scene.camera;
        scene.compare = {};
        scene.inspect.probe = false;
        scene.display.background = step.scene.display.background;
        const Stage stage = loader.load(scene, progress);
        if (!stage.errors.empty())
            return fail(stage.errors.front().message);
        return asksForAShader(step) ? valuesOfModel(renderer, stage) : levelsOfPicture(renderer, stage, progress);
    };
    const auto answered = withAnswer(step, answer).and_then(valuesOf);
    if (!answered)
        return fail(answered);
    const auto goal = valuesOf(step.goal.value_or(step.scene));
    if (!goal)
        return fail("the task's goal", goal);
    // A shader to be mended may start broken, and then counts as black.
    const std::vector<double> start = valuesOf(step.scene).value_or(std::vector(goal->size(), 0.0));

    const double forgiven = asksForAShader(step) ? 0.005 : 0.05;
    const double left = relativeError(*answered, *goal) / std::max(relativeError(start, *goal), 1e-9);
    return int(100 * std::clamp((1 - left) / (1 - forgiven), 0.0, 1.0));
}

} // namespace lb
