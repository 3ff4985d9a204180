#include "programs/translate/flow_tracer.h"

#include <QScopedValueRollback>

#include <spirv_cross/GLSL.std.450.h>

namespace lb {

namespace {

using spirv_cross::SPIRBlock;
using FlowOp = FlowNode::Op;

constexpr size_t mostTracedSteps = 400'000;
constexpr int mostTracedDepth = 64;

FlowOp flowOpOf(spv::Op op) {
    static const std::map<spv::Op, FlowOp> ops{{spv::OpFNegate, FlowOp::Negate},
                                               {spv::OpFAdd, FlowOp::Add},
                                               {spv::OpFSub, FlowOp::Subtract},
                                               {spv::OpFMul, FlowOp::Multiply},
                                               {spv::OpVectorTimesScalar, FlowOp::Multiply},
                                               {spv::OpMatrixTimesScalar, FlowOp::Multiply},
                                               {spv::OpFDiv, FlowOp::Divide},
                                               {spv::OpMatrixTimesVector, FlowOp::Transform},
                                               {spv::OpMatrixTimesMatrix, FlowOp::Product},
                                               {spv::OpTranspose, FlowOp::Transpose},
                                               {spv::OpDot, FlowOp::Dot}};
    if (op >= spv::OpFOrdEqual && op <= spv::OpFUnordGreaterThanEqual)
        return FlowOp::Compare;
    return ops.contains(op) ? ops.at(op) : FlowOp::Other;
}

FlowOp flowOpOfFunction(uint32_t function) {
    static const std::map<uint32_t, FlowOp> ops{{GLSLstd450FMix, FlowOp::Mix},
                                                {GLSLstd450Normalize, FlowOp::Normalize},
                                                {GLSLstd450MatrixInverse, FlowOp::Inverse},
                                                {GLSLstd450Cross, FlowOp::Cross},
                                                {GLSLstd450Distance, FlowOp::Distance},
                                                {GLSLstd450Reflect, FlowOp::Reflect},
                                                {GLSLstd450Refract, FlowOp::Reflect},
                                                {GLSLstd450FMax, FlowOp::Clamp},
                                                {GLSLstd450FClamp, FlowOp::Clamp},
                                                {GLSLstd450Pow, FlowOp::Power},
                                                {GLSLstd450Cos, FlowOp::Cosine},
                                                {GLSLstd450Acos, FlowOp::ArcCosine},
                                                {GLSLstd450Radians, FlowOp::Radians},
                                                {GLSLstd450Degrees, FlowOp::Degrees},
                                                {GLSLstd450Step, FlowOp::Compare},
                                                {GLSLstd450SmoothStep, FlowOp::Compare}};
    return ops.contains(function) ? ops.at(function) : FlowOp::Other;
}

std::vector<uint32_t> successorsOf(const SPIRBlock& block) {
    if (block.terminator == SPIRBlock::Direct)
        return {block.next_block};
    if (block.terminator == SPIRBlock::Select)
        return {block.true_block, block.false_block};
    std::vector<uint32_t> targets;
    if (block.terminator == SPIRBlock::MultiSelect) {
        targets.push_back(block.default_block);
        for (const SPIRBlock::Case& each : block.cases_32bit)
            targets.push_back(each.block);
    }
    return targets;
}

std::vector<double> numbersOf(const spirv_cross::SPIRConstant& constant, const spirv_cross::SPIRType& type) {
    std::vector<double> numbers;
    for (uint32_t column = 0; column < type.columns; ++column)
        for (uint32_t row = 0; row < type.vecsize; ++row)
            numbers.push_back(type.basetype == spirv_cross::SPIRType::Float ? double(constant.scalar_f32(column, row))
                                                                            : constant.scalar_i32(column, row));
    return numbers;
}

} // namespace

FlowTracer::FlowTracer(const StageModule& module, Flow& flow) : m_module(module), m_flow(flow) {
    for (const uint32_t id : module.ir.ids_for_type[spirv_cross::TypeVariable])
        if (const uint32_t initializer = module.find<spirv_cross::SPIRVariable>(id)->initializer)
            m_memory[id] = nodeOf(initializer);
}

void FlowTracer::give(uint32_t variable, const Member& member, int node) {
    store({variable, {member.indices.begin(), member.indices.end()}}, node);
}

int FlowTracer::valueOf(uint32_t variable, const Member& member) {
    return load({variable, {member.indices.begin(), member.indices.end()}});
}

int FlowTracer::builtInPosition() {
    const spirv_cross::ParsedIR& ir = m_module.ir;
    for (const uint32_t id : ir.ids_for_type[spirv_cross::TypeVariable]) {
        const uint32_t type = m_module.typeOf(m_module.find<spirv_cross::SPIRVariable>(id)->basetype).self;
        if (ir.has_decoration(id, spv::DecorationBuiltIn) &&
            ir.get_decoration(id, spv::DecorationBuiltIn) == spv::BuiltInPosition)
            return load({id});
        if (ir.has_member_decoration(type, 0, spv::DecorationBuiltIn))
            return load({id, {0}});
    }
    return Flow::undefined;
}

bool FlowTracer::run() {
    call(*m_module.find<spirv_cross::SPIRFunction>(m_module.ir.default_entry_point));
    return m_steps <= mostTracedSteps;
}

void FlowTracer::merge(std::optional<Memory>& into, const Memory& other) {
    m_steps += other.size() / 16;
    if (!into)
        into = other;
    else
        for (const auto& [variable, value] : other)
            (*into)[variable] = m_flow.either((*into)[variable], value);
}

/// Takes in the values that the blocks before it have handed on so far.
void FlowTracer::enter(const SPIRBlock& block) {
    for (const SPIRBlock::Phi& phi : block.phi_variables) {
        const int handedOn = nodeOf(phi.local_variable);
        m_values[phi.function_variable] = m_flow.either(m_values[phi.function_variable], handedOn);
    }
}

/// Blocks stand in the order in which they can run. The way back to a loop's start counts as the way out of it.
int FlowTracer::call(const spirv_cross::SPIRFunction& function) {
    const QScopedValueRollback deeper(m_depth, m_depth + 1);
    m_steps += m_depth > mostTracedDepth ? mostTracedSteps : 0;
    std::map<uint32_t, std::optional<Memory>> arriving{{function.entry_block, m_memory}};
    std::map<uint32_t, uint32_t> exitOfLoop;
    std::optional<Memory> leaving;
    int result = Flow::undefined;
    for (const uint32_t id : function.blocks) {
        auto memory = arriving.extract(id);
        if (!memory || m_steps > mostTracedSteps)
            continue;
        m_memory = std::move(*memory.mapped());
        const SPIRBlock& block = *m_module.find<SPIRBlock>(id);
        enter(block);
        for (const spirv_cross::Instruction& instruction : block.ops)
            execute(instruction);
        if (block.merge == SPIRBlock::MergeLoop)
            exitOfLoop[id] = block.merge_block;
        if (block.condition)
            m_flow.keep(nodeOf(block.condition));
        for (const uint32_t next : successorsOf(block)) {
            if (exitOfLoop.contains(next))
                enter(*m_module.find<SPIRBlock>(next));
            merge(arriving[exitOfLoop.contains(next) ? exitOfLoop[next] : next], m_memory);
        }
        if (block.terminator == SPIRBlock::Return) {
            merge(leaving, m_memory);
            result = m_flow.either(result, nodeOf(block.return_value));
        }
    }
    if (leaving)
        m_memory = std::move(*leaving);
    for (const uint32_t local : function.local_variables)
        m_memory.erase(local);
    return result;
}

void FlowTracer::execute(const spirv_cross::Instruction& instruction) {
    const auto op = spv::Op(instruction.op);
    const std::span<const uint32_t> operands = m_module.operandsOf(instruction);
    ++m_steps;
    if (op == spv::OpStore) {
        store(pointerOf(operands[0]), nodeOf(operands[1]));
        noteStore(instruction.offset, pointerOf(operands[0]));
    } else if (op == spv::OpAccessChain || op == spv::OpInBoundsAccessChain) {
        Pointer pointer = pointerOf(operands[2]);
        for (const uint32_t index : operands.subspan(3)) {
            const auto* constant = m_module.find<spirv_cross::SPIRConstant>(index);
            pointer.indices.push_back(constant ? constant->scalar_i32() : -1);
            m_flow.keep(nodeOf(index));
        }
        m_pointers[operands[1]] = pointer;
    } else if (op == spv::OpFunctionCall) {
        const auto& function = *m_module.find<spirv_cross::SPIRFunction>(operands[2]);
        for (size_t index = 0; index < function.arguments.size(); ++index) {
            m_pointers[function.arguments[index].id] = pointerOf(operands[3 + index]);
            m_values[function.arguments[index].id] = nodeOf(operands[3 + index]);
        }
        const int result = m_steps > mostTracedSteps ? Flow::undefined : call(function);
        m_values[operands[1]] = result;
    } else if (op != spv::OpLine && operands.size() >= 3 && m_module.find<spirv_cross::SPIRType>(operands[0])) {
        const int result = compute(op, operands);
        m_values[operands[1]] = result;
    }
}

/// What the probe shows must be fed, even if nothing else reads it.
void FlowTracer::noteStore(uint32_t offset, Pointer pointer) {
    int node = load(pointer);
    if (!pointer.indices.empty()) {
        pointer.indices.pop_back();
        if (const int whole = load(pointer); m_flow[whole].op != FlowOp::Members)
            node = whole;
    }
    m_stored.try_emplace(offset, node);
    const QString name = m_module.nameOf(pointer.variable);
    if (m_module.stage == ShaderStage::Fragment && m_flow[node].op != FlowOp::Members && name != "param" &&
        (m_depth > 1 || !m_module.ir.source.hlsl))
        m_flow.keep(node);
}

int FlowTracer::compute(spv::Op op, std::span<const uint32_t> operands) {
    const spirv_cross::SPIRType& type = m_module.typeOf(operands[0]);
    FlowNode node{flowOpOf(op), {}, int(type.vecsize), int(type.columns)};
    std::span<const uint32_t> sources = operands.subspan(2);
    if (op == spv::OpLoad)
        return load(pointerOf(sources[0]));
    if (op >= spv::OpVectorShuffle && op <= spv::OpCompositeInsert)
        return computeComposite(op, operands);
    if (op == spv::OpCopyObject || op == spv::OpSampledImage || op == spv::OpImage ||
        (op >= spv::OpConvertFToU && op <= spv::OpFConvert))
        return nodeOf(sources[0]);
    if (op == spv::OpSelect) {
        m_flow.keep(nodeOf(sources[0]));
        return m_flow.either(nodeOf(sources[1]), nodeOf(sources[2]));
    }
    if (op == spv::OpVectorTimesMatrix) {
        const int matrix = nodeOf(sources[1]);
        const int transposed = m_flow.add({FlowOp::Transpose, {matrix}, m_flow[matrix].columns, m_flow[matrix].rows});
        return m_flow.add({FlowOp::Transform, {transposed, nodeOf(sources[0])}, node.rows});
    }
    if (op == spv::OpExtInst && sources[1] == GLSLstd450Fma) {
        const int product = m_flow.add({FlowOp::Multiply, {nodeOf(sources[2]), nodeOf(sources[3])}, node.rows});
        return m_flow.add({FlowOp::Add, {product, nodeOf(sources[4])}, node.rows});
    }
    if (op == spv::OpExtInst) {
        node.op = flowOpOfFunction(sources[1]);
        sources = sources.subspan(2);
    } else if (op >= spv::OpImageSampleImplicitLod && op <= spv::OpImageRead) {
        node.op = FlowOp::Sample;
        const bool compares = op == spv::OpImageSampleDrefImplicitLod || op == spv::OpImageSampleDrefExplicitLod ||
                              op == spv::OpImageSampleProjDrefImplicitLod ||
                              op == spv::OpImageSampleProjDrefExplicitLod;
        for (size_t place = 2; place < sources.size(); ++place)
            if (place != (compares ? 3 : 2)) // That one is a mask, which tells what the others are.
                m_flow.keep(nodeOf(sources[place]));
        sources = sources.first(2);
    }
    for (const uint32_t source : sources)
        node.from.push_back(nodeOf(source));
    if (node.op == FlowOp::Clamp && m_flow[node.from[0]].op == FlowOp::Constant)
        std::swap(node.from[0], node.from[1]);
    return m_flow.add(std::move(node));
}

int FlowTracer::computeComposite(spv::Op op, std::span<const uint32_t> operands) {
    const spirv_cross::SPIRType& type = m_module.typeOf(operands[0]);
    int first = nodeOf(operands[2]);
    if (op == spv::OpCompositeExtract) {
        for (const uint32_t index : operands.subspan(3))
            first = m_flow.component(first, int(index));
        return first;
    }
    if (op == spv::OpCompositeInsert)
        return replaced(nodeOf(operands[3]), operands[0], std::vector<int>(operands.begin() + 4, operands.end()),
                        first);
    std::vector<int> parts;
    if (op == spv::OpVectorShuffle) {
        const int count = first == Flow::undefined ? int(type.vecsize) : m_flow[first].rows;
        for (const uint32_t index : operands.subspan(4))
            parts.push_back(int(index) < count ? m_flow.component(first, int(index))
                                               : m_flow.component(nodeOf(operands[3]), int(index) - count));
        return m_flow.vector(parts, int(type.vecsize), 1);
    }
    const bool isAggregate = !type.array.empty() || type.basetype == spirv_cross::SPIRType::Struct;
    for (const uint32_t operand : operands.subspan(2)) {
        const int part = nodeOf(operand);
        const int count = isAggregate || type.columns > 1 ? 1 : m_flow[part].rows;
        for (int index = 0; index < count; ++index)
            parts.push_back(count == 1 ? part : m_flow.component(part, index));
    }
    return isAggregate ? m_flow.add({FlowOp::Members, parts})
                       : m_flow.vector(parts, int(type.vecsize), int(type.columns));
}

int FlowTracer::nodeOf(uint32_t id) {
    if (const auto known = m_values.find(id); known != m_values.end())
        return known->second;
    const auto* constant = m_module.find<spirv_cross::SPIRConstant>(id);
    if (!constant)
        return Flow::undefined;
    const spirv_cross::SPIRType& type = m_module.typeOf(constant->constant_type);
    FlowNode node{
        constant->subconstants.empty() ? FlowOp::Constant : FlowOp::Members, {}, int(type.vecsize), int(type.columns)};
    for (const uint32_t member : constant->subconstants)
        node.from.push_back(nodeOf(member));
    if (node.op == FlowOp::Constant)
        node.numbers = numbersOf(*constant, type);
    return m_values[id] = m_flow.add(std::move(node));
}

FlowTracer::Pointer FlowTracer::pointerOf(uint32_t id) const {
    const auto known = m_pointers.find(id);
    return known == m_pointers.end() ? Pointer{id} : known->second;
}

int FlowTracer::load(const Pointer& pointer) {
    const auto stored = m_memory.find(pointer.variable);
    int node = stored == m_memory.end() ? Flow::undefined : stored->second;
    for (const int index : pointer.indices)
        node = index < 0 ? m_flow.anyComponent(node) : m_flow.component(node, index);
    return node;
}

void FlowTracer::store(const Pointer& pointer, int value) {
    if (const auto* variable = m_module.find<spirv_cross::SPIRVariable>(pointer.variable))
        m_memory[pointer.variable] = replaced(m_memory[pointer.variable], variable->basetype, pointer.indices, value);
}

int FlowTracer::replaced(int whole, uint32_t typeId, std::span<const int> indices, int value) {
    if (indices.empty())
        return value;
    const spirv_cross::SPIRType& type = m_module.typeOf(typeId);
    const bool isArray = !type.array.empty();
    const bool isStruct = !isArray && type.basetype == spirv_cross::SPIRType::Struct;
    const int index = indices.front();
    const auto count = int(isArray            ? std::min<size_t>(type.array.back(), maxStageMembers)
                           : isStruct         ? type.member_types.size()
                           : type.columns > 1 ? type.columns
                                              : type.vecsize);
    const int inner =
        replaced(index < 0 ? m_flow.anyComponent(whole) : m_flow.component(whole, index),
                 isStruct ? type.member_types[size_t(index)] : type.parent_type, indices.subspan(1), value);
    m_steps += size_t(count) / 256;
    return m_flow.withComponent(whole, index, inner, count, isArray || isStruct ? 0 : int(type.vecsize));
}

} // namespace lb
