#pragma once

#include "programs/translate/tokens.h"

namespace lb {

// glslang reads HLSL, but not the effect framework around it. This does.

/// Put before the name of a static variable that holds a uniform's default, which the compiler would drop.
constexpr const char* defaultPrefix = "lbDefault_";

/// What an effect tells of a global besides its type.
struct EffectGlobal {
    QString semantic;
    QString buffer;                         ///< The cbuffer that it stands in.
    std::map<QString, QString> annotations; ///< With names in lower case. A vector's value is its first number.
    QString texture;                        ///< Of a sampler.
    SamplerState sampler;
    bool blends = false; ///< Of a BlendState.
    Tokens shader;       ///< What a VertexShader or a PixelShader is compiled from.
};

struct EffectShader {
    QString function;
    std::vector<Tokens> arguments; ///< For its uniform parameters.
    SourcePlace place;
};

struct EffectPass {
    std::array<EffectShader, 2> shaders; ///< By stage.
    std::optional<SourceError> refusal;  ///< Of a stage that we cannot run.
    bool blends = false;
    SourcePlace place;
};

struct EffectTechnique {
    QString name;
    SourcePlace place;
    std::vector<EffectPass> passes;
};

/// Its places count in Effect::code.
struct EffectFunction {
    QString name;
    size_t start = 0;
    size_t parameters = 0; ///< The opening parenthesis.
    size_t body = 0;       ///< The opening brace.
    size_t end = 0;
};

struct Effect {
    Tokens code; ///< Plain HLSL.
    std::map<QString, EffectGlobal> globals;
    std::map<QString, QStringList> structSemantics;
    std::vector<EffectFunction> functions;
    std::vector<EffectTechnique> techniques;
};

Translated<Effect> readEffect(const Tokens& tokens);

/// From the keyword `technique` to its closing brace.
Translated<EffectTechnique> readTechnique(std::span<const Token> tokens,
                                          const std::map<QString, EffectGlobal>& globals);
/// The assignments between the braces of a sampler or another state.
void readStates(std::span<const Token> tokens, EffectGlobal& into);
/// Past the annotations that open with the '<' at `opening`. Nothing if they are not closed.
std::optional<size_t> readAnnotations(std::span<const Token> tokens, size_t opening, EffectGlobal& into);

} // namespace lb
