#include "programs/translate/hlsl_stages.h"
#include "base/text.h"

namespace lb {

namespace {

std::vector<std::span<const Token>> parametersOfFunction(const Effect& effect, const EffectFunction& function) {
    const size_t end = std::min(closingBracket(effect.code, function.parameters), function.body);
    return splitTokens(std::span(effect.code).subspan(function.parameters + 1, end - function.parameters - 1), ",");
}

bool holdsWord(std::span<const Token> tokens, const char* word) {
    return std::ranges::any_of(tokens, [&](const Token& token) { return token == word; });
}

QStringList outputSemanticsOf(const Effect& effect, const EffectFunction& function) {
    QStringList semantics;
    const auto addThoseOf = [&](std::span<const Token> tokens) {
        for (size_t at = 0; at < tokens.size(); ++at) {
            if (effect.structSemantics.contains(tokens[at].text))
                semantics << effect.structSemantics.at(tokens[at].text);
            if (at > 0 && tokens[at - 1] == ":")
                semantics << tokens[at].text.toUpper();
        }
    };
    const std::span<const Token> code = effect.code;
    addThoseOf(code.subspan(function.start, function.parameters - function.start));
    addThoseOf(code.subspan(function.body - 2, 2));
    for (const auto parameter : parametersOfFunction(effect, function))
        if (holdsWord(parameter, "out") || holdsWord(parameter, "inout"))
            addThoseOf(parameter);
    return semantics;
}

/// Without the functions that it never calls, as those of other techniques may use what glslang cannot read.
std::vector<bool> tokensNeededBy(const Effect& effect, const EffectFunction& entry) {
    std::vector<bool> needed(effect.code.size(), true);
    QSet<QString> named;
    const auto nameAllIn = [&](size_t first, size_t end) {
        for (size_t at = first; at < end; ++at)
            if (needed[at])
                named << effect.code[at].text;
    };
    for (const EffectFunction& function : effect.functions)
        std::fill(needed.begin() + ptrdiff_t(function.start), needed.begin() + ptrdiff_t(function.end), false);
    nameAllIn(0, needed.size());
    for (auto function = effect.functions.rbegin(); function != effect.functions.rend(); ++function)
        if (&*function == &entry || named.contains(function->name)) {
            std::fill(needed.begin() + ptrdiff_t(function->start), needed.begin() + ptrdiff_t(function->end), true);
            nameAllIn(function->body, function->end);
        }
    return needed;
}

Translated<Tokens> entryWithArguments(const Effect& effect, const EffectFunction& entry, const EffectShader& shader) {
    const std::span<const Token> code = effect.code;
    Tokens tokens(code.begin() + ptrdiff_t(entry.start), code.begin() + ptrdiff_t(entry.parameters) + 1);
    Tokens locals;
    Tokens body(code.begin() + ptrdiff_t(entry.body) + 1, code.begin() + ptrdiff_t(entry.end));
    size_t given = 0;
    for (auto parameter : parametersOfFunction(effect, entry)) {
        if (!holdsWord(parameter, "uniform") || given == shader.arguments.size() || parameter.size() < 3) {
            appendCode(tokens, tokens.back() == "(" ? QString() : ",", tokens.back().place);
            appendTokens(tokens, parameter);
            continue;
        }
        const Tokens& argument = shader.arguments[given++];
        parameter = splitTokens(splitTokens(parameter, "=").front(), ":").front();
        if (parameter.size() < 3 || argument.empty())
            return failAt(shader.place, "these arguments do not fit the uniform parameters of '" + entry.name + '\'');
        if (const QString type = parameter[parameter.size() - 2].text.toLower();
            type.startsWith("sampler") || type.startsWith("texture")) {
            for (Token& token : body) // GLSL has no variables of these types.
                token.text = token.text == parameter.back().text ? argument.front().text : token.text;
            continue;
        }
        std::ranges::copy_if(parameter, std::back_inserter(locals),
                             [](const Token& token) { return token != "uniform" && token != "in"; });
        appendCode(locals, "=", shader.place);
        appendTokens(locals, argument);
        appendCode(locals, ";", shader.place);
    }
    if (given < shader.arguments.size())
        return failAt(shader.place, '\'' + entry.name + "' has fewer uniform parameters than it is given here");
    const size_t closing = std::min(closingBracket(code, entry.parameters), entry.body);
    appendTokens(tokens, code.subspan(closing, entry.body + 1 - closing));
    appendTokens(tokens, locals);
    appendTokens(tokens, body);
    return tokens;
}

} // namespace

Translated<EffectPass> passToRun(const Effect& effect, const QString& technique) {
    const auto chosen = std::ranges::find_if(effect.techniques, [&](const EffectTechnique& each) {
        return technique.isEmpty() || each.name.compare(technique, Qt::CaseInsensitive) == 0;
    });
    if (chosen == effect.techniques.end()) {
        QStringList names;
        for (const EffectTechnique& each : effect.techniques)
            names << each.name;
        return failAt({0}, "there is no technique " + inQuotes(technique) + "; the effect has " + names.join(", "));
    }
    if (chosen->passes.size() != 1)
        return failAt(chosen->place, QString("the technique %1 has %2 passes. Lightbench runs techniques of one pass")
                                         .arg(inQuotes(chosen->name), QString::number(chosen->passes.size())));
    const EffectPass& pass = chosen->passes.front();
    if (pass.refusal)
        return tl::unexpected(*pass.refusal);
    for (const size_t stage : {0, 1})
        if (pass.shaders[stage].function.isEmpty())
            return failAt(
                pass.place,
                QString(
                    "this pass compiles no %1 shader. Lightbench has no fixed-function stages, and reads no assembly")
                    .arg(stage == 0 ? "vertex" : "pixel"));
    return pass;
}

Translated<EffectShader> entryBySemantics(const Effect& effect, int file, ShaderStage stage) {
    const EffectFunction* found = nullptr;
    for (const EffectFunction& function : effect.functions) {
        const QStringList semantics = outputSemanticsOf(effect, function);
        const bool placesVertices = !semantics.filter("POSITION").isEmpty();
        const bool fits = !semantics.isEmpty() && placesVertices == (stage == ShaderStage::Vertex);
        // A helper may return the same struct, and then stands before its caller.
        const auto callsFound = [&] {
            return std::ranges::any_of(std::span(effect.code).subspan(function.body, function.end - function.body),
                                       [&](const Token& token) { return token.text == found->name; });
        };
        if (fits && (!found || function.name == "main" || callsFound()))
            found = &function;
    }
    if (!found)
        return failAt({file}, stage == ShaderStage::Vertex
                                  ? "has no vertex shader: no function gives a POSITION or an SV_Position"
                                  : "has no pixel shader: no function gives a COLOR or an SV_Target");
    return EffectShader{.function = found->name, .place = effect.code[found->parameters].place};
}

Translated<Tokens> codeOfShader(const Effect& effect, const EffectShader& shader) {
    const auto entry = std::ranges::find(effect.functions, shader.function, &EffectFunction::name);
    if (entry == effect.functions.end())
        return failAt(shader.place, "there is no function '" + shader.function + '\'');
    const std::vector<bool> needed = tokensNeededBy(effect, *entry);
    return entryWithArguments(effect, *entry, shader).map([&](const Tokens& function) {
        Tokens tokens;
        for (size_t at = 0; at < effect.code.size(); ++at)
            if (needed[at] && (at < entry->start || at >= entry->end))
                tokens.push_back(effect.code[at]);
        appendTokens(tokens, function); // Last, since its arguments may name any global.
        return tokens;
    });
}

} // namespace lb
