#include "viewport/render_feedback.h"

namespace lb {

Result<> RenderFeedback::drawWithGoodShader(const Stage& stage, const std::function<Result<>(const Stage&)>& draw) {
    const auto blamesShader = [](const Result<>& drawn) {
        return !drawn && drawn.error().message.startsWith("custom model");
    };
    Result<> drawn = draw(stage);
    if (failedWith(drawn, needsCompiling)) // Nothing is known of it yet.
        return drawn;
    if (!blamesShader(drawn)) {
        m_brokenSource.reset();
        m_shaderError.clear();
        if (drawn && stage.scene.shading.reflection == "custom")
            m_goodSource = stage.customSource;
        return drawn;
    }

    m_brokenSource = stage.customSource;
    if (std::exchange(m_shaderError, drawn.error().message) != drawn.error().message)
        Q_EMIT shaderBroke(m_shaderError);
    if (drawn = draw(withLastGoodShader(stage)); !blamesShader(drawn))
        return drawn;
    m_goodSource.clear(); // Its loops ended in the scene as it was then.
    return draw(withLastGoodShader(stage));
}

Stage RenderFeedback::withLastGoodShader(Stage stage) const {
    for (Stage& variation : stage.variations)
        variation = withLastGoodShader(variation);
    if (stage.customSource == m_brokenSource)
        stage.customSource = m_goodSource;
    return stage;
}

Result<> RenderFeedback::annotate(Renderer& renderer, const Stage& stage, QSize frame, bool isDraft) {
    const auto annotations = Annotations::untraced(renderer, stage, frame, isDraft);
    if (failedWith(annotations, needsCompiling) || failedWith(annotations, needsTime))
        return fail(annotations);
    m_annotations = annotations.value_or(Annotations{stage});
    m_annotations.scale = annotationScale;
    QMetaObject::invokeMethod(this, &RenderFeedback::changed, Qt::QueuedConnection); // Not in the middle of painting.
    return annotations.map([](const Annotations&) {});
}

void RenderFeedback::addTraced(const ProbePaths& paths, std::optional<double> meanError) {
    if (m_annotations.isEmpty())
        return;
    m_annotations.paths = paths;
    m_annotations.meanError = meanError;
    QMetaObject::invokeMethod(this, &RenderFeedback::changed, Qt::QueuedConnection);
}

} // namespace lb
