#include "viewport/shader_fallback.h"

#include "scene/reflection_models.h"

namespace lb {

Result<> ShaderFallback::draw(const Stage& stage, const Draw& draw) {
    Result<bool> drawn = draw(stage);
    if (failedWith(drawn, ErrorKind::CustomShader)) {
        m_brokenSource = stage.customSource;
        m_error = drawn.error();
        drawn = draw(withLastGoodShader(stage));
    } else if (drawn.value_or(true)) {
        m_brokenSource.reset();
        m_error.reset();
        if (drawn && stage.scene.shading.reflection == customReflection)
            m_goodSource = stage.customSource;
    }
    if (failedWith(drawn, ErrorKind::CustomShader)) { // Its loops ended in the scene as it was then.
        m_goodSource.clear();
        drawn = draw(withLastGoodShader(stage));
    }
    return drawn.map([](bool) {});
}

Stage ShaderFallback::withLastGoodShader(Stage stage) const {
    for (Stage& variation : stage.variations)
        variation = withLastGoodShader(variation);
    if (stage.customSource == m_brokenSource)
        stage.customSource = m_goodSource;
    return stage;
}

} // namespace lb
