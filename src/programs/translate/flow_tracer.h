#pragma once

#include "programs/guess/flow.h"
#include "programs/translate/stage_module.h"

namespace lb {

/// Runs the code of one stage on the nodes of a Flow in place of numbers.
class FlowTracer {
public:
    FlowTracer(const StageModule& module, Flow& flow);

    void give(uint32_t variable, const Member& member, int node);
    /// False if the calls unfold into too much code.
    bool run();

    /// Before run(), that is the value which the source gives a uniform.
    int valueOf(uint32_t variable, const Member& member);
    /// gl_Position or SV_Position.
    int builtInPosition();
    /// What the variable held after the store at that offset had first run.
    int storedAt(uint32_t offset) const { return m_stored.contains(offset) ? m_stored.at(offset) : Flow::undefined; }

private:
    using Memory = std::map<uint32_t, int>;
    struct Pointer {
        uint32_t variable = 0;
        std::vector<int> indices; ///< -1 for one that is not constant.
    };

    int call(const spirv_cross::SPIRFunction& function);
    void enter(const spirv_cross::SPIRBlock& block);
    void merge(std::optional<Memory>& into, const Memory& other);
    void execute(const spirv_cross::Instruction& instruction);
    int compute(spv::Op op, std::span<const uint32_t> operands);
    int computeComposite(spv::Op op, std::span<const uint32_t> operands);
    int nodeOf(uint32_t id);
    Pointer pointerOf(uint32_t id) const;
    int load(const Pointer& pointer);
    void store(const Pointer& pointer, int value);
    int replaced(int whole, uint32_t typeId, std::span<const int> indices, int value);
    void noteStore(uint32_t offset, Pointer pointer);

    const StageModule& m_module;
    Flow& m_flow;
    Memory m_memory;
    std::map<uint32_t, int> m_values;
    std::map<uint32_t, Pointer> m_pointers;
    std::map<uint32_t, int> m_stored;
    int m_depth = 0;
    size_t m_steps = 0;
};

} // namespace lb
