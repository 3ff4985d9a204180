#pragma once

#include "programs/translate/tokens.h"

#include <spirv_cross/spirv_cross_parsed_ir.hpp>

namespace lb {

/// One step from a variable to a part of it.
struct MemberStep {
    QString name;     ///< Empty for an element, and for a block without a name.
    QString typeName; ///< If what it leads to is a struct or a block.
    int element = -1;
    int elements = 0;
};

/// A scalar, vector, matrix or sampler within a variable.
struct Member {
    std::vector<uint32_t> indices;
    std::vector<MemberStep> steps; ///< The variable itself is the first.
    QString suffix;                ///< What follows the variable's name in the translated GLSL.
    ValueType type;

    /// As the user writes it.
    QString name() const;
};

/// A global through which a stage is given values or hands them on.
struct StageVariable {
    enum class Role { Uniform, Input, Output };
    uint32_t id = 0;
    Role role = Role::Uniform;
    QString glslName;
    QString semantic; ///< In capitals, and with its number: "TEXCOORD0".
    std::optional<uint32_t> location;
    QString interpolation;
    bool isBlock = false;
    std::vector<Member> members;
};

/// The SPIR-V of one stage. It may throw spirv_cross::CompilerError.
class StageModule {
public:
    StageModule(std::vector<uint32_t> words, ShaderStage ofStage, JoinedTokens joined);

    template <class T>
    const T* find(uint32_t id) const {
        return id < ir.ids.size() && ir.ids[id].get_type() == spirv_cross::Types(T::type) ? &ir.ids[id].get<T>()
                                                                                          : nullptr;
    }
    /// For a pointer, the type that it points to.
    const spirv_cross::SPIRType& typeOf(uint32_t typeId) const;
    std::span<const uint32_t> operandsOf(const spirv_cross::Instruction& instruction) const {
        return {ir.spirv.data() + instruction.offset, instruction.length};
    }
    /// As the user wrote it.
    QString nameOf(uint32_t id) const;
    /// One that no other name of either stage, and none of ours, can equal.
    QString glslNameOf(uint32_t id) const;
    QString glslNameOfMember(uint32_t typeId, uint32_t index) const;

    /// At most so many of the members of a value of that type.
    std::vector<Member> membersOf(uint32_t typeId, const QString& name, size_t most) const;
    bool keepsTexturesInVariables() const;

    spirv_cross::ParsedIR ir;
    ShaderStage stage;
    JoinedTokens source;
    std::vector<StageVariable> variables; ///< Without the built-in ones.

private:
    void addVariable(const spirv_cross::SPIRVariable& variable);
    void addMembers(uint32_t typeId, Member around, size_t most, std::vector<Member>& members) const;
};

/// Of the uniforms of one stage, counted member by member.
constexpr size_t maxStageMembers = 4096;

} // namespace lb
