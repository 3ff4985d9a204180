#include "glsl/shader_source.h"

#include "base/files.h"
#include "glsl/loop_guard.h"
#include "glsl/user_names.h"
#include "scene/reflection_models.h"

#include <QDir>
#include <QRegularExpression>

namespace lb {
namespace {

constexpr int firstUserLine = 100001;

/// GLSL is ASCII, and some drivers refuse other letters even in a comment. Ours hold mathematical signs.
QString inAscii(const QString& source) {
    static const std::map<char16_t, const char*> spelt{{u'π', "pi"}, {u'·', "*"},       {u'−', "-"},     {u'²', "^2"},
                                                       {u'×', "x"},  {u'α', "alpha"},   {u'θ', "theta"}, {u'φ', "phi"},
                                                       {u'±', "+-"}, {u'°', " degrees"}};
    QString ascii;
    ascii.reserve(source.size());
    for (const QChar letter : source) {
        if (letter.unicode() < 0x7f)
            ascii += letter;
        else if (const auto found = spelt.find(letter.unicode()); found != spelt.end())
            ascii += QLatin1String(found->second);
        else if (const QString pieces = letter.decomposition(); !pieces.isEmpty() && pieces[0].unicode() < 0x7f)
            ascii += pieces[0]; // Without its accent.
        else
            ascii += '?';
    }
    return ascii;
}

/// A custom model with its loops guarded, and numbered so that its lines can be told from ours in any driver's log.
QString compilable(QString source, const QSet<QString>& renamed) {
    // A driver may stop at a zero even in a comment.
    static const QRegularExpression foreign(R"([^\t\n\x20-\x7e])");
    source.replace(u'\u00a0', ' ').remove('\r').remove(u'\ufeff').replace(foreign, "?");
    const GuardedSource guarded = withGuardedLoops(withPrefixed(source, renamed));
    return guarded.preamble + QString("#line %1\n").arg(firstUserLine) + guarded.source + macroEndings(guarded.source);
}

QString layerConstants(std::optional<Layers> layers) {
    if (!layers)
        return {};
    ShaderRecipe recipe{.constants = "#define LAYERED\n"};
    for (const auto& [layer, name] : layerNames())
        recipe.flag("has" + name, layers->testFlag(layer));
    return recipe.constants;
}

QString switchDeclarations(const ShaderRecipe& recipe, ShaderForm form) {
    QString declarations = form == ShaderForm::General ? "#define GENERAL\n" : recipe.lightList;
    for (const auto& [name, value] : recipe.switches)
        declarations += form == ShaderForm::General
                            ? QString("uniform bool %1;\n").arg(name)
                            : QString("const bool %1 = %2;\n").arg(name, value ? "true" : "false");
    return declarations;
}

QSet<QString> namesInAllFiles(bool withLayers) {
    QSet<QString> names = globalNames(tableMacros({}, true) + mapLookups(shaderFile("map_lookup.glsl"), {}, true) +
                                      layerConstants(Layers()));
    for (const QString& folder :
         QStringList{"", "trace/", "per_vertex/", "overlays/"} + (withLayers ? QStringList{"layers/"} : QStringList()))
        for (const QString& file : QDir(":/shaders/" + folder).entryList(QDir::Files))
            if (file != "stack.glsl") // A custom model takes its place.
                names += globalNames(shaderFile(folder + file));
    return names;
}

void appendWithIncludes(QString& out, const QString& file, const ShaderRecipe& recipe, QStringList& included) {
    const QString directive = "#include \"";
    for (const QString& line : shaderFile(file).split('\n')) {
        if (!line.startsWith(directive)) {
            out += line + '\n';
            continue;
        }
        const QString name = line.section('"', 1, 1);
        if (included.contains(name) || (name.startsWith("layers/") && !recipe.layers) ||
            (name.startsWith("overlays/") && recipe.overlays.isEmpty()) ||
            (name == "whole_brdf.glsl" && !recipe.reflection.contains(wholeBrdfMarker)))
            continue;
        if (name != "varyings.glsl") // The one file that is meant to be repeated.
            included << name;
        if (name == "reflection.glsl")
            out += (recipe.isUsers ? compilable(recipe.reflection, recipe.renamed()) : recipe.reflection) + '\n';
        else if (name.startsWith("users_"))
            out += name == "users_vertex.glsl" ? recipe.usersVertex : recipe.usersFragment;
        else if (name == "overlays/stack.glsl")
            out += recipe.overlays;
        else if (name == "map_lookup.glsl")
            out += mapLookups(shaderFile(name), recipe.mapReads, recipe.hasLayerInputs());
        else
            appendWithIncludes(out, name, recipe, included);
    }
}

} // namespace

ShaderRecipe& ShaderRecipe::flag(const QString& name, bool value) {
    constants += "const bool " + name + (value ? " = true;\n" : " = false;\n");
    return *this;
}

ShaderRecipe& ShaderRecipe::addSwitch(const char* name, bool value) {
    switches.emplace_back(name, value);
    return *this;
}

ShaderRecipe& ShaderRecipe::choice(const QString& name, const QStringList& values, int chosen) {
    for (qsizetype i = 0; i < values.size(); ++i)
        constants += "const int " + values[i] + " = " + QString::number(i) + ";\n";
    constants += "const int " + name + " = " + values[chosen] + ";\n";
    return *this;
}

QString ShaderRecipe::key(ShaderForm form) const {
    QString all = vertex + geometry + fragment + constants + layerConstants(layers) + (isUsers ? "user\n" : "") +
                  reflection + overlays + usersVertex + usersFragment;
    if (form == ShaderForm::Specialized) {
        all += lightList;
        for (const auto& [name, value] : switches)
            all += value ? '1' : '0';
    }
    for (const auto& [slot, read] : mapReads)
        all += slot + read;
    return all;
}

QSet<QString> ShaderRecipe::renamed() const {
    // What the first release offered. A helper that is added later gives way to the user's like any other name.
    static const QSet<QString> offered{"PI",
                                       "Surface",
                                       "Reflected",
                                       "LEAST_ROUGHNESS",
                                       "LEAST_COSINE",
                                       "unit",
                                       "unit(vec3)",
                                       "cosinePower",
                                       "cosinePower(float,float)",
                                       "lambertDiffuse",
                                       "lambertDiffuse(Surface,vec3)",
                                       "slopeOf",
                                       "slopeOf(float)",
                                       "sineSquared",
                                       "sineSquared(vec3,vec3)",
                                       "beckmann",
                                       "beckmann(vec3,vec3,float)",
                                       "ggx",
                                       "ggx(vec3,vec3,float)",
                                       "smithVisibility",
                                       "smithVisibility(float,float,float)",
                                       "schlick",
                                       "schlick(vec3,float)"};
    if (!isUsers)
        return {};
    static const QSet<QString> inPlainFiles = namesInAllFiles(false);
    static const QSet<QString> inAllFiles = namesInAllFiles(true);
    return collidingNames(reflection,
                          (layers ? inAllFiles : inPlainFiles) +
                              globalNames(constants + switchDeclarations(*this, ShaderForm::General) + overlays) +
                              (overlays.isEmpty()
                                   ? QSet<QString>()
                                   : globalNames(mapLookups(shaderFile("map_lookup.glsl"), mapReads, false))),
                          offered);
}

QString ShaderRecipe::assemble(const QString& file, ShaderForm form, const QString& following) const {
    QString source =
        "#version 330 core\n" + shaderFile("generated.glsl")
                                    .replace("// <stage>\n", file == fragment ? "#define FRAGMENT_STAGE\n" : "")
                                    .replace("// <constants>\n", constants + layerConstants(layers))
                                    .replace("// <switches>\n", switchDeclarations(*this, form))
                                    .replace("// <tables>\n", tableMacros(mapReads, hasLayerInputs()));
    QStringList included;
    appendWithIncludes(source, file, *this, included);
    if (!following.isEmpty())
        appendWithIncludes(source += stageBorder, following, *this, included);
    return inAscii(source);
}

QString shaderFile(const QString& name) {
    return QString::fromUtf8(readFile(":/shaders/" + name, 1 << 20).value());
}

QString vertexShaderOf(PerVertex vector) {
    return vector == PerVertex::None ? QString()
                                     : shaderFile(QString("per_vertex/%1.glsl").arg("rvh"[int(vector) - 1]));
}

Error customShaderError(int line, const QString& cause) {
    return {(line > 0 ? QString("custom model, line %1: ").arg(line) : "custom model: ") + cause,
            ErrorKind::CustomShader, line};
}

Error errorForUser(const QString& log, const QString& source) {
    // Mesa writes "0:100003(7): error: ...", NVIDIA "0(100003) : error ...", others "ERROR: 0:100003: ...".
    static const QRegularExpression located(
        R"(\b(1\d{5})\b(?:\(\d+\)|\))?\s*:\s*(?:(?:preprocessor )?error[^:\n]*:)?\s*(?!\s|warning)(.+))");
    static const QRegularExpression wholeShader(R"(^[ \t]*#[ \t]*version\b|\bvoid\s+main\s*\()",
                                                QRegularExpression::MultilineOption);
    if (source.contains(wholeShader) && !source.contains("Reflected"))
        return customShaderError(0, "this is a whole shader, while a custom model is only the function reflection(). "
                                    "Open it as a program, together with its other stage");
    const auto match = located.match(log);
    if (!match.hasMatch())
        return customShaderError(0, log.section('\n', 0, 0));
    const int line = match.captured(1).toInt() - firstUserLine + 1;
    const auto lines = int(QString('.' + source).trimmed().count('\n')) + 1;
    // Past its end is our code, which then trips over what the source lacks.
    const QString hint = line > lines ? " (is a brace or reflection() missing?)" : "";
    return customShaderError(std::clamp(line, 1, std::max(lines, 1)), match.captured(2).remove(userPrefix) + hint);
}

} // namespace lb
