#include "programs/translate/recorded_stores.h"
#include "programs/translate/effect.h"

namespace lb {

namespace {

/// What a store writes to, up to the vector or the matrix that it is in.
struct StoreTarget {
    QString name;
    uint32_t type = 0;
    bool isOfComponent = false;
};

class StoreFinder {
public:
    StoreFinder(const StageModule& module, std::vector<ProgramVariable>& variables)
        : m_module(module), m_variables(variables) {}

    void search(const spirv_cross::SPIRBlock& block) {
        std::optional<std::pair<uint32_t, StoreTarget>> pending;
        SourcePlace placeOfPending;
        const auto flush = [&] {
            if (pending)
                record(pending->first, pending->second, placeOfPending);
        };
        for (const spirv_cross::Instruction& instruction : block.ops) {
            const std::span<const uint32_t> operands = m_module.operandsOf(instruction);
            if (instruction.op == spv::OpLine) {
                m_place = m_module.source.placeOfLine(int(operands[1]));
            } else if (instruction.op == spv::OpAccessChain) {
                m_chains[operands[1]] = targetWithin(targetOf(operands[2]), operands.subspan(3));
            } else if (const StoreTarget target =
                           instruction.op == spv::OpStore ? targetOf(operands[0]) : StoreTarget();
                       !target.name.isEmpty() && m_place.line > 0) {
                // `color.rgb = x` is three stores, of which only the last counts.
                if (pending && (pending->second.name != target.name || placeOfPending != m_place))
                    flush();
                pending = {instruction.offset, target};
                placeOfPending = m_place;
            }
        }
        flush();
    }

    std::map<uint32_t, RecordedStore> stores;

private:
    StoreTarget targetOf(uint32_t pointer) const {
        if (const auto chain = m_chains.find(pointer); chain != m_chains.end())
            return chain->second;
        const auto* variable = m_module.find<spirv_cross::SPIRVariable>(pointer);
        const QString name = m_module.nameOf(pointer);
        const bool isCompilers = !variable || name.isEmpty() || name.startsWith('@') ||
                                 name.startsWith(defaultPrefix) ||
                                 QStringList{"param", "arg", "indexable", "flattenTemp", "scalarCopy"}.contains(name);
        return isCompilers ? StoreTarget() : StoreTarget{name, variable->basetype};
    }

    StoreTarget targetWithin(StoreTarget target, std::span<const uint32_t> indices) const {
        for (const uint32_t index : target.name.isEmpty() ? indices.first(0) : indices) {
            const spirv_cross::SPIRType& type = m_module.typeOf(target.type);
            const auto* constant = m_module.find<spirv_cross::SPIRConstant>(index);
            if (type.array.empty() && type.basetype == spirv_cross::SPIRType::Struct) {
                target.name += '.' + QString::fromStdString(m_module.ir.get_member_name(type.self, constant->scalar()));
                target.type = type.member_types[constant->scalar()];
            } else if (!type.array.empty() || type.columns > 1) {
                target.name += constant ? QString("[%1]").arg(constant->scalar()) : "[…]";
                target.type = type.parent_type;
            } else if (constant) {
                target.isOfComponent = true;
            } else {
                return {};
            }
        }
        return target;
    }

    void record(uint32_t offset, const StoreTarget& target, SourcePlace place) {
        constexpr size_t mostMembers = 8;
        RecordedStore store{target.isOfComponent};
        for (const Member& member : m_module.membersOf(target.type, target.name, mostMembers))
            for (int column = 0; column < member.type.columns && !member.type.isSampler(); ++column) {
                const QString element = member.type.isMatrix() ? QString("[%1]").arg(column) : QString();
                const ProgramVariable variable{member.name() + element, place, {member.type.base, member.type.rows}};
                // A loop's counter is set twice on one line.
                const auto twin = std::ranges::find_if(m_variables, [&](const ProgramVariable& other) {
                    return other.name == variable.name && other.place == place && other.type == variable.type &&
                           !other.isVarying;
                });
                const auto index = size_t(twin - m_variables.begin());
                if (index >= maxProbedVariables)
                    continue;
                if (twin == m_variables.end())
                    m_variables.push_back(variable);
                store.parts.push_back({index, member.suffix + element});
            }
        stores[offset] = store;
    }

    const StageModule& m_module;
    std::vector<ProgramVariable>& m_variables;
    std::map<uint32_t, StoreTarget> m_chains;
    SourcePlace m_place;
};

} // namespace

std::map<uint32_t, RecordedStore> recordedStores(const StageModule& module, std::vector<ProgramVariable>& variables) {
    StoreFinder finder(module, variables);
    for (const uint32_t id : module.ir.ids_for_type[spirv_cross::TypeFunction])
        if (!module.ir.source.hlsl || id != module.ir.default_entry_point) // That one is glslang's own.
            for (const uint32_t block : module.find<spirv_cross::SPIRFunction>(id)->blocks)
                finder.search(*module.find<spirv_cross::SPIRBlock>(block));
    return finder.stores;
}

QString recordingCall(size_t variable, const ValueType& type, const QString& expression) {
    return QString("lbRecord(%1, %2)").arg(variable).arg(convertedInGlsl(expression, type, {.rows = 4}));
}

QString convertedInGlsl(const QString& expression, const ValueType& from, const ValueType& to) {
    if (from == to)
        return expression;
    QStringList parts{expression};
    for (int row = from.rows; row < to.rows; ++row)
        parts << (row == 3 ? "1.0" : "0.0");
    return to.inGlsl() + '(' + parts.join(", ") + ')';
}

} // namespace lb
