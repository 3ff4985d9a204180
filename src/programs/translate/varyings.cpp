#include "programs/translate/varyings.h"

namespace lb {

namespace {

/// A block's instance may have another name in each stage.
QString nameBetweenStages(const VariableMember& each, bool withVariable) {
    Member member = *each.member;
    member.steps.front().name = !withVariable            ? QString()
                                : each.variable->isBlock ? member.steps.front().typeName
                                                         : member.steps.front().name;
    return member.name();
}

/// Each element of an array takes the next number.
QString semanticOfMember(const VariableMember& each) {
    const QString& semantic = each.variable->semantic;
    qsizetype letters = semantic.size();
    while (letters > 0 && semantic[letters - 1].isDigit())
        --letters;
    return semantic.left(letters) +
           QString::number(semantic.mid(letters).toInt() + (each.member - each.variable->members.data()));
}

bool doStagesMeetAt(const VariableMember& output, const VariableMember& input, ShaderLanguage language) {
    if (language == ShaderLanguage::Hlsl)
        return semanticOfMember(output) == semanticOfMember(input);
    if (output.variable->location && input.variable->location)
        return output.variable->location == input.variable->location &&
               nameBetweenStages(output, false) == nameBetweenStages(input, false);
    return nameBetweenStages(output, true) == nameBetweenStages(input, true);
}

/// SPIR-V does not keep the lines of declarations.
SourcePlace placeOfDeclaration(const CompiledStage& stage, const VariableMember& input, ShaderLanguage language) {
    const QString name = input.member->name().section('.', -1).section('[', 0, 0);
    const Tokens& tokens = stage.tokens;
    SourcePlace place{stage.file};
    for (size_t at = 1; at + 2 < tokens.size(); ++at) {
        if (tokens[at].text != name && !tokens[at].text.endsWith('_' + name))
            continue;
        if (language == ShaderLanguage::Glsl && tokens[at].place.line > 0)
            return tokens[at].place;
        if (tokens[at + 1] == ":" && input.variable->semantic.startsWith(tokens[at + 2].text.toUpper()))
            place = tokens[at].place;
    }
    return place;
}

} // namespace

std::vector<VariableMember> membersWithRole(const StageModule& module, StageVariable::Role role) {
    std::vector<VariableMember> members;
    for (const StageVariable& variable : module.variables)
        for (const Member& member : variable.members)
            if (variable.role == role)
                members.push_back({&variable, &member});
    return members;
}

Translated<std::vector<Varying>> matchVaryings(const CompiledStage& vertex, const CompiledStage& fragment,
                                               ShaderLanguage language) {
    const std::vector<VariableMember> outputs = membersWithRole(*vertex.module, StageVariable::Role::Output);
    std::vector<Varying> varyings;
    for (const VariableMember& input : membersWithRole(*fragment.module, StageVariable::Role::Input)) {
        Varying& varying =
            varyings.emplace_back(Varying{.input = input, .place = placeOfDeclaration(fragment, input, language)});
        const auto output =
            std::ranges::find_if(outputs, [&](const auto& each) { return doStagesMeetAt(each, input, language); });
        if (output == outputs.end())
            continue;
        const ValueType& given = output->member->type;
        const ValueType& taken = input.member->type;
        if (given != taken && (language == ShaderLanguage::Glsl || given.isMatrix() || taken.isMatrix()))
            return failAt(varying.place, QString("'%1' is a %2 here, but a %3 in the vertex shader")
                                             .arg(input.member->name(), taken.inGlsl(), given.inGlsl()));
        varying.output = *output;
    }
    return varyings;
}

} // namespace lb
