#include "programs/translate/glsl_writer.h"
#include "glsl/loop_guard.h"

#include <QRegularExpression>

#include <spirv_cross/spirv_glsl.hpp>

namespace lb {

namespace {

class GlslWriter : public spirv_cross::CompilerGLSL {
public:
    GlslWriter(const StageModule& module, const std::map<uint32_t, RecordedStore>& stores,
               const std::vector<ProgramVariable>& variables)
        : CompilerGLSL(module.ir), m_module(module), m_stores(stores), m_variables(variables) {
        options.version = 330;
        options.es = false;
        options.enable_420pack_extension = false;
        options.emit_uniform_buffer_as_plain_uniforms = true;
        options.force_zero_initialized_variables = true; // Drivers differ in what they leave there.
        options.vertex.support_nonzero_base_instance = false;
        giveNames();
        for (const StageVariable& variable : module.variables)
            variable.role == StageVariable::Role::Uniform ? makePlainUniform(variable.id) : makeGlobal(variable.id);
    }

    std::vector<WrittenStage::Pair> pairSamplers() {
        build_dummy_sampler_for_combined_images();
        build_combined_image_samplers();
        std::vector<WrittenStage::Pair> pairs;
        for (const spirv_cross::CombinedImageSampler& each : get_combined_image_samplers()) {
            const QString name = m_module.glslNameOf(each.image_id) + QString("_%1").arg(pairs.size());
            set_name(each.combined_id, name.toStdString());
            pairs.push_back({each.image_id, m_module.nameOf(each.sampler_id), name});
        }
        return pairs;
    }

protected:
    /// [unroll] and its like would need an extension.
    void emit_block_hints(const spirv_cross::SPIRBlock& /*block*/) override {}

    void emit_instruction(const spirv_cross::Instruction& instruction) override {
        const uint32_t* operands = stream(instruction);
        if (instruction.op == spv::OpLine) { // Not as a statement, which would keep a loop from being a `for`.
            buffer << "/*line " << operands[1] << "*/";
            return;
        }
        CompilerGLSL::emit_instruction(instruction);
        const auto store = m_stores.find(instruction.offset);
        if (store == m_stores.end())
            return;
        QString target = QString::fromStdString(to_expression(operands[0]));
        target.chop(store->second.isOfComponent ? 2 : 0);
        for (const RecordedStore::Part& part : store->second.parts)
            statement(recordingCall(part.variable, m_variables[part.variable].type, target + part.suffix).toStdString(),
                      ";");
    }

private:
    void giveNames() {
        for (uint32_t id = 1; id < ir.ids.size(); ++id) {
            const auto* type = m_module.find<spirv_cross::SPIRType>(id);
            if (type && ir.has_member_decoration(id, 0, spv::DecorationBuiltIn))
                continue;
            for (uint32_t index = 0; type && type->self == id && index < type->member_types.size(); ++index) {
                set_member_name(id, index, m_module.glslNameOfMember(id, index).toStdString());
                unset_member_decoration(id, index, spv::DecorationRowMajor); // There is no buffer to lay out.
                for (const spv::Decoration each : ofVaryings)
                    unset_member_decoration(id, index, each);
            }
            if (!ir.get_name(id).empty() && !has_decoration(id, spv::DecorationBuiltIn))
                set_name(id, m_module.glslNameOf(id).toStdString());
        }
    }

    void makePlainUniform(uint32_t id) {
        set_name(id, m_module.glslNameOf(id).toStdString());
        unset_decoration(id, spv::DecorationLocation);
        unset_decoration(id, spv::DecorationBinding);
        get<spirv_cross::SPIRVariable>(id).initializer = 0;
    }

    void makeGlobal(uint32_t id) {
        auto& variable = get<spirv_cross::SPIRVariable>(id);
        if (std::exchange(variable.storage, spv::StorageClassPrivate) == spv::StorageClassInput) // Outputs are there.
            global_variables.push_back(id);
        set_name(id, m_module.glslNameOf(id).toStdString());
        unset_decoration(get<spirv_cross::SPIRType>(variable.basetype).self, spv::DecorationBlock);
        for (const spv::Decoration each : ofVaryings)
            unset_decoration(id, each);
    }

    static constexpr std::array ofVaryings{spv::DecorationLocation, spv::DecorationFlat,   spv::DecorationNoPerspective,
                                           spv::DecorationCentroid, spv::DecorationSample, spv::DecorationInvariant,
                                           spv::DecorationIndex};

    const StageModule& m_module;
    const std::map<uint32_t, RecordedStore>& m_stores;
    const std::vector<ProgramVariable>& m_variables;
};

const QRegularExpression& lineComment() {
    static const QRegularExpression comment(R"(/\*line (\d+)\*/)");
    return comment;
}

/// The condition of a loop is written just before it, unless it has none.
int lineOfLoop(const QString& code, qsizetype keyword) {
    QRegularExpressionMatch match;
    if (QStringView(code).sliced(keyword).startsWith(u"for (;;)"))
        match = lineComment().match(code, keyword);
    else
        match = lineComment().match(code, std::max<qsizetype>(code.lastIndexOf("/*line ", keyword), 0));
    return match.captured(1).toInt();
}

} // namespace

Translated<WrittenStage> writeStage(const StageModule& module, const std::map<uint32_t, RecordedStore>& stores,
                                    ShaderProgram& program) {
    GlslWriter writer(module, stores, program.variables);
    WrittenStage written{.pairs = writer.pairSamplers()};
    QString code = QString::fromStdString(writer.compile());
    if (const auto extension = QRegularExpression(R"(#extension (\w+))").match(code); extension.hasMatch())
        return failAt({},
                      "needs " + extension.captured(1) + ", which is more than the OpenGL 3.3 that Lightbench runs");
    code.remove("#version 330\n").replace("void main()", "void lbUsersMain()").replace("gl_FragCoord", "lbFragCoord");

    const GuardedSource guarded = withGuardedLoops(code, [&](const GlslToken& keyword) {
        program.loops.push_back(module.source.placeOfLine(lineOfLoop(code, keyword.start)));
        return int(program.loops.size());
    });
    written.hasLoops = !guarded.preamble.isEmpty();
    written.code = guarded.preamble + QString(guarded.source).remove(lineComment());
    return written;
}

} // namespace lb
