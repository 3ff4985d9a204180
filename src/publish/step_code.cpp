#include "publish/step_code.h"

#include "bake/light_map.h"
#include "programs/program_recipe.h"
#include "programs/translate/translate.h"
#include "publish/web/web_glsl.h"
#include "scene/reflection_models.h"

#include <QRegularExpression>

namespace lb {
namespace {

/// The declarations that old GLSL and three.js have built in, one a line.
Json builtInDeclarations() {
    Json lines = Json::array();
    for (const char* file : {"programs/old_built_ins.txt", "programs/three_js.txt"})
        for (const QString& line : shaderFile(file).split('\n', Qt::SkipEmptyParts))
            if (!line.startsWith("//"))
                lines.push_back(line);
    return lines;
}

} // namespace

StepCode::StepCode(const LessonStep& step, const Stage& start) {
    if (step.panel == "vertex") {
        m_described = {{"kind", "vertex"}, {"files", Json::array()}};
        for (const PerVertex vector : {PerVertex::None, PerVertex::R, PerVertex::V, PerVertex::H})
            m_described["files"].push_back({{"name", "Vertex shader"}, {"text", vertexShaderOf(vector)}});
    } else if ((step.panel == "shader" || step.panel == "probe") && start.program) {
        describeProgram(step, start);
    } else if (step.panel == "shader" && !start.materials.empty()) {
        describeModel(step, start);
    }
}

void StepCode::describeModel(const LessonStep& step, const Stage& start) {
    static const QRegularExpression declaration(R"(^[ \t]*uniform\s[^;]*;.*$)", QRegularExpression::MultilineOption);
    const QString key = start.scene.reflectionOf(start.materials[0]);
    const QString source =
        key == "pbr" && start.drawnLayers(start.materials[0]) ? layerStackSource() : start.sourceOf(key);
    m_basedOn = key == customReflection ? start.scene.shader.basedOn : key == measuredReflection ? "pbr" : key;
    m_placeholder =
        placeholderForModel(source) + (start.needsTangents(start.materials[0]) ? "// It reads s.tangent.\n" : "");
    for (const QRegularExpressionMatch& match : declaration.globalMatch(source)) // So that they are given their values.
        m_placeholder += match.captured() + '\n';
    QStringList fed;
    for (const auto& [name, value] : start.unposed.shader.uniforms)
        fed << name;
    for (const QString& control : step.controls)
        fed << uniformNamedBy(control);
    m_described = {{"kind", "model"},
                   {"files", {{{"name", "Reflection model"}, {"text", source}}}},
                   {"fedUniforms", std::vector(fed.begin(), fed.end())}};
}

void StepCode::describeProgram(const LessonStep& step, const Stage& start) {
    const ShaderProgram& program = *start.program;
    m_described = {{"kind", "readOnly"}, {"files", Json::array()}};
    for (const SourceFile& file : program.sources) {
        const QString stage = program.sources.size() != 2       ? file.name
                              : &file == program.sources.data() ? "Vertex shader"
                                                                : "Fragment shader";
        m_described["files"].push_back({{"name", stage}, {"text", file.text}});
    }
    const bool hasTwoStages = program.sources.size() == 2 && start.scene.program.effect.isEmpty();
    if (program.language == ShaderLanguage::Hlsl || !hasTwoStages) {
        m_whyReadOnly = program.language == ShaderLanguage::Hlsl ? "a browser cannot compile HLSL"
                                                                 : "it is not just one vertex and one fragment shader";
        return;
    }
    // The translator's process has just got through the same text, so it does no harm here.
    ShaderProgram typed = translated({program.sources}, {}, ListedInputs::Declared);
    for (ProgramInput& input : typed.inputs)
        if (const auto used = std::ranges::find(program.inputs, input.name, &ProgramInput::name);
            used != program.inputs.end())
            input = *used;
    const Wiring wiring(typed, start.scene);
    Json attributes = Json::object();
    QStringList fed;
    for (size_t index = 0; index < typed.inputs.size(); ++index) {
        const ProgramInput& input = typed.inputs[index];
        const QString name = QString(input.name).replace("gl_", "legacy_");
        if (uniformsOfInput(typed, wiring, index).isEmpty())
            attributes[name.toStdString()] = attributeCall(wiring.binding(index), {.rows = 4});
        else if (wiring.binding(index).feed != Feed::Control || start.scene.program.uniforms.contains(input.name) ||
                 step.controls.contains("program.uniforms." + input.name) || input.isAttribute)
            fed << name.section('.', 0, 0).section('[', 0, 0);
    }
    m_described.update({{"kind", "program"},
                        {"attributes", attributes},
                        {"fedUniforms", std::vector(fed.begin(), fed.end())},
                        {"builtIns", builtInDeclarations()}});
    m_startProgram = start.program;
    m_typedProgram = std::make_shared<ShaderProgram>(std::move(typed));
}

void StepCode::makeRoomForTyping(Scene& scene) const {
    if (m_placeholder.isEmpty())
        return;
    scene.shading.reflection = customReflection;
    scene.shader = {.source = m_placeholder, .basedOn = m_basedOn, .uniforms = scene.shader.uniforms};
}

void StepCode::makeRoomForTyping(Stage& stage) const {
    for (Stage* cell : drawnStages(stage))
        if (m_typedProgram && cell->program == m_startProgram)
            cell->program = m_typedProgram;
}

} // namespace lb
