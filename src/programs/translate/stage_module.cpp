#include "programs/translate/stage_module.h"
#include "glsl/user_names.h"
#include "programs/translate/glsl_dialects.h"

#include <QRegularExpression>

#include <spirv_cross/spirv_parser.hpp>

namespace lb {

namespace {

using spirv_cross::SPIRType;

QString lettersOf(const std::string& name) {
    static const QRegularExpression others("\\(.*|[^A-Za-z0-9]");
    const QString letters = QString::fromStdString(name).remove(others).left(40);
    return letters.isEmpty() ? "x" : letters;
}

QString withoutOurPrefixes(const std::string& name) {
    static const QRegularExpression prefix(QString("^(%1|%2)").arg(legacyPrefix, userPrefix));
    return QString::fromStdString(name).remove(prefix);
}

ValueType valueTypeOf(const SPIRType& type) {
    using Shape = ValueType::Shape;
    if (type.basetype == SPIRType::Image || type.basetype == SPIRType::SampledImage) {
        const auto& image = type.image;
        return {.base = ValueType::Base::Sampler,
                .shape = image.dim == spv::DimCube ? Shape::Cube
                         : image.dim == spv::Dim3D ? Shape::Volume
                         : image.dim == spv::Dim1D ? Shape::Line
                         : image.arrayed           ? Shape::Array
                         : image.depth             ? Shape::Shadow
                                                   : Shape::Flat};
    }
    return {type.basetype == SPIRType::Int       ? ValueType::Base::Int
            : type.basetype == SPIRType::UInt    ? ValueType::Base::Uint
            : type.basetype == SPIRType::Boolean ? ValueType::Base::Bool
                                                 : ValueType::Base::Float,
            int(type.vecsize), int(type.columns)};
}

} // namespace

QString Member::name() const {
    QString text;
    for (const MemberStep& step : steps)
        text += step.element >= 0 ? QString("[%1]").arg(step.element) : (text.isEmpty() ? "" : ".") + step.name;
    return text;
}

StageModule::StageModule(std::vector<uint32_t> words, ShaderStage ofStage, JoinedTokens joined)
    : stage(ofStage), source(std::move(joined)) {
    spirv_cross::Parser parser(std::move(words));
    parser.parse();
    ir = std::move(parser.get_parsed_ir());
    for (const uint32_t id : ir.ids_for_type[spirv_cross::TypeVariable])
        addVariable(*find<spirv_cross::SPIRVariable>(id));
}

const SPIRType& StageModule::typeOf(uint32_t typeId) const {
    const auto& type = ir.ids[typeId].get<SPIRType>();
    return type.pointer ? typeOf(type.parent_type) : type;
}

QString StageModule::nameOf(uint32_t id) const {
    return withoutOurPrefixes(ir.get_name(id));
}

QString StageModule::glslNameOf(uint32_t id) const {
    return QString("%1%2_%3").arg(stage == ShaderStage::Vertex ? 'v' : 'f').arg(id).arg(lettersOf(ir.get_name(id)));
}

QString StageModule::glslNameOfMember(uint32_t typeId, uint32_t index) const {
    return QString("m%1_%2").arg(index).arg(lettersOf(ir.get_member_name(typeId, index)));
}

void StageModule::addVariable(const spirv_cross::SPIRVariable& variable) {
    using Role = StageVariable::Role;
    const uint32_t id = variable.self;
    const SPIRType& type = typeOf(variable.basetype);
    const bool isUniform =
        variable.storage == spv::StorageClassUniform || variable.storage == spv::StorageClassUniformConstant;
    if ((!isUniform && variable.storage != spv::StorageClassInput && variable.storage != spv::StorageClassOutput) ||
        ir.has_decoration(id, spv::DecorationBuiltIn) || ir.has_member_decoration(type.self, 0, spv::DecorationBuiltIn))
        return;
    StageVariable& added = variables.emplace_back(StageVariable{
        .id = id,
        .role = isUniform                                    ? Role::Uniform
                : variable.storage == spv::StorageClassInput ? Role::Input
                                                             : Role::Output,
        .glslName = glslNameOf(id),
        .semantic = QString::fromStdString(ir.get_decoration_string(id, spv::DecorationHlslSemanticGOOGLE)).toUpper(),
        .isBlock = ir.has_decoration(type.self, spv::DecorationBlock),
        .members = membersOf(variable.basetype, nameOf(id), maxStageMembers + 1)});
    if (!added.semantic.isEmpty() && !added.semantic.back().isDigit())
        added.semantic += '0';
    if (ir.has_decoration(id, spv::DecorationLocation))
        added.location = ir.get_decoration(id, spv::DecorationLocation);
    for (const auto& [decoration, word] : {std::pair(spv::DecorationFlat, "flat "),
                                           {spv::DecorationNoPerspective, "noperspective "},
                                           {spv::DecorationCentroid, "centroid "}})
        if (ir.has_decoration(id, decoration))
            added.interpolation += word;
}

std::vector<Member> StageModule::membersOf(uint32_t typeId, const QString& name, size_t most) const {
    std::vector<Member> members;
    addMembers(typeId, {.steps = {{name}}}, most, members);
    return members;
}

void StageModule::addMembers(uint32_t typeId, Member around, size_t most, std::vector<Member>& members) const {
    const SPIRType& type = typeOf(typeId);
    const auto addInner = [&](uint32_t innerType, uint32_t index, const MemberStep& step, const QString& suffix) {
        Member inner = around;
        inner.indices.push_back(index);
        inner.steps.push_back(step);
        inner.suffix += suffix;
        addMembers(innerType, std::move(inner), most, members);
    };
    if (!type.array.empty()) {
        const uint32_t size = type.array_size_literal.back() ? type.array.back() : 0;
        for (uint32_t index = 0; index < size && members.size() < most; ++index)
            addInner(type.parent_type, index, {.element = int(index), .elements = int(size)},
                     QString("[%1]").arg(index));
    } else if (type.basetype == SPIRType::Struct) {
        around.steps.back().typeName = nameOf(type.self);
        for (uint32_t index = 0; index < type.member_types.size() && members.size() < most; ++index)
            addInner(type.member_types[index], index, {withoutOurPrefixes(ir.get_member_name(type.self, index))},
                     '.' + glslNameOfMember(type.self, index));
    } else if (type.basetype != SPIRType::Sampler) { // A SamplerState is no value.
        around.type = valueTypeOf(type);
        members.push_back(std::move(around));
    }
}

bool StageModule::keepsTexturesInVariables() const {
    return std::ranges::any_of(ir.ids_for_type[spirv_cross::TypeVariable], [&](uint32_t id) {
        const auto& variable = *find<spirv_cross::SPIRVariable>(id);
        if (variable.storage != spv::StorageClassFunction && variable.storage != spv::StorageClassPrivate)
            return false;
        return typeOf(variable.basetype).basetype == SPIRType::Sampler ||
               std::ranges::any_of(membersOf(variable.basetype, {}, 64),
                                   [](const Member& member) { return member.type.isSampler(); });
    });
}

} // namespace lb
