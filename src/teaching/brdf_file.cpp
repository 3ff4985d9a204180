#include "teaching/brdf_file.h"

#include "base/files.h"
#include "base/text.h"
#include "scene/reflection_models.h"

#include <QRegularExpression>

namespace lb {
namespace {

QString uniformOfParameter(const QString& line) {
    static const QRegularExpression name("^[A-Za-z_][A-Za-z0-9_]*$");
    const QStringList words = line.section('#', 0, 0).section("//", 0, 0).simplified().split(' ');
    QStringList numbers;
    for (const QString& word : words.mid(2))
        if (const auto number = parseNumber(word))
            numbers << formatNumber(*number, 9);
    const bool isNamed = words.size() == numbers.size() + 2 && words[1].contains(name);
    if (isNamed && words[0] == "float" && numbers.size() == 3)
        return QString("uniform float %1 = %2; // slider %3 %4").arg(words[1], numbers[2], numbers[0], numbers[1]);
    if (isNamed && words[0] == "color" && numbers.size() == 3)
        return QString("uniform vec3 %1 = vec3(%2); // color").arg(words[1], numbers.join(", "));
    if (isNamed && words[0] == "bool" && numbers.size() == 1)
        return QString("uniform bool %1 = %2; // switch").arg(words[1], numbers[0] == "0" ? "false" : "true");
    return "#error expected float NAME MIN MAX DEFAULT, bool NAME VALUE or color NAME R G B";
}

/// The GLSL that such files were written for let a function hide a built-in one.
QString withOwnBuiltIns(QString source) {
    static const QRegularExpression definition(
        R"(\b(?:float|vec[234])\s+(reflect|refract|faceforward|smoothstep|step|mix|clamp|sign|round|trunc|fract|mod|inverse|sinh|cosh|tanh)\s*\()");
    QStringList names;
    for (const QRegularExpressionMatch& match : definition.globalMatch(source))
        names << match.captured(1);
    for (const QString& name : names)
        source.replace(QRegularExpression("\\b" + name + "(?=\\s*\\()"), "own_" + name);
    return source;
}

} // namespace

bool isBrdfFile(const QString& path) {
    return suffixOf(path) == "brdf";
}

QString asCustomModel(const QString& source) {
    static const QRegularExpression start(R"(\A(?:\s*#[^\n]*\n)*+\s*analytic\b)");
    static const QRegularExpression directive(R"(^#(define|undef|if|ifdef|ifndef|elif|else|endif)\b)");
    if (!source.contains(start))
        return source;

    QStringList lines = source.split('\n');
    QString section;
    bool hasShader = false;
    for (QString& line : lines) {
        const QString text = line.simplified();
        const bool isComment = text.startsWith('#') && !(section == "shader" && text.contains(directive));
        if (text.startsWith("::"))
            section = text.startsWith("::begin ") ? text.section(' ', 1, 1) : QString();
        hasShader = hasShader || section == "shader";
        if (text.isEmpty() || text.startsWith("//"))
            continue;
        if (isComment || text.startsWith("::") || (section != "shader" && section != "parameters"))
            line = "// " + QString(text).remove('\\');
        else if (section == "parameters")
            line = uniformOfParameter(text);
    }
    if (!hasShader)
        return lines.join('\n') + "\n#error there is no ::begin shader, so the file may be cut short";
    return withOwnBuiltIns(lines.join('\n')) + '\n' + wholeBrdfMarker + R"(
Reflected reflection(Surface s, vec3 L) {
    vec3 f = BRDF(L, s.V, s.N, s.tangent, s.bitangent);
    return Reflected(3.14159265 * f * dot(s.N, L), vec3(0.0));
}
)";
}

} // namespace lb
