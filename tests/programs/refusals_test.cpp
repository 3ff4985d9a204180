#include "base/zip_archive.h"
#include "output/snapshot.h"
#include "programs/translate/hlsl_stages.h"
#include "programs/translator_process.h"
#include "stage/stage_loader.h"
#include "support/programs.h"
#include "support/system_support.h"
#include "teaching/lesson.h"

namespace lb::test {
namespace {

QString errorOfProgram(const Scene& scene) {
    Progress progress;
    return errorOf(renderSnapshot(renderer(), stageOf(scene), {{64, 64}, 1}, progress));
}

Scene withFragmentFile(const QString& path) {
    Scene scene = withProgram(plainScene(), worldVertexShader, {});
    scene.program.fragment.file.file = path;
    return scene;
}

const QString smallEffect = R"(float4x4 wvp < string UIName = "all"; > ;
    sampler2D map = sampler_state { Texture = <wood>; AddressU = Clamp; };
    cbuffer B : register(b0) { float k[2] = {1, 2}; }
    struct Out { float4 p : POSITION; };
    Out vs(float4 p : POSITION) { Out o; o.p = mul(p, wvp); return o; }
    float4 ps(uniform float grey) : COLOR { return grey; }
    technique T { pass A { VertexShader = compile vs_2_0 vs(); PixelShader = compile ps_2_0 ps(0.5); } })";

TEST(ProgramErrors, NameTheUsersOwnFileAndLine) {
    const Folder folder;
    folder.write("Helper.GLSL", "// one\n#pragma once\nfloat twice(float x) { return 2.0 * y; }\n");
    const QString main = folder.write("lit.fs", "#version 330\n/* two\nlines */\n#include \"helper.glsl\"\n#include "
                                                "\"helper.glsl\"\nout vec4 c;\nvoid main() {\n c = vec4(twice(z));\n}");
    const QString found =
        QFileInfo::exists(folder.path("helper.glsl")) ? "helper.glsl" : "Helper.GLSL"; // Windows ignores case.
    EXPECT_THAT(errorOfProgram(withFragmentFile(main)), Mentions(found + ", line 3: 'y': undeclared identifier"));
    folder.write("Helper.GLSL", "#pragma once\nfloat twice(float x) { return 2.0 * x; }\n");
    EXPECT_THAT(errorOfProgram(withFragmentFile(main)), Mentions("lit.fs, line 8: 'z': undeclared identifier"));
    EXPECT_THAT(errorOfProgram(withEffect(plainScene(), QString(smallEffect).replace("return grey", "return gray"))),
                Mentions("effect, line 6: 'gray'"));
    EXPECT_THAT(errorOfProgram(withFragmentCode(plainScene(), "in vec3 Normal;", "result = vec4(Normal, 1);")),
                Mentions("line 4: 'Normal' is read here, but the vertex shader has no output"));
    EXPECT_THAT(errorOfProgram(withProgram(plainScene(), {}, phongFragmentShader)),
                Mentions("vertex shader: is missing"));
    Progress progress;
    EXPECT_EQ(StageLoader(LIGHTBENCH_PROGRAM)
                  .load(withFragmentFile(folder.path("gone.fs")), progress)
                  .errors.at(0)
                  .missingFile,
              folder.path("gone.fs"));
}

TEST(ProgramErrors, WhatCannotRunIsRefusedByName) {
    const auto errorWith = [](const QString& from, const QString& to) {
        return errorOfProgram(withEffect(plainScene(), QString(smallEffect).replace(from, to)));
    };
    EXPECT_EQ(errorWith("", ""), "(no error)");
    EXPECT_THAT(errorWith("pass A {", "pass Z {} pass A {"), Mentions("line 7: the technique \"T\" has 2 passes"));
    EXPECT_THAT(errorWith("pass A {", "pass A { SetGeometryShader(CompileShader(gs_4_0, gs()));"),
                Mentions("has a geometry shader"));
    EXPECT_THAT(errorOfProgram(withEffect(plainScene(), smallEffect, "U")),
                Mentions("there is no technique \"U\"; the effect has T"));
    EXPECT_THAT(
        errorOfProgram(withProgram(plainScene(), worldVertexShader, "#version 330\nvoid main() { EmitVertex(); }")),
        Mentions("is a geometry shader"));
    EXPECT_THAT(errorOfProgram(withFragmentCode(plainScene(), "buffer B { float b; };", "result = vec4(b);")),
                Mentions("line 4: 'buffer' needs more than OpenGL 3.3"));
    EXPECT_THAT(
        errorOfProgram(changed(plainScene(), {"shading.reflection=custom", "shader.source=" + phongFragmentShader})),
        Mentions("this is a whole shader"));
}

TEST(ProgramErrors, AnEndlessLoopEndsInEitherStage) {
    EXPECT_THAT(
        errorOfProgram(withFragmentCode(
            plainScene(), {},
            "float x = 0.0;\nfor (int i = 0; i < 3; ++i) x += 1.0;\nwhile (P.x < 9.0)\n x += 1.0;\nresult = vec4(x);")),
        Mentions("fragment shader, line 8: this loop does not end"));
    const QString spinning =
        QString(worldVertexShader).replace("    uv = inUv;", "    for (;;) { P.x += 1e-9; if (P.x > 9.0) break; }");
    EXPECT_THAT(errorOfProgram(withProgram(plainScene(), spinning, phongFragmentShader)),
                Mentions("vertex shader, line 11: this loop does not end"));
    EXPECT_THAT(
        errorOfProgram(withFragmentCode(plainScene(), "float f(float x) { return f(x); }", "result = vec4(f(1.0));")),
        Mentions("ecursion"));
    EXPECT_EQ(errorOfProgram(withFragmentCode(
                  plainScene(), {}, "result = vec4(0); for (int i = 0; i < 500; ++i) result += 0.001 * P.x;")),
              "(no error)");
}

TEST(ProgramErrors, SourcesAndIncludesHaveLimits) {
    const Folder folder;
    EXPECT_THAT(errorOfProgram(withFragmentFile(folder.write("big.fs", QByteArray(maxShaderBytes + 1, ' ')))),
                Mentions("big.fs: is larger than 1 MB"));
    EXPECT_THAT(errorOfProgram(
                    withProgram(plainScene(), worldVertexShader, phongFragmentShader + QString(maxShaderBytes, ' '))),
                Mentions("limit of 1 MB"));
    folder.write("self.glsl", "#include \"self.glsl\"\n");
    EXPECT_THAT(errorOfProgram(withFragmentFile(folder.write("deep.fs", "#include \"self.glsl\"\nvoid main() {}"))),
                Mentions("self.glsl, line 1: the includes nest too deeply"));
    const QString secret = folder.write("secret.glsl", "float secret;");
    EXPECT_THAT(errorOfProgram(withFragmentCode(plainScene(), "#include \"" + secret + '"', {})),
                Mentions("only a shader that is a file can include others"));
}

TEST(ProgramErrors, APackCannotReachOutsideItself) {
    const Folder folder;
    const QString secret = folder.write("secret.glsl", "float secret;");
    const auto packed = [&](const QString& name, const QString& fragment) {
        QDir(folder.path()).mkdir(name);
        folder.write(name + "/lit.vs", worldVertexShader.toUtf8());
        folder.write(name + "/lit.fs", ("#include \"" + secret + "\"\n" + phongFragmentShader).toUtf8());
        folder.write(name + "/lesson.lblesson",
                     (R"({"steps": [{"preset": {"program": {"vertex": "lit.vs", "fragment": ")" + fragment + "\"}}}]}")
                         .toUtf8());
        must(zipFolder(folder.path(name), folder.path(name + ".lbpack")));
        QStringList warnings;
        return readLesson(folder.path(name + ".lbpack"), warnings);
    };
    EXPECT_THAT(errorOfProgram(must(packed("includes", "lit.fs")).steps[0].scene),
                Mentions("which lies outside the pack"));
    EXPECT_THAT(errorOf(packed("names", secret)), Mentions("names the shader \"secret.glsl\", which lies outside it"));
}

TEST(ProgramErrors, ATranslatorThatCrashesIsOnlyAnError) {
    needsUnix("A shell script stands in for the other program.");
    const Folder folder;
    const QString crashing = folder.write("crash", "#!/bin/sh\nkill -SEGV $$\n");
    ASSERT_TRUE(QFile::setPermissions(crashing, QFile::ReadOwner | QFile::ExeOwner));
    const ProgramSettings settings = withProgram({}, worldVertexShader, phongFragmentShader).program;
    EXPECT_THAT(must(translateInChildProcess(crashing, settings, {})).error, Mentions("the translator crashed"));
    EXPECT_THAT(must(translateInChildProcess(folder.path("none"), settings, {})).error,
                Mentions("could not be started"));
}

TEST(ProgramErrors, TheEffectReaderAnswersWhateverItsTokens) {
    const Tokens whole = tokensOf(smallEffect, {0, 1});
    std::mt19937 random(7);
    int runnable = 0;
    for (int round = 0; round < 3000; ++round) {
        Tokens tokens = whole;
        for (auto changes = 1 + random() % 3; changes > 0; --changes) {
            const auto place = tokens.begin() + ptrdiff_t(random() % tokens.size());
            if (const auto how = random() % 8; how < 4)
                *place = whole[random() % whole.size()];
            else if (tokens.size() > 1)
                tokens.erase(how == 7 ? place + 1 : place, how == 7 ? tokens.end() : place + 1);
        }
        const auto code = readEffect(tokens).and_then([](const Effect& effect) {
            return passToRun(effect, {}).and_then([&](const EffectPass& pass) {
                return codeOfShader(effect, pass.shaders[1]);
            });
        });
        ASSERT_TRUE(code ? !code->empty() : !code.error().cause.isEmpty());
        runnable += int(code.has_value());
    }
    EXPECT_THAT(runnable, testing::AllOf(testing::Gt(300), testing::Lt(2700)));
}

} // namespace
} // namespace lb::test
