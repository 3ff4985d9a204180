#pragma once

#include "programs/binding.h"
#include "scene/material.h"
#include "scene/parameter.h"

#include <QStringList>

#include <optional>

namespace lb {

/// Of all of a program's files together.
constexpr qint64 maxShaderBytes = 1 << 20;
constexpr int maxIncludeDepth = 16;

enum class ShaderLanguage { Glsl, Hlsl };
enum class ShaderStage { Vertex, Fragment };

/// Which of a program's inputs are listed. Code that is still to be written may come to use any that are declared.
enum class ListedInputs { Used, Declared };

struct SourcePlace {
    int file = -1; ///< Among the program's sources.
    int line = 0;  ///< From 1, and 0 where it is not known.

    auto operator<=>(const SourcePlace&) const = default;
};

struct SourceFile {
    QString name; ///< For messages.
    QString path; ///< Empty for text that has never been a file.
    QString text;

    auto members() { return std::tie(name, path, text); }
};

/// A scalar, a vector, a matrix or a sampler.
struct ValueType {
    enum class Base { Float, Int, Uint, Bool, Sampler };
    enum class Shape { Flat, Line, Cube, Volume, Array, Shadow };
    Base base = Base::Float;
    int rows = 1;
    int columns = 1;
    Shape shape = Shape::Flat; ///< Of a sampler.

    bool isSampler() const { return base == Base::Sampler; }
    bool isMatrix() const { return columns > 1; }
    bool isScalar() const { return !isSampler() && rows == 1; }
    /// Of three or four floats, as a position, a direction or a colour is.
    bool isWide() const { return base == Base::Float && !isMatrix() && rows >= 3; }
    QString inGlsl() const;
    bool operator==(const ValueType&) const = default;
};

/// What an effect says of a sampler. Whatever it leaves out is the material's.
struct SamplerState {
    std::optional<Wrap> wrapU, wrapV;
    std::optional<Filter> filter;
};

/// An attribute, a uniform or a sampler that the program uses. Structs and arrays count member by member.
struct ProgramInput {
    QString name;          ///< As the user writes it: "lights[2].position".
    QStringList glslNames; ///< In the translated stages.
    ValueType type;
    bool isAttribute = false;
    Binding guess;
    bool isDoubtful = false;
    bool isColor = false;      ///< As a control.
    std::vector<double> start; ///< Of a control.
    std::optional<Range> range;
    SamplerState sampler;

    auto members() {
        return std::tie(name, glslNames, type, isAttribute, guess, isDoubtful, isColor, start, range, sampler);
    }
};

/// A varying, or an assignment to a variable of the fragment shader, whose value the probe can read.
struct ProgramVariable {
    QString name;
    SourcePlace place;
    ValueType type;
    bool isVarying = false;
    Space space = Space::World; ///< If it is a vector.

    auto members() { return std::tie(name, place, type, isVarying, space); }
};

/// A user's program, translated to the GLSL that shaders/programs/ wraps.
struct ShaderProgram {
    std::vector<SourceFile> sources; ///< The effect, or the vertex and the fragment shader. Then what they include.
    QStringList files;               ///< Those that were read or missed.
    QStringList techniques;
    ShaderLanguage language = ShaderLanguage::Glsl;

    QString error; ///< With its file and line. If there is one, all that follows is empty.
    SourcePlace errorPlace;
    QString missingFile; ///< If that is the error.

    std::array<QString, 2> code; ///< By stage.
    std::vector<ProgramInput> inputs;
    std::vector<ProgramVariable> variables;
    std::vector<SourcePlace> loops; ///< A loop that gives up reports its number, from 1.
    bool vertexHasLoops = false;
    bool blends = false; ///< Its technique turns alpha blending on.

    /// "lit.fs, line 12: " and the cause.
    QString messageAt(SourcePlace place, const QString& cause) const;
    tl::unexpected<Error> failure() const {
        return tl::unexpected(Error{error, ErrorKind::CustomShader, errorPlace.line, errorPlace.file});
    }
    /// `name` is "normal", or "normal:12" for the assignment nearest to that line. Without a line it is the last.
    std::optional<size_t> findVariable(const QString& name) const;
    size_t bytes() const;

    auto members() {
        return std::tie(sources, files, techniques, language, error, errorPlace, missingFile, code, inputs, variables,
                        loops, vertexHasLoops, blends);
    }
};

} // namespace lb
