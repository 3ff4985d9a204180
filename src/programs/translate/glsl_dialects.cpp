#include "programs/translate/glsl_dialects.h"
#include "glsl/shader_source.h"
#include "glsl/user_names.h"
#include "programs/shader_text.h"

#include <QRegularExpression>

namespace lb {

namespace {

struct Dialect {
    explicit Dialect(const QString& code) {
        const auto match = QRegularExpression(R"(#[ \t]*version[ \t]+(\d+)[ \t]*(es)?)").match(code);
        version = match.captured(1).toInt();
        isEs = match.hasCaptured(2) || version == 100;
    }

    /// three.js puts the version and its own declarations before a user's shader.
    bool mayBeThreeJs() const { return version == 0 || isEs; }

    int version = 0;
    bool isEs = false;
};

/// Blanks the lines of the other stages, in a file that marks where each begins.
Translated<QString> sectionOfStage(const QString& code, int file, ShaderStage stage) {
    QStringList lines = code.split('\n');
    bool isWanted = true;
    for (int index = 0; index < lines.size(); ++index) {
        const QRegularExpressionMatch marker = stageMarker().match(lines[index]);
        if (const QString name = marker.captured(1).toLower(); marker.hasMatch()) {
            if (!QStringList{"vertex", "fragment", "pixel"}.contains(name))
                return failAt({file, index + 1},
                              "this is a " + name + " stage. Lightbench runs only vertex and fragment shaders");
            isWanted = (name == "vertex") == (stage == ShaderStage::Vertex);
        }
        if (!isWanted || marker.hasMatch())
            lines[index].clear();
    }
    return lines.join('\n');
}

QString macrosFor(const QString& code, const Dialect& dialect, std::optional<ShaderStage> stageOfEffect) {
    QStringList macros;
    for (const QRegularExpressionMatch& match : stageCondition().globalMatch(code))
        if (stageOfEffect && (match.captured(2) == "VERT") == (stageOfEffect == ShaderStage::Vertex))
            macros << match.captured(1) + " 1";
    for (const char* kind : {"DIR", "POINT", "SPOT"})
        if (const QString name = QString("NUM_%1_LIGHTS").arg(kind);
            dialect.mayBeThreeJs() && !code.contains(QRegularExpression("(define|int)\\s+" + name)))
            macros << name + " 4";
    macros.removeDuplicates();
    return macros.isEmpty() ? QString() : "#define " + macros.join("\n#define ") + '\n';
}

/// The names that the source declares, though a later version of GLSL has taken them.
QSet<QString> namesTakenSince(const Tokens& tokens, const Dialect& dialect) {
    static const QStringList keywords =
        QString("sample patch buffer shared precise coherent restrict readonly writeonly filter active common "
                "partition resource smooth flat layout centroid noperspective subroutine texture textureLod "
                "textureProj textureGrad")
            .split(' ');
    static const QStringList functions =
        QString("inverse transpose determinant outerProduct round trunc roundEven sinh cosh tanh isnan isinf modf fma")
            .split(' ');
    static const QStringList types = QString("float int bool void").split(' ');
    QSet<QString> names;
    for (size_t at = 1; at + 1 < tokens.size(); ++at) {
        const QString& type = tokens[at - 1].text;
        const bool followsType =
            types.contains(type) || type.contains("vec") || type.startsWith("mat") || type.startsWith("sampler");
        const bool isOld = dialect.version < 140;
        if (followsType && !tokens[at + 1].isWord() &&
            (keywords.contains(tokens[at].text) || (isOld && functions.contains(tokens[at].text))))
            names << tokens[at].text;
    }
    return names;
}

QString modernName(const QString& name, ShaderStage stage) {
    const bool isVertex = stage == ShaderStage::Vertex;
    static const QRegularExpression lookup("^texture(?:[123]D|Cube)((?:Proj)?(?:Lod|Grad)?)(?:EXT|ARB)?$");
    if (const auto match = lookup.match(name); match.hasMatch())
        return "texture" + match.captured(1);
    if (name == "attribute" || name == "varying")
        return name == "varying" && isVertex ? "out" : "in";
    if (!isVertex && (name == "gl_Color" || name == "gl_SecondaryColor"))
        return "gl_Front" + name.mid(3);
    return name == "gl_FragDepthEXT" ? "gl_FragDepth" : name;
}

/// Those lines of one of our files of declarations that `isWanted` takes, by the name that they declare.
Tokens declarationsFrom(const QString& file, ShaderStage stage, const std::function<bool(const QString&)>& isWanted) {
    static const QRegularExpression declared(R"(^(?:(vertex|fragment): )?(.*?(\w+)(?:\[\d\])?(?:;| = .*|\(.*))$)");
    Tokens tokens;
    for (const QString& line : withoutComments(shaderFile(file)).split('\n'))
        if (const auto match = declared.match(line.trimmed());
            line.startsWith("struct") ||
            (match.hasMatch() && match.captured(1) != (stage == ShaderStage::Vertex ? "fragment" : "vertex") &&
             isWanted(match.captured(3))))
            appendCode(tokens, line.startsWith("struct") ? line : match.captured(2), {});
    return tokens;
}

Translated<> checkRunnable(const Tokens& tokens) {
    static const QRegularExpression beyond(
        "^(subroutine|buffer|atomic_uint|[iu]?image[123C]\\w+|double|dvec[234]|dmat\\w+)$");
    for (const Token& token : tokens)
        if (token.isWord() && token.text.contains(beyond))
            return failAt(token.place,
                          '\'' + token.text + "' needs more than OpenGL 3.3, which is what Lightbench runs");
    return {};
}

Translated<Tokens> inModernGlsl(Tokens tokens, const Dialect& dialect, ShaderStage stage) {
    const QSet<QString> taken = namesTakenSince(tokens, dialect);
    QSet<QString> used;
    for (size_t at = 0; at < tokens.size(); ++at) {
        QString& text = tokens[at].text;
        // A sampler that is called "texture" may be read with the function of that name.
        const bool isLookup = text.startsWith("texture") && at + 1 < tokens.size() && tokens[at + 1] == "(";
        if (tokens[at].isWord())
            used << (text = taken.contains(text) && !isLookup ? userPrefix + text : modernName(text, stage));
    }
    if (auto runnable = checkRunnable(tokens); !runnable)
        return tl::unexpected(runnable.error());

    if (used.contains("ftransform"))
        used << "gl_ModelViewProjectionMatrix"
             << "gl_Vertex";
    const QSet<QString> own = globalNames(JoinedTokens(tokens).text);
    QSet<QString> legacy;
    Tokens all = declarationsFrom("programs/old_built_ins.txt", stage, [&](const QString& name) {
        const bool isWanted = used.contains(name) && !own.contains(name);
        if (isWanted)
            legacy << name;
        return isWanted;
    });
    if (dialect.mayBeThreeJs())
        appendTokens(all, declarationsFrom("programs/three_js.txt", stage, [&](const QString& name) {
                         return used.contains(name) && !own.contains(name);
                     }));
    appendTokens(all, tokens);
    for (Token& token : all)
        if (legacy.contains(token.text))
            token.text.prepend(legacyPrefix);
    return all;
}

} // namespace

Translated<Tokens> glslStage(ShaderProgram& program, int file, ShaderStage stage) {
    const bool isEffect = file == 0 && roleOfShader(program.sources[0].text) == ShaderRole::Effect;
    const QString whole = withoutComments(program.sources[size_t(file)].text);
    return (isEffect ? sectionOfStage(whole, file, stage) : whole).and_then([&](const QString& code) {
        const Dialect dialect(code);
        Includes includes(program);
        return preprocessed(readyToPreprocess(code), file, ShaderLanguage::Glsl,
                            macrosFor(code, dialect, isEffect ? std::optional(stage) : std::nullopt), includes)
            .and_then([&](Tokens tokens) { return inModernGlsl(std::move(tokens), dialect, stage); });
    });
}

} // namespace lb
