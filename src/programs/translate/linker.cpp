#include "programs/translate/linker.h"
#include "base/text.h"
#include "programs/guess/guess.h"
#include "programs/translate/flow_tracer.h"
#include "programs/translate/glsl_writer.h"
#include "programs/translate/varyings.h"

namespace lb {

namespace {

using VariableRole = StageVariable::Role;

std::optional<Range> rangeIn(const EffectGlobal& global) {
    const auto number = [&](const char* name) {
        const auto found = global.annotations.find(name);
        return found == global.annotations.end() ? std::nullopt : parseNumber(QString(found->second).remove('f'));
    };
    const std::optional<double> least = number("uimin");
    const std::optional<double> most = number("uimax");
    return least && most && *least < *most ? std::optional(Range{*least, *most}) : std::nullopt;
}

/// The semantic, and the annotations and the texture that tell what it stands for.
QString hintsIn(const EffectGlobal& global, const std::map<QString, EffectGlobal>& globals) {
    QStringList hints{global.texture};
    for (const char* name : {"object", "space"})
        if (global.annotations.contains(name))
            hints << global.annotations.at(name) + (name == QLatin1String("space") ? " space" : "");
    if (const auto texture = globals.find(global.texture); texture != globals.end())
        hints << texture->second.semantic;
    return hints.join(' ');
}

class Linker {
public:
    Linker(const CompiledStage& vertex, const CompiledStage& fragment, ShaderProgram& program)
        : m_stages{&vertex, &fragment}, m_program(program),
          m_tracers{FlowTracer(*vertex.module, m_flow), FlowTracer(*fragment.module, m_flow)} {}

    Translated<> link(ListedInputs listed) {
        return matchVaryings(*m_stages[0], *m_stages[1], m_program.language)
            .map([&](const std::vector<Varying>& varyings) { m_varyings = varyings; })
            .and_then([&] { return traceVertexStage(); })
            .and_then([&] { return traceFragmentStage(); })
            .and_then([&] { return checkVaryings(); })
            .and_then([&] { return writeCode(); })
            .map([&] { guess(listed); });
    }

private:
    const StageModule& module(size_t stage) const { return *m_stages[stage]->module; }
    bool isHlsl() const { return m_program.language == ShaderLanguage::Hlsl; }

    /// Both stages share a uniform of one name and type.
    size_t candidateFor(size_t stage, const VariableMember& each) {
        const bool isAttribute = each.variable->role == VariableRole::Input;
        const QString name = each.member->name();
        const auto [known, isNew] = m_placeOfInput.try_emplace(
            name + ' ' + each.member->type.inGlsl() + (isAttribute ? " in" : ""), m_candidates.size());
        if (!isNew)
            return known->second;
        Candidate& candidate = m_candidates.emplace_back(
            Candidate{.input = {.name = name, .type = each.member->type, .isAttribute = isAttribute},
                      .semantic = each.variable->semantic});
        for (const MemberStep& step : each.member->steps)
            candidate.path.push_back({step.name, step.typeName, step.element, step.elements});
        candidate.node =
            m_flow.add({Flow::Op::Input, {}, each.member->type.rows, each.member->type.columns, int(known->second)});
        const auto& globals = m_stages[stage]->globals;
        if (const auto global = globals.find(name.section('.', 0, 0).section('[', 0, 0));
            global != globals.end() && !isAttribute) {
            candidate.semantic = global->second.semantic;
            candidate.hints = hintsIn(global->second, globals);
            candidate.input.range = rangeIn(global->second);
            candidate.input.sampler = global->second.sampler;
            candidate.input.isColor = global->second.annotations.contains("uiwidget") &&
                                      global->second.annotations.at("uiwidget").toLower() == "color";
            if (candidate.path.front().name.isEmpty())
                candidate.path.front().typeName = global->second.buffer;
        }
        return known->second;
    }

    void takeDefault(size_t candidate, int node) {
        if (m_flow[node].op == Flow::Op::Constant)
            m_candidates[candidate].input.start = m_flow[node].numbers;
    }

    Translated<> trace(size_t stage) {
        std::vector<VariableMember> inputs =
            stage == 0 ? membersWithRole(module(0), VariableRole::Input) : std::vector<VariableMember>();
        std::ranges::copy(membersWithRole(module(stage), VariableRole::Uniform), std::back_inserter(inputs));
        if (inputs.size() > maxStageMembers)
            return failAt({m_stages[stage]->file},
                          QString("has more than %1 uniforms, counted member by member").arg(maxStageMembers));
        FlowTracer& tracer = m_tracers[stage];
        for (const VariableMember& each : inputs) {
            const size_t candidate = candidateFor(stage, each);
            takeDefault(candidate, tracer.valueOf(each.variable->id, *each.member));
            tracer.give(each.variable->id, *each.member, m_candidates[candidate].node);
            m_inputs[stage].emplace_back(each, candidate);
        }
        if (!tracer.run())
            return failAt({m_stages[stage]->file},
                          "its functions call each other without end, or too often for us to follow");
        takeHlslDefaults(stage);
        return {};
    }

    void takeHlslDefaults(size_t stage) {
        for (const uint32_t id : module(stage).ir.ids_for_type[spirv_cross::TypeVariable]) {
            const QString name = module(stage).nameOf(id);
            if (!name.startsWith(defaultPrefix))
                continue;
            const uint32_t type = module(stage).find<spirv_cross::SPIRVariable>(id)->basetype;
            for (const Member& member :
                 module(stage).membersOf(type, name.mid(qstrlen(defaultPrefix)), maxStageMembers))
                for (const auto& [each, candidate] : m_inputs[stage])
                    if (m_candidates[candidate].input.name == member.name())
                        takeDefault(candidate, m_tracers[stage].valueOf(id, member));
        }
    }

    Translated<> traceVertexStage() {
        return trace(0).and_then([&]() -> Translated<> {
            m_flow.position = m_tracers[0].builtInPosition();
            for (const VariableMember& output : membersWithRole(module(0), VariableRole::Output))
                if (m_flow.position == Flow::undefined &&
                    output.variable->semantic == "POSITION0") { // Direct3D 9's name.
                    m_flow.position = m_tracers[0].valueOf(output.variable->id, *output.member);
                    m_position = output;
                }
            m_flow.keep(m_flow.position);
            if (m_flow.position == Flow::undefined)
                return failAt({m_stages[0]->file}, isHlsl() ? "the vertex shader never sets its POSITION"
                                                            : "the vertex shader never sets gl_Position");
            return {};
        });
    }

    Translated<> traceFragmentStage() {
        for (Varying& varying : m_varyings) {
            int node = varying.output.variable
                           ? m_tracers[0].valueOf(varying.output.variable->id, *varying.output.member)
                           : Flow::undefined;
            m_isDeclared.push_back(varying.output.variable != nullptr);
            if (node == Flow::undefined) {
                node = m_flow.add(
                    {Flow::Op::Unlinked, {}, varying.input.member->type.rows, varying.input.member->type.columns});
                varying.output = {};
            } else {
                m_flow.keep(node);
            }
            m_tracers[1].give(varying.input.variable->id, *varying.input.member, node);
            m_nodesOfVaryings.push_back(node);
        }
        return trace(1).and_then([&]() -> Translated<> {
            const auto rankOf = [&](const VariableMember& output) {
                const bool isWritten = m_tracers[1].valueOf(output.variable->id, *output.member) != Flow::undefined;
                return std::tuple(!isWritten, output.variable->semantic.startsWith("DEPTH"), output.variable->semantic,
                                  output.variable->location.value_or(0));
            };
            const std::vector<VariableMember> outputs = membersWithRole(module(1), VariableRole::Output);
            if (!outputs.empty())
                m_color = *std::ranges::min_element(outputs, {}, rankOf);
            if (outputs.empty() || std::get<0>(rankOf(m_color)) || m_color.member->type.isMatrix())
                return failAt({m_stages[1]->file}, "the fragment shader never sets a colour");
            m_flow.color = m_tracers[1].valueOf(m_color.variable->id, *m_color.member);
            m_flow.keep(m_flow.color);
            m_flow.finish();
            return {};
        });
    }

    /// What Direct3D 9 hands a pixel shader by itself.
    static QString givenBySystem(const Varying& varying) {
        const QString& semantic = varying.input.variable->semantic;
        return semantic == "VPOS0" ? "lbFragCoord" : semantic == "VFACE0" ? "vec4(gl_FrontFacing ? 1.0 : -1.0)" : "";
    }

    Translated<> checkVaryings() const {
        for (size_t index = 0; index < m_varyings.size(); ++index) {
            const Varying& varying = m_varyings[index];
            const QString name = varying.input.member->name();
            if (!m_isDeclared[index] && m_flow.isUsed(m_nodesOfVaryings[index]) && !name.startsWith("gl_") &&
                givenBySystem(varying).isEmpty())
                return failAt(
                    varying.place,
                    isHlsl()
                        ? QString("'%1' is read here, but the vertex shader has no output with the semantic %2")
                              .arg(name, varying.input.variable->semantic)
                        : QString("'%1' is read here, but the vertex shader has no output of that name").arg(name));
        }
        return {};
    }

    /// The function lbRunStage() of each stage, which hands on the varyings.
    std::array<QString, 2> stageEndings() {
        std::array<QString, 2> declarations;
        std::array<QString, 2> copies;
        const ValueType four{.rows = 4};
        for (size_t index = 0; index < m_varyings.size(); ++index) {
            const auto& [input, output, place] = m_varyings[index];
            const ValueType& type = input.member->type;
            if (const QString given = givenBySystem(m_varyings[index]); !given.isEmpty())
                copies[1] += QString("    %1 = %2;\n").arg(input.glslName(), convertedInGlsl(given, four, type));
            if (!output.variable)
                continue;
            const QString name = QString("lbVarying%1").arg(index);
            const QString how = type.base != ValueType::Base::Float ? "flat " : input.variable->interpolation;
            declarations[0] += QString("%1out %2 %3;\n").arg(how, type.inGlsl(), name);
            declarations[1] += QString("%1in %2 %3;\n").arg(how, type.inGlsl(), name);
            copies[0] +=
                QString("    %1 = %2;\n").arg(name, convertedInGlsl(output.glslName(), output.member->type, type));
            copies[1] += QString("    %1 = %2;\n").arg(input.glslName(), name);
            for (int column = 0; column < type.columns && m_program.variables.size() < maxProbedVariables; ++column) {
                const QString element = type.isMatrix() ? QString("[%1]").arg(column) : QString();
                copies[1] +=
                    "    " + recordingCall(m_program.variables.size(), {type.base, type.rows}, name + element) + ";\n";
                m_program.variables.push_back({input.member->name() + element, place, {type.base, type.rows}, true});
                m_nodesOfVariables.push_back(m_nodesOfVaryings[index]);
            }
        }
        const QString position =
            m_position.variable ? convertedInGlsl(m_position.glslName(), m_position.member->type, four) : "gl_Position";
        const QString color = convertedInGlsl(m_color.glslName(), m_color.member->type, four);
        return {declarations[0] + "\nvec4 lbRunStage() {\n    lbUsersMain();\n" + copies[0] + "    return " + position +
                    ";\n}\n",
                declarations[1] + "\nvec4 lbRunStage() {\n" + copies[1] + "    lbUsersMain();\n    return " + color +
                    ";\n}\n"};
    }

    Translated<> writeCode() {
        const std::array<QString, 2> endings = stageEndings();
        const std::map<uint32_t, RecordedStore> stores = recordedStores(module(1), m_program.variables);
        m_nodesOfVariables.resize(m_program.variables.size());
        for (const auto& [offset, store] : stores)
            for (const RecordedStore::Part& part : store.parts)
                m_nodesOfVariables[part.variable] = m_tracers[1].storedAt(offset);
        for (const size_t stage : {0, 1}) {
            const auto written = writeStage(module(stage), stage == 1 ? stores : decltype(stores)(), m_program);
            if (!written)
                return failAt({m_stages[stage]->file}, written.error().cause);
            m_program.code[stage] = written->code + endings[stage];
            m_program.vertexHasLoops = stage == 0 ? written->hasLoops : m_program.vertexHasLoops;
            for (const auto& [each, candidate] : m_inputs[stage])
                addGlslNames(*m_stages[stage], *written, each, m_candidates[candidate].input);
        }
        return {};
    }

    static void addGlslNames(const CompiledStage& stage, const WrittenStage& written, const VariableMember& each,
                             ProgramInput& input) {
        input.glslNames << each.glslName();
        for (const WrittenStage::Pair& pair : written.pairs) {
            if (pair.texture != each.variable->id)
                continue;
            input.glslNames << pair.glslName + each.member->suffix;
            if (stage.globals.contains(pair.sampler))
                input.sampler = stage.globals.at(pair.sampler).sampler;
            if (written.code.contains("sampler2DShadow " + pair.glslName))
                input.type.shape = ValueType::Shape::Shadow;
        }
    }

    void guess(ListedInputs listed) {
        for (Candidate& candidate : m_candidates)
            candidate.isListed = listed == ListedInputs::Declared || m_flow.isUsed(candidate.node);
        const std::vector<std::optional<Space>> spaces = guessBindings(m_flow, m_candidates);
        for (const Candidate& candidate : m_candidates)
            if (candidate.isListed)
                m_program.inputs.push_back(candidate.input);
        for (size_t index = 0; index < m_program.variables.size(); ++index)
            m_program.variables[index].space = spaces[size_t(m_nodesOfVariables[index])].value_or(Space::World);
    }

    std::array<const CompiledStage*, 2> m_stages;
    ShaderProgram& m_program;
    Flow m_flow;
    std::array<FlowTracer, 2> m_tracers;

    std::vector<Candidate> m_candidates;
    std::map<QString, size_t> m_placeOfInput;
    std::array<std::vector<std::pair<VariableMember, size_t>>, 2> m_inputs; ///< With the places of their candidates.
    std::vector<Varying> m_varyings;
    std::vector<bool> m_isDeclared; ///< Whether the vertex shader has each of them, if only unwritten.
    std::vector<int> m_nodesOfVaryings;
    std::vector<int> m_nodesOfVariables;
    VariableMember m_position; ///< Unless it is a built-in one.
    VariableMember m_color;
};

} // namespace

Translated<> linkStages(const CompiledStage& vertex, const CompiledStage& fragment, ShaderProgram& program,
                        ListedInputs listed) {
    return Linker(vertex, fragment, program).link(listed);
}

} // namespace lb
