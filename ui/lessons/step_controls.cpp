#include "lessons/step_controls.h"

#include "editors/parameter_row.h"
#include "editors/program_controls.h"
#include "editors/uniform_rows.h"
#include "panels/inspect_panel.h"
#include "scene/parameters.h"
#include "timeline/timeline_bar.h"
#include "viewport/frame_readout.h"
#include "viewport/viewport.h"

#include <QVBoxLayout>

namespace lb {
namespace {

QWidget* rowOfControl(Document& document, const Scene& scene, const QString& path) {
    if (path == "animation.time")
        return makePlayBar(document);
    if (path == "timeline.time")
        return new TransportBar(document);
    if (const QString uniform = uniformNamedBy(path); !uniform.isEmpty())
        return new UniformRows(document, uniform, scene.shader.uniforms);
    if (const QString uniform = programUniformNamedBy(path); !uniform.isEmpty())
        return new ProgramControls(document, uniform, scene.program.uniforms);
    const Address address = addressOf(scene, path);
    auto* row = new ParameterRow(document, address.scope, address.key);
    row->pinToLight(address.light);
    row->resetTo(ownValue(scene, address));
    if (const Light* light = scene.lights.find(address.light);
        light && address.scope == Scope::Light && address.key == "color")
        row->setLabel(displayName(*light, int(scene.lights.placeOf(address.light))));
    return row;
}

} // namespace

QWidget* makeStepControls(Document& document, Viewport& viewport, const LessonStep& step) {
    auto* controls = new QWidget;
    auto* column = new QVBoxLayout(controls);
    column->setContentsMargins({});
    if (step.scene.shading.pipeline != Pipeline::Auto || step.scene.isTraced() ||
        step.controls.contains("shading.transport"))
        column->addWidget(makeFrameReadout(viewport), 0, Qt::AlignRight);
    for (const QString& path : step.controls)
        column->addWidget(rowOfControl(document, step.scene, path));
    for (ParameterRow* row : controls->findChildren<ParameterRow*>())
        row->refresh();
    return controls;
}

} // namespace lb
