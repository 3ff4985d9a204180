#include "viewport/inspector.h"

namespace lb {

Stage Inspector::drawable(Renderer& renderer, Stage stage) {
    if (std::exchange(m_checkedSource, stage.customSource) != stage.customSource) {
        const auto compiled = renderer.checkCustomModel(stage.customSource);
        m_shaderError = compiled ? QString() : compiled.error().message;
        if (compiled)
            m_goodSource = stage.customSource;
    }
    return withLastGoodModel(std::move(stage));
}

Stage Inspector::withLastGoodModel(Stage stage) const {
    for (Stage& variation : stage.variations)
        variation = withLastGoodModel(variation);
    if (stage.customSource == m_checkedSource)
        stage.customSource = m_goodSource;
    return stage;
}

void Inspector::annotate(Renderer& renderer, const Stage& stage, QSize frame) {
    m_annotations = Annotations::of(renderer, stage, frame).value_or(Annotations{stage});
    QMetaObject::invokeMethod(this, &Inspector::changed, Qt::QueuedConnection); // Not in the middle of painting.
}

} // namespace lb
