#include "programs/translate/effect.h"

namespace lb {

namespace {

using EffectGlobals = std::map<QString, EffectGlobal>;

/// The first word or number after the sign of an assignment, as in `Texture = <wood>` or `UIMin = float2(-1, 0)`.
QString assignedValue(std::span<const Token> statement) {
    auto value = std::ranges::find_if(statement, [](const Token& token) { return token == "="; });
    QString sign;
    for (; value != statement.end(); ++value) {
        const bool isConstructor = value + 1 != statement.end() && value[1] == "(" && value->isWord();
        if (*value == "-")
            sign = "-";
        else if (!isConstructor && (value->isWord() || value->text.size() > 1 || value->text[0].isDigit()))
            return sign + QString(value->text).remove('"');
    }
    return {};
}

std::optional<Wrap> wrapNamed(const QString& name) {
    return name == "wrap"                        ? std::optional(Wrap::Repeat)
           : name == "mirror"                    ? std::optional(Wrap::Mirror)
           : name == "clamp" || name == "border" ? std::optional(Wrap::Clamp)
                                                 : std::nullopt;
}

/// From `compile vs_2_0 main(1)`, `CompileShader(vs_4_0, main(1))`, or a global that holds either. Empty for NULL.
EffectShader shaderIn(std::span<const Token> statement, const EffectGlobals& globals) {
    for (size_t at = 1; at < statement.size(); ++at) {
        const Token& token = statement[at];
        const bool followsProfile = at > 1 && (statement[at - 2].isLike("compile") || statement[at - 1] == ",");
        if (followsProfile && token.isWord() && at + 1 < statement.size() && statement[at + 1] == "(") {
            EffectShader shader{.function = token.text, .place = token.place};
            const size_t end = closingBracket(statement, at + 1);
            for (const auto argument : splitTokens(statement.subspan(at + 2, end - at - 2), ","))
                shader.arguments.emplace_back(argument.begin(), argument.end());
            return shader;
        }
        if (const auto global = globals.find(token.text); global != globals.end() && !global->second.shader.empty())
            return shaderIn(global->second.shader, {});
    }
    return {};
}

void readPassState(std::span<const Token> statement, const EffectGlobals& globals, EffectPass& pass) {
    const QString state = statement.front().text.toLower().remove(0, statement.front().text.startsWith("Set") ? 3 : 0);
    if (state == "vertexshader" || state == "pixelshader") {
        pass.shaders[size_t(state == "pixelshader")] = shaderIn(statement, globals);
    } else if (state.endsWith("shader") && !pass.refusal && std::ranges::none_of(statement, [](const Token& token) {
                   return token.isLike("NULL") || token == "0";
               })) {
        pass.refusal = {statement.front().place, "this pass has a " + state.chopped(6) +
                                                     " shader. Lightbench runs only vertex and pixel shaders"};
    } else if (state == "alphablendenable") {
        pass.blends = QStringList{"true", "1"}.contains(assignedValue(statement).toLower());
    } else if (state == "blendstate" && statement.size() > 2) {
        pass.blends = globals.contains(statement[2].text) && globals.at(statement[2].text).blends;
    }
}

/// What stands between the first pair of braces.
std::span<const Token> bracedIn(std::span<const Token> tokens) {
    const auto opening =
        size_t(std::ranges::find_if(tokens, [](const Token& token) { return token == "{"; }) - tokens.begin());
    return opening == tokens.size() ? tokens.subspan(opening)
                                    : tokens.subspan(opening + 1, closingBracket(tokens, opening) - opening - 1);
}

} // namespace

std::optional<size_t> readAnnotations(std::span<const Token> tokens, size_t opening, EffectGlobal& into) {
    size_t end = opening + 1;
    while (end < tokens.size() && tokens[end] != ">")
        end = closingBracket(tokens, end) + 1;
    if (end >= tokens.size())
        return std::nullopt;
    for (const auto statement : splitTokens(tokens.subspan(opening + 1, end - opening - 1), ";"))
        if (statement.size() > 2)
            into.annotations[statement[1].text.toLower()] = assignedValue(statement);
    return end + 1;
}

void readStates(std::span<const Token> tokens, EffectGlobal& into) {
    for (const auto statement : splitTokens(tokens, ";")) {
        const QString state = statement.empty() ? QString() : statement.front().text.toLower();
        const QString value = assignedValue(statement).toLower();
        if (state == "texture")
            into.texture = assignedValue(statement);
        else if (state == "addressu" || state == "addressv")
            (state == "addressu" ? into.sampler.wrapU : into.sampler.wrapV) = wrapNamed(value);
        else if (state == "magfilter" || state == "filter")
            into.sampler.filter = value == "point" || value.contains("mag_point") || value.contains("mag_mip_point")
                                      ? Filter::Nearest
                                      : Filter::Smooth;
        else if (state == "blendenable")
            into.blends = value == "true";
    }
}

Translated<EffectTechnique> readTechnique(std::span<const Token> tokens, const EffectGlobals& globals) {
    EffectTechnique technique{tokens.size() > 1 && tokens[1].isWord() ? tokens[1].text : QString(),
                              tokens.front().place};
    for (std::span<const Token> rest = bracedIn(tokens); !rest.empty();) {
        if (rest.front() == ";") {
            rest = rest.subspan(1);
            continue;
        }
        if (!rest.front().isLike("pass"))
            return failAt(rest.front().place, "expected 'pass', found '" + rest.front().text + '\'');
        EffectPass& pass = technique.passes.emplace_back(EffectPass{.place = rest.front().place});
        const std::span<const Token> states = bracedIn(rest);
        for (const auto statement : splitTokens(states, ";"))
            if (!statement.empty())
                readPassState(statement, globals, pass);
        rest = rest.subspan(std::min(size_t(states.end() - rest.begin()) + 1, rest.size()));
    }
    return technique;
}

} // namespace lb
