#include "programs/shader_text.h"
#include "base/files.h"
#include "base/text.h"

#include <QRegularExpression>

namespace lb {

namespace {

bool matchesAnywhere(const QString& code, const char* pattern, bool ignoresCase = false) {
    return code.contains(QRegularExpression(pattern, ignoresCase ? QRegularExpression::CaseInsensitiveOption
                                                                 : QRegularExpression::NoPatternOption));
}

ShaderRole roleOfHlsl(const QString& code) {
    if (matchesAnywhere(code, R"(\btechnique(10|11)?\b[^;(]*\{)", true))
        return ShaderRole::Effect;
    if (matchesAnywhere(code, R"(\[\s*maxvertexcount\b)", true))
        return ShaderRole::Geometry;
    if (matchesAnywhere(code, R"(\[\s*domain\s*\()", true))
        return ShaderRole::Tessellation;
    if (matchesAnywhere(code, R"(\[\s*numthreads\b)", true))
        return ShaderRole::Compute;
    const bool hasPixels = matchesAnywhere(
        code, R"(:\s*SV_Target\d?\b|\)\s*:\s*COLOR0?\b|\bstruct\s+\w+\s*\{\s*\w+\s+\w+\s*:\s*COLOR0?\s*;\s*\})", true);
    // A pixel shader's file often repeats the structs, so only a function that returns a position counts.
    bool hasVertices = matchesAnywhere(code, R"((\)|\bout\s+\w+\s+\w+)\s*:\s*(SV_)?POSITION0?\b)", true);
    static const QRegularExpression positioned(R"(\bstruct\s+(\w+)\s*\{[^}]*:\s*(?:SV_)?POSITION0?\b)",
                                               QRegularExpression::CaseInsensitiveOption);
    for (const QRegularExpressionMatch& match : positioned.globalMatch(code))
        hasVertices =
            hasVertices ||
            code.contains(QRegularExpression(QString(R"(\b%1\s+\w+\s*\(|\bout\s+%1\b)").arg(match.captured(1))));
    if (hasPixels)
        return hasVertices ? ShaderRole::Effect : ShaderRole::Fragment;
    if (hasVertices || matchesAnywhere(code, R"(\bmul\s*\([^;]*(?i)(proj|wvp|mvp))"))
        return ShaderRole::Vertex;
    return matchesAnywhere(code, R"(\bmain\s*\()") ? ShaderRole::Fragment : ShaderRole::None;
}

ShaderRole roleOfGlsl(const QString& code) {
    if (!matchesAnywhere(code, R"(\bvoid\s+main\s*\()"))
        return ShaderRole::None;
    QSet<QString> stages;
    for (const QRegularExpressionMatch& match : stageCondition().globalMatch(code))
        stages << match.captured(2);
    if (code.contains(stageMarker()) ||
        (stages.contains("VERT") && code.count(QRegularExpression(R"(\bmain\s*\()")) > 1))
        return ShaderRole::Effect;
    if (matchesAnywhere(code, R"(\bEmitVertex\b)"))
        return ShaderRole::Geometry;
    if (matchesAnywhere(code, R"(\bgl_Tess(Coord|Level))"))
        return ShaderRole::Tessellation;
    if (matchesAnywhere(code, R"(\blocal_size_x\b)"))
        return ShaderRole::Compute;
    return matchesAnywhere(code, R"(\b(gl_Position|attribute)\b)") ? ShaderRole::Vertex : ShaderRole::Fragment;
}

} // namespace

Result<QString> readShaderText(const QString& path) {
    return readableSize(path).and_then([&](qint64 size) -> Result<QString> {
        if (size > maxShaderBytes)
            return fail(path + ": is larger than 1 MB, the limit for a program's sources");
        return readFile(path, maxShaderBytes).map([](const QByteArray& bytes) {
            return QString::fromUtf8(asUtf8(bytes)).replace("\r\n", "\n").replace('\r', '\n');
        });
    });
}

QString withoutComments(const QString& text) {
    // A backslash does not continue a comment: in Shift JIS it is often the second half of a letter.
    QString code = text;
    for (qsizetype at = 0; at + 1 < code.size(); ++at) {
        const QStringView start = QStringView(text).sliced(at, 2);
        if (start[0] == '"') {
            while (++at < code.size() && code[at] != '"' && code[at] != '\n')
                at += code[at] == '\\' ? 1 : 0;
        } else if (start == u"//" || start == u"/*") {
            const bool isBlock = start == u"/*";
            const qsizetype closing = text.indexOf(isBlock ? "*/" : "\n", at + 2);
            for (const qsizetype end = closing < 0 ? code.size() : closing + (isBlock ? 2 : 0); at < end; ++at)
                code[at] = code[at] == '\n' ? '\n' : ' ';
            --at;
        }
    }
    return code;
}

ShaderLanguage languageOfShader(const QString& text) {
    const QString code = withoutComments(text);
    if (matchesAnywhere(code, R"(#[ \t]*version\b|\bgl_[A-Z])"))
        return ShaderLanguage::Glsl;
    return matchesAnywhere(code, R"(\b(float[234](x[234])?|half[234]|cbuffer|technique(10|11)?)\b|(?i):\s*SV_\w)")
               ? ShaderLanguage::Hlsl
               : ShaderLanguage::Glsl;
}

ShaderRole roleOfShader(const QString& text) {
    const QString code = withoutComments(text);
    return languageOfShader(code) == ShaderLanguage::Hlsl ? roleOfHlsl(code) : roleOfGlsl(code);
}

QString nameOfRole(ShaderRole role) {
    return std::array{"file to include", "vertex shader",       "fragment shader", "effect",
                      "geometry shader", "tessellation shader", "compute shader"}[size_t(role)];
}

const QRegularExpression& stageMarker() {
    static const QRegularExpression marker(R"(^[ \t]*#[ \t]*(?:shader|type)[ \t]+(\w+))",
                                           QRegularExpression::MultilineOption);
    return marker;
}

const QRegularExpression& stageCondition() {
    static const QRegularExpression condition(
        R"(#[ \t]*(?:el)?if(?:def)?[ \t(]+(?:defined[ \t(]*)?(\w*?(VERT|FRAG|PIXEL)\w*))");
    return condition;
}

} // namespace lb
