#include "programs/translate/translate.h"
#include "programs/shader_text.h"
#include "programs/translate/glsl_dialects.h"
#include "programs/translate/hlsl_stages.h"
#include "programs/translate/linker.h"

namespace lb {

namespace {

constexpr std::array bothStages{ShaderStage::Vertex, ShaderStage::Fragment};

class Translation {
public:
    Translation(ShaderProgram& program, QString technique, ListedInputs listed)
        : m_program(program), m_technique(std::move(technique)), m_isEffect(program.sources.size() == 1),
          m_listed(listed) {}

    Translated<> run() {
        if (auto usable = checkSources(); !usable)
            return usable;
        std::vector<CompiledStage> stages;
        for (const ShaderStage stage : bothStages) {
            auto compiled = m_program.language == ShaderLanguage::Glsl ? compileGlsl(stage) : compileHlsl(stage);
            if (!compiled) // An error without a place of its own is at least known to be in this file.
                return failAt(compiled.error().place.file < 0 ? SourcePlace{fileOf(stage)} : compiled.error().place,
                              compiled.error().cause);
            stages.push_back(std::move(*compiled));
        }
        return linkStages(stages[0], stages[1], m_program, m_listed);
    }

private:
    int fileOf(ShaderStage stage) const { return m_isEffect ? 0 : int(stage); }

    Translated<> checkSources() {
        const std::vector<SourceFile>& sources = m_program.sources;
        if (sources.front().text.size() + (m_isEffect ? 0 : sources.back().text.size()) > maxShaderBytes)
            return failAt({0}, "the program's sources are larger than the limit of 1 MB");
        m_program.language =
            languageOfShader(sources[sources.front().text.trimmed().isEmpty() ? sources.size() - 1 : 0].text);
        for (const ShaderStage stage : bothStages)
            if (auto usable = checkSource(stage); !usable)
                return usable;
        if (m_program.language == ShaderLanguage::Hlsl && !readsHlsl())
            return failAt(
                {0},
                "is HLSL, and this build of Lightbench was made without glslang's HLSL reader. GLSL programs work");
        return {};
    }

    Translated<> checkSource(ShaderStage stage) const {
        const int file = fileOf(stage);
        const QString& text = m_program.sources[size_t(file)].text;
        const ShaderRole wanted = m_isEffect                     ? ShaderRole::Effect
                                  : stage == ShaderStage::Vertex ? ShaderRole::Vertex
                                                                 : ShaderRole::Fragment;
        const ShaderRole role = roleOfShader(text);
        if (text.trimmed().isEmpty())
            return failAt(
                {file}, "is missing. A program needs a vertex and a fragment shader: open its file too, or type it in");
        if (role > ShaderRole::Effect)
            return failAt({file}, "is a " + nameOfRole(role) + ". Lightbench runs only vertex and fragment shaders");
        if (languageOfShader(text) != m_program.language)
            return failAt({file}, "is not in the language of the vertex shader. Both must be GLSL, or both HLSL");
        const bool isMisplaced =
            m_isEffect ? role != wanted
                       : stage == ShaderStage::Fragment && role == ShaderRole::Vertex && text.contains("gl_Position");
        if (m_program.language == ShaderLanguage::Glsl && isMisplaced)
            return failAt({file}, m_isEffect ? "does not hold both a vertex and a fragment shader"
                                             : "is a vertex shader, but is given as the fragment shader");
        return {};
    }

    Translated<CompiledStage> compile(const Tokens& tokens, ShaderStage stage, const QString& entry) const {
        const JoinedTokens joined(tokens);
        const auto compileOnce = [&](bool optimizes) {
            return compiledToSpirv({joined, m_program.language, stage, entry, optimizes})
                .map([&](std::vector<uint32_t> words) {
                    return CompiledStage{std::make_unique<StageModule>(std::move(words), stage, joined), tokens,
                                         fileOf(stage)};
                });
        };
        auto compiled = compileOnce(false);
        if (compiled && m_program.language == ShaderLanguage::Hlsl && compiled->module->keepsTexturesInVariables())
            return compileOnce(true);
        return compiled;
    }

    Translated<CompiledStage> compileGlsl(ShaderStage stage) {
        return glslStage(m_program, fileOf(stage), stage).and_then([&](const Tokens& tokens) {
            return compile(tokens, stage, "main");
        });
    }

    Translated<EffectShader> shaderOf(const Effect& effect, ShaderStage stage) {
        if (!m_isEffect || effect.techniques.empty())
            return entryBySemantics(effect, fileOf(stage), stage);
        m_program.techniques.clear();
        for (const EffectTechnique& technique : effect.techniques)
            m_program.techniques << technique.name;
        return passToRun(effect, m_technique).map([&](const EffectPass& pass) {
            m_program.blends = pass.blends;
            return pass.shaders[size_t(stage)];
        });
    }

    Translated<CompiledStage> compileHlsl(ShaderStage stage) {
        Includes includes(m_program);
        const int file = fileOf(stage);
        const auto effect = preprocessed(includes.textToPreprocess(file), file, ShaderLanguage::Hlsl, {}, includes)
                                .and_then(readEffect);
        return effect.and_then([&](const Effect& read) { return shaderOf(read, stage); })
            .and_then([&](const EffectShader& shader) {
                return codeOfShader(*effect, shader).and_then([&](const Tokens& tokens) {
                    return compile(tokens, stage, shader.function);
                });
            })
            .map([&](CompiledStage compiled) {
                compiled.globals = effect->globals;
                return compiled;
            });
    }

    ShaderProgram& m_program;
    QString m_technique;
    bool m_isEffect;
    ListedInputs m_listed;
};

} // namespace

ShaderProgram translated(ShaderProgram program, const QString& technique, ListedInputs listed) {
    Translated<> done;
    try {
        done = Translation(program, technique, listed).run();
    } catch (const spirv_cross::CompilerError& error) {
        done = failAt({}, QString("it cannot be translated for OpenGL 3.3: ") + error.what());
    }
    if (done)
        return program;
    return {program.sources,
            program.files,
            program.techniques,
            program.language,
            program.messageAt(done.error().place, done.error().cause),
            done.error().place};
}

} // namespace lb
