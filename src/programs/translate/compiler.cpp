#include "programs/translate/compiler.h"

#include <QRegularExpression>

#include <deque>
#include <glslang/Public/ResourceLimits.h>
#include <glslang/Public/ShaderLang.h>
#include <glslang/SPIRV/GlslangToSpv.h>

namespace lb {

namespace {

// From 4.50 on, glslang takes three times as long to start, so the newest version is tried only when this one fails.
constexpr int usualVersion = 440;
constexpr int newestVersion = 460;

class GlslangInUse {
public:
    GlslangInUse() { glslang::InitializeProcess(); }
    ~GlslangInUse() { glslang::FinalizeProcess(); }
    Q_DISABLE_COPY_MOVE(GlslangInUse)
};

/// Once for the process, since glslang takes long to build its tables of built-in functions.
void startGlslang() {
    static const GlslangInUse inUse;
}

/// A file's name, for glslang, is its place among the program's sources.
class GlslangIncluder : public glslang::TShader::Includer {
public:
    explicit GlslangIncluder(Includes& includes) : m_includes(includes) {}

    IncludeResult* includeLocal(const char* name, const char* includer, size_t depth) override {
        const Result<int> file = m_includes.open(name, QString(includer).toInt(), int(depth));
        if (!file) {
            refusal = refusal.isEmpty() ? file.error().message : refusal;
            return nullptr;
        }
        const QByteArray& text = m_texts.emplace_back(m_includes.textToPreprocess(*file).toLatin1());
        return &m_results.emplace_back(std::to_string(*file), text.constData(), size_t(text.size()), nullptr);
    }
    void releaseInclude(IncludeResult* /*result*/) override {}

    QString refusal;

private:
    Includes& m_includes;
    std::deque<QByteArray> m_texts;
    std::deque<IncludeResult> m_results;
};

EShMessages messagesFor(ShaderLanguage language) {
    return EShMessages(EShMsgSpvRules | EShMsgDebugInfo |
                       (language == ShaderLanguage::Hlsl
                            ? EShMsgReadHlsl | EShMsgVulkanRules | EShMsgHlslDX9Compatible | EShMsgHlslLegalization
                            : 0));
}

void setLanguage(glslang::TShader& shader, ShaderLanguage language) {
    const bool isHlsl = language == ShaderLanguage::Hlsl;
    const glslang::EShClient client = isHlsl ? glslang::EShClientVulkan : glslang::EShClientOpenGL;
    shader.setEnvInput(isHlsl ? glslang::EShSourceHlsl : glslang::EShSourceGlsl, shader.getStage(), client, 100);
    shader.setEnvClient(client, isHlsl ? glslang::EShTargetVulkan_1_0 : glslang::EShTargetOpenGL_450);
    shader.setEnvTarget(glslang::EShTargetSpv, glslang::EShTargetSpv_1_0);
    shader.setAutoMapBindings(true);
    shader.setAutoMapLocations(true);
#ifdef ENABLE_HLSL
    if (isHlsl)
        shader.setEnvTargetHlslFunctionality1(); // It keeps the semantics.
#endif
}

/// glslang names the tokens of its grammar in capitals.
QString inPlainWords(QString cause) {
    static const std::vector<std::pair<const char*, const char*>> names{
        {"SEMICOLON", "';'"},   {"COMMA", "','"},       {"LEFT_PAREN", "'('"},       {"RIGHT_PAREN", "')'"},
        {"LEFT_BRACE", "'{'"},  {"RIGHT_BRACE", "'}'"}, {"LEFT_BRACKET", "'['"},     {"RIGHT_BRACKET", "']'"},
        {"IDENTIFIER", "name"}, {"EQUAL", "'='"},       {"FLOATCONSTANT", "number"}, {"INTCONSTANT", "number"}};
    for (const auto& [name, plain] : names)
        cause.replace(QRegularExpression(QString("\\b%1\\b").arg(name)), plain);
    static const QRegularExpression noise(
        R"(^'' : +|\b(temp|global|smooth|highp|mediump|lowp) (?=[\w])|legacy_|users_)");
    static const QRegularExpression vector(R"((\d)-component vector of float)");
    static const QRegularExpression expected(R"(^('.*') : Expected\s*$)");
    return cause.remove(noise)
        .replace(vector, "vector of \\1 floats")
        .replace(expected, "expected \\1")
        .replace("' : ", "': ")
        .simplified();
}

/// Its place is in the text that glslang was given.
SourceError firstErrorIn(const QString& log) {
    static const QRegularExpression error(R"(ERROR: (?:(\d+):(\d+): )?(?:Linking \w+ stage: )?([^\n]*))");
    const QRegularExpressionMatch match = error.match(log);
    return {{match.captured(1).toInt(), match.captured(2).toInt()},
            inPlainWords(match.hasMatch() ? match.captured(3) : log.section('\n', 0, 0))};
}

Translated<std::vector<uint32_t>> compiledAsVersion(const CompileJob& job, int version) {
    startGlslang();
    const EShLanguage stage = job.stage == ShaderStage::Vertex ? EShLangVertex : EShLangFragment;
    const QByteArray whole =
        (job.language == ShaderLanguage::Glsl ? QString("#version %1\n#line 1\n").arg(version).toLatin1() : "") +
        job.source.text;
    const char* start = whole.constData();
    glslang::TShader shader(stage);
    shader.setStrings(&start, 1);
    setLanguage(shader, job.language);
    shader.setEntryPoint(job.entry.toLatin1().constData());

    glslang::TProgram program;
    program.addShader(&shader);
    const EShMessages messages = messagesFor(job.language);
    if (!shader.parse(GetDefaultResources(), version, false, messages) || !program.link(messages)) {
        const SourceError error = firstErrorIn(QString(shader.getInfoLog()) + program.getInfoLog());
        return failAt(job.source.placeOfLine(error.place.line), error.cause);
    }
    glslang::SpvOptions options;
    options.generateDebugInfo = true;
    options.disableOptimizer = !job.optimizes;
    std::vector<uint32_t> words;
    glslang::GlslangToSpv(*program.getIntermediate(stage), words, &options);
    return words;
}

} // namespace

bool readsHlsl() {
#ifdef ENABLE_HLSL
    return true;
#else
    return false;
#endif
}

Translated<Tokens> preprocessed(const QString& text, int file, ShaderLanguage language, const QString& macros,
                                Includes& includes) {
    startGlslang();
    const QString heading =
        language == ShaderLanguage::Glsl
            ? QString("#version %1\n#extension GL_GOOGLE_include_directive : enable\n").arg(usualVersion)
            : QString();
    const QByteArray whole = (heading + macros + QString("#line 1 \"%1\"\n").arg(file) + text).toLatin1();
    const char* start = whole.constData();
    const std::string name = std::to_string(file);
    const char* nameStart = name.c_str();
    glslang::TShader shader(EShLangFragment);
    shader.setStringsWithLengthsAndNames(&start, nullptr, &nameStart, 1);
    setLanguage(shader, language);
    GlslangIncluder includer(includes);
    std::string output;
    if (shader.preprocess(GetDefaultResources(), usualVersion, ECoreProfile, false, false, messagesFor(language),
                          &output, includer) &&
        includer.refusal.isEmpty())
        return tokensOf(QString::fromStdString(output), {file, 1});
    const SourceError error = firstErrorIn(shader.getInfoLog());
    return failAt(error.place, includer.refusal.isEmpty() ? error.cause : includer.refusal);
}

Translated<std::vector<uint32_t>> compiledToSpirv(const CompileJob& job) {
    auto words = compiledAsVersion(job, usualVersion);
    return words || job.language == ShaderLanguage::Hlsl ? words : compiledAsVersion(job, newestVersion);
}

Result<std::vector<uint32_t>> spirvOfWholeShader(const QString& source, ShaderStage stage) {
    startGlslang();
    const QByteArray text = source.toLatin1();
    const char* start = text.constData();
    glslang::TShader shader(stage == ShaderStage::Vertex ? EShLangVertex : EShLangFragment);
    shader.setStrings(&start, 1);
    setLanguage(shader, ShaderLanguage::Glsl);
    glslang::TProgram program;
    program.addShader(&shader);
    if (!shader.parse(GetDefaultResources(), usualVersion, false, EShMsgSpvRules) || !program.link(EShMsgSpvRules))
        return fail(firstErrorIn(QString(shader.getInfoLog()) + program.getInfoLog()).cause);
    std::vector<uint32_t> words;
    glslang::GlslangToSpv(*program.getIntermediate(shader.getStage()), words);
    return words;
}

} // namespace lb
