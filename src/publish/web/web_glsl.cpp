#include "publish/web/web_glsl.h"

#include "glsl/loop_guard.h"
#include "programs/translate/compiler.h"
#include "publish/web/geometry_stage.h"
#include "scene/reflection_models.h"
#include "teaching/custom_shader.h"

#include <QRegularExpression>
#include <spirv-tools/optimizer.hpp>
#include <spirv_cross/spirv_glsl.hpp>

namespace lb {
namespace {

constexpr const char* placeholderName = "lbPlaceholder";

/// A browser counts the samplers in code that can never run, and takes its time over that code too.
Result<std::vector<uint32_t>> withoutDeadCode(const std::vector<uint32_t>& words) {
    spvtools::Optimizer optimizer(SPV_ENV_UNIVERSAL_1_0);
    optimizer.RegisterPass(spvtools::CreateEliminateDeadFunctionsPass())
        .RegisterPass(spvtools::CreateSimplificationPass())
        .RegisterPass(spvtools::CreateDeadBranchElimPass())
        .RegisterPass(spvtools::CreateEliminateDeadFunctionsPass());
    spvtools::OptimizerOptions options;
    options.set_run_validator(false);
    std::vector<uint32_t> kept;
    if (!optimizer.Run(words.data(), words.size(), &kept, options))
        return fail("its SPIR-V could not be simplified");
    return kept;
}

class EsWriter : public spirv_cross::CompilerGLSL {
public:
    EsWriter(std::vector<uint32_t> words, const QStringList& controls) : CompilerGLSL(std::move(words)) {
        options.version = 300;
        options.es = true;
        options.fragment.default_float_precision = Options::Highp;
        options.vertex.support_nonzero_base_instance = false;
        const spirv_cross::ShaderResources resources = get_shader_resources();
        // The members of a block are named after its variable, which must be alike in both stages.
        for (const auto* blocks : {&resources.stage_inputs, &resources.stage_outputs})
            for (const spirv_cross::Resource& each : *blocks)
                if (has_decoration(each.base_type_id, spv::DecorationBlock))
                    set_name(each.id, "varyings");
        for (const spirv_cross::Resource& each : resources.uniform_buffers)
            set_name(each.id, "lightBlock");
        ir.for_each_typed_id<spirv_cross::SPIRVariable>([&](uint32_t id, spirv_cross::SPIRVariable& variable) {
            if (variable.storage != spv::StorageClassUniformConstant || !variable.initializer)
                return;
            // GLSL ES gives a uniform no start value. The player sets a control, and any other becomes a plain
            // variable.
            if (controls.contains(QString::fromStdString(get_name(id)).remove("users_"))) {
                variable.initializer = 0;
            } else {
                variable.storage = spv::StorageClassPrivate;
                unset_decoration(id, spv::DecorationLocation);
                global_variables.push_back(id);
            }
        });
        set_enabled_interface_variables(activeVariablesAndVaryings(resources));
    }

private:
    /// A fragment shader may declare only what its vertex shader declares too.
    std::unordered_set<spirv_cross::VariableID>
    activeVariablesAndVaryings(const spirv_cross::ShaderResources& resources) const {
        std::unordered_set<spirv_cross::VariableID> kept = get_active_interface_variables();
        for (const spirv_cross::Resource& each : resources.stage_outputs)
            kept.insert(each.id);
        return kept;
    }
};

Result<QString> inEs(const QString& source, ShaderStage stage, const QStringList& controls) {
    return spirvOfWholeShader(source, stage)
        .and_then(withoutDeadCode)
        .and_then([&](std::vector<uint32_t> words) -> Result<QString> {
            static const QRegularExpression beyondWebGl(R"(#extension (\w+)|\b(sampler1D)\b)");
            try {
                const QString code = QString::fromStdString(EsWriter(std::move(words), controls).compile());
                if (const auto match = beyondWebGl.match(code); match.hasMatch())
                    return fail("it needs " + match.captured(1) + match.captured(2) + ", which WebGL lacks");
                return code;
            } catch (const spirv_cross::CompilerError& error) {
                return fail(error.what());
            }
        });
}

/// WebGL takes the size of points from the shader, and cannot clamp the depth of a light's panel.
QString withFixedFunctions(QString vertex, bool clampsDepth) {
    return vertex.replace("void main()", "void mainOfStage()") +
           "uniform float pointSize;\nvoid main() {\n    mainOfStage();\n    gl_PointSize = pointSize;\n" +
           (clampsDepth ? "    gl_Position.z = clamp(gl_Position.z, -0.9999 * abs(gl_Position.w), 0.9999 * "
                          "abs(gl_Position.w));\n}\n"
                        : "}\n");
}

/// The translation has worked the constants in, but typed code may name them.
QString withMarkerForModel(QString code, const QString& source) {
    static const QRegularExpression model(R"(Reflected reflection\([^)]*\)\n\{\n.*?\n\}\n)",
                                          QRegularExpression::DotMatchesEverythingOption);
    static const QRegularExpression constant(R"(^const (float (PI|LEAST_\w+)|bool has\w+) = [^;]*;)",
                                             QRegularExpression::MultilineOption);
    QString constants;
    for (const QRegularExpressionMatch& match : constant.globalMatch(source))
        constants += match.captured() + '\n';
    return code.replace(model, constants + typedCodeMarker + '\n');
}

QString withoutPrimitiveIds(QString source) {
    return source.replace("float(gl_PrimitiveID)", "0.0");
}

} // namespace

Result<WebProgram> translatedForWeb(const ShaderRecipe& recipe) {
    QStringList controls;
    for (const CustomUniform& uniform : customUniforms(recipe.isUsers ? recipe.reflection : QString()))
        controls << uniform.key;
    const QString vertex = recipe.geometry.isEmpty() ? recipe.assemble(recipe.vertex) : vertexStageWithGeometry(recipe);
    WebProgram program{withFixedFunctions(vertex, recipe.vertex == "panel.vert"),
                       withoutPrimitiveIds(recipe.assemble(recipe.fragment))};
    for (const ShaderStage stage : {ShaderStage::Vertex, ShaderStage::Fragment}) {
        QString& source = program[size_t(stage)];
        const Result<QString> code = inEs(source, stage, controls);
        if (!code)
            return fail("a shader cannot be translated for WebGL", code);
        source = recipe.reflection.contains(placeholderName) ? withMarkerForModel(*code, source) : *code;
    }
    return program;
}

QString placeholderForModel(const QString& source) {
    static const QRegularExpression setting(R"(^[ \t]*#[ \t]*define[ \t]+(LIGHTS_ALL_SIDES|WHOLE_BRDF)\b)",
                                            QRegularExpression::MultilineOption);
    QString placeholder;
    for (const QRegularExpressionMatch& match : setting.globalMatch(source))
        placeholder += "#define " + match.captured(1) + '\n';
    if (usesLayers(source))
        placeholder += QString(layerStackSource()).replace("reflection(", "lbAllLayers(");
    // It calls what a custom model is offered, and has a loop, so that the translation keeps all of that.
    return placeholder + QString(R"(
Reflected reflection(Surface s, vec3 L) {
    float %1 = cosinePower(slopeOf(s.n), sineSquared(s.N, L)) + beckmann(s.N, L, s.n) + ggx(s.N, L, s.n);
    while (%1 < smithVisibility(L.x, L.y, L.z))
        %1 += 1.0;
    return Reflected(lambertDiffuse(s, unit(L)), schlick(%2, %1));
}
)")
                             .arg(placeholderName, usesLayers(source) ? "lbAllLayers(s, L).specular" : "s.Ks");
}

WebProgram wrapperForTypedProgram() {
    const QString typed = QString("const int lbMostTurns = %1;\n").arg(mostLoopTurns) + shaderFile("loop_guard.glsl") +
                          typedCodeMarker + '\n';
    const ShaderRecipe recipe = ShaderRecipe{.vertex = "programs/program.vert",
                                             .fragment = "programs/program.frag",
                                             .usersVertex = typed,
                                             .usersFragment = typed}
                                    .flag("lbProbes", true)
                                    .flag("lbIsDirect3D", false);
    QString heading = "#version 300 es\n";
    for (const char* type :
         {"float", "int", "sampler2D", "samplerCube", "sampler3D", "sampler2DArray", "sampler2DShadow"})
        heading += QString("precision highp %1;\n").arg(type);
    return {withFixedFunctions(recipe.assemble(recipe.vertex), false).replace("#version 330 core\n", heading),
            withoutPrimitiveIds(recipe.assemble(recipe.fragment)).replace("#version 330 core\n", heading)};
}

} // namespace lb
