#include "viewport/shader_fallback.h"
#include "scene/reflection_models.h"

namespace lb {

namespace {

/// The stage itself, or the first of its variations that has a program.
const Stage& withProgramIn(const Stage& stage) {
    const auto found =
        std::ranges::find_if(stage.variations, [](const Stage& variation) { return variation.program != nullptr; });
    return stage.program || found == stage.variations.end() ? stage : *found;
}

} // namespace

Result<> ShaderFallback::draw(const Stage& stage, const Draw& draw) {
    const std::shared_ptr<const ShaderProgram>& program = withProgramIn(stage).program;
    Result<bool> drawn = draw(stage);
    if (failedWith(drawn, ErrorKind::CustomShader)) {
        m_brokenSource = stage.customSource;
        m_brokenProgram = program;
        m_error = drawn.error();
        drawn = draw(withLastGoodShader(stage));
    } else if (drawn.value_or(true)) {
        m_brokenSource.reset();
        m_brokenProgram.reset();
        m_error.reset();
        if (drawn && stage.scene.shading.reflection == customReflection && !stage.program)
            m_goodSource = stage.customSource;
        if (drawn)
            m_goodProgram = program;
    }
    if (failedWith(drawn, ErrorKind::CustomShader)) { // Its loops ended in the scene as it was then.
        m_goodSource.clear();
        m_goodProgram.reset();
        drawn = draw(withLastGoodShader(stage));
    }
    return drawn.map([](bool) {});
}

Stage ShaderFallback::withLastGoodShader(Stage stage) const {
    for (Stage& variation : stage.variations)
        variation = withLastGoodShader(variation);
    if (stage.customSource == m_brokenSource)
        stage.customSource = m_goodSource;
    if (stage.program && (stage.program == m_brokenProgram || !stage.program->error.isEmpty()))
        stage.program = m_goodProgram;
    return stage;
}

} // namespace lb
