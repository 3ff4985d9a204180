// The effect reader must answer any tokens with plain HLSL or with an error.

#include "programs/translate/hlsl_stages.h"
#include "programs/translate/includes.h"

extern "C" int LLVMFuzzerTestOneInput(const char* data, size_t size) { // NOLINT(readability-identifier-naming)
    using namespace lb;
    const auto effect = readEffect(tokensOf(readyToPreprocess(QString::fromLatin1(data, qsizetype(size))), {0, 1}));
    if (!effect)
        return 0;
    const auto pass = passToRun(*effect, {});
    for (const ShaderStage stage : {ShaderStage::Vertex, ShaderStage::Fragment})
        if (const auto shader = pass ? pass->shaders[size_t(stage)] : entryBySemantics(*effect, 0, stage))
            if (const auto code = codeOfShader(*effect, *shader); code && JoinedTokens(*code).text.isEmpty())
                std::abort();
    return 0;
}
