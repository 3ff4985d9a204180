#include "gl/gl.h"
#include "output/plot.h"
#include "storage/scene_file.h"
#include "support/lit_scene.h"

namespace lb::test {
namespace {

Scene withModel(const QString& body, const QString& before = {}) {
    Scene scene = changed(litScene(), {"shading.reflection=custom"});
    scene.shader.source = before + "Reflected reflection(Surface s, vec3 L) {\nfloat x = dot(s.N, L);\n" + body +
                          "\nreturn Reflected(s.Kd * x, vec3(0));\n}";
    return scene;
}

QString drawingError(const Scene& scene) {
    Progress progress;
    return errorOf(renderSnapshot(renderer(), stageOf(scene), {{1280, 720}, 1}, progress));
}

TEST(CustomShader, AnEndlessLoopIsAnErrorAtItsLine) {
    const std::vector<std::pair<QString, int>> loops{
        {"while (true) x += 1e-9;", 3},
        {"for (;;) { x *= 0.99; }", 3},
        {"// for (\nfor (int i = 0; i < 10; --i) x += 0.1;", 4},
        {"do {\nx += 0.0;\n} while (x < 2.0);", 5},
        {"while (x < 2.0) {\nfor (int i = 0; i < 30; ++i)\nx -= 1e-9;\n}", 3},
        {"for (int i = 0; i < 3; ++i)\nwhile (x < 2.0) x -= 1e-9;", 4}};
    for (const auto& [loop, line] : loops)
        EXPECT_THAT(drawingError(withModel(loop)), Mentions(QString("line %1: this loop does not end").arg(line)))
            << loop.toStdString();
    for (const QString& how : QStringList{"flat", "gouraud", "mixed"})
        EXPECT_THAT(drawingError(changed(withModel(loops[0].first), {"shading.interpolation=" + how})),
                    Mentions("line 3: "));
    const Stage stage = stageOf(withModel(loops[0].first));
    EXPECT_THAT(errorOf(Plot::of(renderer(), stage, stage.materials[0])), Mentions("line 3: "));
}

TEST(CustomShader, ALoopThatIsEndlessInAFewPixelsIsFoundToo) {
    EXPECT_THAT(drawingError(withModel("while (x > 0.9999) x += 1e-9;")), Mentions("line 3: "));
}

TEST(CustomShader, LoopsThatEndAreLeftAsTheyAre) {
    const Scene looping = withModel(
        "float sum = 0.0;\nfor (int i = 0, j = 1; i < 64; ++i) for (int k = 0; k < 64; k += j) sum += x / 4096.0;\n"
        "int n = 0; do ++n; while (n < 4);\nwhile (bool more = n > 1) --n;\nx = sum * float(n);");
    EXPECT_LE(largestDifference(render(looping), render(withModel({}))), 1);
}

TEST(CustomShader, TheCommandNamesTheFileOfAnEndlessLoop) {
    const Folder folder;
    must(saveScene(withModel("while (true) {}"), folder.path("a.lbscene")));
    const Finished done = run({"render", folder.path("a.lbscene"), "-o", folder.path("a.png")});
    EXPECT_EQ(done.status, 1);
    EXPECT_THAT(done.err, Mentions("a.lbscene: custom model, line 3: "));
}

TEST(CustomShader, SamplersOfItsOwnReadBlackAndSaySo) {
    const QStringList busy{"environment=overcast", "lights.0.shadow=true", "occlusion=1",
                           "material.diffuseMap=checker"};
    const Scene sampling = changed(withModel("x += texture(plain, vec2(0.5)).r + texture(cube, L).r;",
                                             "uniform sampler2D plain;\nuniform samplerCube cube;\n"),
                                   busy);
    EXPECT_LE(largestDifference(render(sampling), render(changed(withModel({}), busy))), 1);
    EXPECT_THAT(warningsOf(stageOf(sampling)), Mentions("\"plain\" has no picture"));
}

TEST(CustomShader, MayUseAnyNameThatIsAlsoOurs) {
    const QString own = "#define position 2.0\n#define FOR_EACH_INPUT 1.0\nconst float PI = 3.0, FLAT = 0.5;\n"
                        "uniform float side = 0.0; // slider 0 1\nstruct Light { float shadow, cone; };\n"
                        "float sheen(float clearcoat) { return clearcoat; }\nfloat shadow(float x) { return x; }\n"
                        "float ggx(vec3 a, vec3 b, float c) { return c; }\nfloat unit(float x) { return x; }\n";
    Scene scene = withModel("Light Map = Light(1.0, position); float Texels = Map.cone * FLAT, slopeOf = 1.0;\n"
                            "x *= side * sheen(Texels) * shadow(Map.shadow) * ggx(L, L, PI / 3.0) * "
                            "unit(length(unit(L))) * slopeOf * FOR_EACH_INPUT;",
                            own);
    scene.shader.uniforms["side"] = 1.0;
    for (const QString& how : QStringList{"flat", "gouraud", "phong"}) {
        const Scene shaded = changed(scene, {"shading.interpolation=" + how});
        EXPECT_LE(largestDifference(render(shaded), render(changed(withModel({}), {"shading.interpolation=" + how}))),
                  1);
        EXPECT_THAT(must(renderer().probe(stageOf(shaded), {33, 33}, {16, 16})).color,
                    IsNear(centerRadiance(shaded), 0.003));
    }
    EXPECT_THAT(drawingError(withModel("x = shadow;", "float shadow(float x) { return x; }\n")),
                testing::AllOf(Mentions("line 4: "), Mentions("`shadow'")));
}

TEST(OpenGl, WhatTheDriverRefusesIsAnError) {
    EXPECT_THAT(errorOf(renderer().preview(stageOf(litScene()), {glLimit(GL_MAX_TEXTURE_SIZE) + 1, 1},
                                           Renderer::Preview::Draft)),
                Mentions("OpenGL error"));
    EXPECT_THAT(errorOf(RenderTarget().prepare({8, 8}, {GL_RGB9_E5})), Mentions("OpenGL error"));
}

} // namespace
} // namespace lb::test
