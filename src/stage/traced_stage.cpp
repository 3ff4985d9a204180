#include "stage/traced_stage.h"

namespace lb {
namespace {

Stage withoutWhatIsNotDrawn(Stage stage, const Stage* whole = nullptr) {
    Scene& scene = stage.scene;
    for (Stage& variation : stage.variations)
        variation = withoutWhatIsNotDrawn(variation, &stage);
    scene.display.samples = whole ? ownSamples(scene, *whole).value_or(0) : 0;
    scene.trace.samples = 0;
    const Inspect inspect = std::exchange(scene.inspect, {});
    scene.inspect.view = inspect.view;
    scene.inspect.wireframe = inspect.wireframe;
    scene.inspect.hairs = inspect.hairs;
    scene.inspect.markInvalid = inspect.markInvalid;
    if (scene.compare.holdsReference()) // Both colours at the probe are read as it is developed.
        std::tie(scene.inspect.probe, scene.inspect.probeAt, scene.inspect.probeFixed) =
            std::tie(inspect.probe, inspect.probeAt, inspect.probeFixed);
    if (stage.program)
        std::tie(scene.inspect.variable, scene.inspect.variableAs, scene.inspect.turn) =
            std::tie(inspect.variable, inspect.variableAs, inspect.turn);
    if (inspect.view != InspectView::Result || scene.trace.show == TracedLight::OneLight)
        scene.inspect.light = inspect.light;
    for (Light& light : scene.lights)
        light.name.clear();
    scene.compare.variations.clear();
    scene.cameras.clear();
    scene.camera.exposure = 0; // It is in the display's.
    scene.shot.clear();
    scene.shotLocked = false;
    scene.page = {};
    scene.mapExport = {};
    if (scene.display.plate.empty()) // That keeps to the frame.
        scene.picture = {};
    scene.plot = {};
    scene.animation = {}; // These two are in the pose.
    scene.timeline = {};
    scene.shader.source.clear(); // What counts is `customSource`, which may be the last that worked.
    stage.unposed = {};
    stage.errors.clear();
    stage.warnings.clear();
    return stage;
}

Stage withoutWhatIsDeveloped(Stage stage) {
    Scene& scene = stage.scene;
    if (measuresError(stage)) // Both pictures are then whole.
        scene.compare.wipe = 0;
    scene.compare.gain = 0;
    scene.inspect.probe = scene.inspect.probeFixed = false;
    scene.inspect.probeAt = {};
    scene.trace.denoise = false;
    scene.trace.denoiser = {};
    // Glass that shows the background holds it as the radiance that develops to its colour.
    if (!stage.variations.empty() || !stage.hasGlass || (scene.isTraced() && !scene.trace.backgroundInGlass))
        scene.display = {.encoding = scene.display.encoding, .samples = scene.display.samples};
    for (Stage& variation : stage.variations)
        variation = withoutWhatIsDeveloped(variation);
    return stage;
}

} // namespace

bool tracesAnything(const Stage& stage) {
    return stage.variations.empty() ? stage.scene.isTraced() : std::ranges::any_of(stage.variations, tracesAnything);
}

Stage inRealTime(Stage stage) {
    for (Stage& variation : stage.variations)
        variation = inRealTime(variation);
    if (stage.scene.shading.transport != Transport::Traced)
        return stage;
    stage.scene.shading.transport = stage.unposed.shading.transport = Transport::Direct;
    for (size_t place = 0; place < std::min(stage.scene.lights.size(), stage.unposed.lights.size()); ++place)
        stage.scene.lights[place].enabled = stage.unposed.lights[place].enabled;
    return stage;
}

bool measuresError(const Stage& stage) {
    return stage.variations.size() == 2 && stage.scene.compare.layout != CompareLayout::Grid &&
           stage.variations[0].scene.isTraced() != stage.variations[1].scene.isTraced();
}

std::optional<int> ownSamples(const Scene& cell, const Stage& whole) {
    const bool hasOwn = cell.isTraced() ? cell.trace.samples != whole.scene.trace.samples : tracesAnything(whole);
    return hasOwn ? std::optional(cell.samples()) : std::nullopt;
}

bool developAlike(const Stage& first, const Stage& second) {
    return withoutWhatIsNotDrawn(first) == withoutWhatIsNotDrawn(second);
}

bool sampleAlike(const Stage& first, const Stage& second) {
    return withoutWhatIsDeveloped(withoutWhatIsNotDrawn(first)) ==
           withoutWhatIsDeveloped(withoutWhatIsNotDrawn(second));
}

} // namespace lb
