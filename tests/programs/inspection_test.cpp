#include "output/snapshot.h"
#include "scene/reflection_models.h"
#include "stage/model_as_program.h"
#include "support/lit_scene.h"
#include "support/programs.h"
#include "teaching/comparisons.h"
#include "teaching/custom_shader.h"

#include <QRegularExpression>

namespace lb::test {
namespace {

class ShownAsProgram : public testing::TestWithParam<std::tuple<ShaderLanguage, const char*>> {
protected:
    static void expectLikeItsModel(const Scene& scene, const QString& model) {
        Scene written = changed(scene, {"display.encoding=linear", "shading.reflection=" + model,
                                        QString("shading.interpolation=") + std::get<1>(GetParam())});
        const QImage builtIn = render(written);
        written.program = modelAsProgram(stageOf(written), model, std::get<0>(GetParam()));
        EXPECT_THAT(written.program.fragment.source, Mentions("It leaves out shadows"));
        EXPECT_LE(largestDifference(render(written), builtIn), 1) << model.toStdString();
    }
};

TEST_P(ShownAsProgram, EachModelReadsBackAsItself) {
    for (const ReflectionModel& model : reflectionModels())
        expectLikeItsModel(changed(litScene(), {"model.rotation=[10, 20, 30]"}), model.key);
}

TEST_P(ShownAsProgram, WithAColourMapAndWithVertexColours) {
    const Folder folder;
    const QString mesh = folder.write(
        "colored.obj", "v -1 -1 0 1 0 0\nv 1 -1 0 0 1 0\nv 0 1 0.5 0 0 1\nvt 0 0\nvt 1 0\nvt 0.5 1\nf 1/1 2/2 3/3\n");
    const Scene mapped =
        changed(litScene(), {"material.diffuseMap=" + folder.write("noise.png", noisePicture({8, 8}))});
    expectLikeItsModel(mapped, "pbr");
    expectLikeItsModel(changed(mapped, {"model.file=" + mesh}), "phong");
}

INSTANTIATE_TEST_SUITE_P(Programs, ShownAsProgram,
                         testing::Combine(testing::Values(ShaderLanguage::Glsl, ShaderLanguage::Hlsl),
                                          testing::Values("flat", "gouraud", "mixed", "phong")));

struct ProbedProgram {
    explicit ProbedProgram(const Scene& scene)
        : stage(stageOf(scene)), probe(must(renderer().probe(stage, {64, 64}, {37, 29}))) {}
    const VariableValue& operator[](const QString& name) const {
        return probe.variables.at(stage.program->findVariable(name).value());
    }
    int lineOf(const QString& name) const {
        return stage.program->variables[stage.program->findVariable(name).value()].place.line;
    }

    Stage stage;
    Probe probe;
};

TEST(ProgramProbe, GivesEachVaryingAndLocalWithItsLine) {
    const Scene scene = withProgram(plainScene(), worldVertexShader, phongFragmentShader);
    const ProbedProgram probed(scene);
    const Probe builtIn = must(renderer().probe(stageOf(plainScene()), {64, 64}, {37, 29}));
    EXPECT_THAT(Vec3(probed["P"].value), IsNear(builtIn.position, 1e-3));
    EXPECT_THAT(Vec3(probed["n"].value), IsNear(builtIn.normal, 1e-3));
    EXPECT_THAT(Vec3(probed["l"].value), IsNear(builtIn.sites[0].lights[0].toLight, 1e-3));
    EXPECT_NEAR(probed["facing"].value.x, glm::dot(builtIn.normal, builtIn.sites[0].lights[0].toLight), 1e-3);
    EXPECT_THAT(probed.probe.color, IsNear(radianceAt(render(scene, {64, 64}, 1, {Depth::Float}), 37, 29), 1e-5));
    EXPECT_EQ(std::vector({probed.lineOf("P"), probed.lineOf("n"), probed.lineOf("facing"), probed.lineOf("result")}),
              std::vector({2, 7, 9, 11}));
    EXPECT_FALSE(must(renderer().probe(probed.stage, {64, 64}, {0, 0})).hit);
}

TEST(ProgramProbe, CountsTheTurnsOfALineAndShowsTheChosenOne) {
    const Scene scene = withFragmentCode(plainScene({"inspect.turn=3"}), {},
                                         "vec3 sum = vec3(0);\nfor (int i = 0; i < 4; ++i)\n  sum.xy += 2.0;\nif (P.x "
                                         "> 9.0)\n  sum = N;\nresult = vec4(sum, 1);");
    const ProbedProgram probed(scene);
    EXPECT_EQ(probed["sum:8"].count, 4);
    EXPECT_THAT(Vec3(probed["sum:8"].value), IsNear(Vec3(6, 6, 0), 0));
    EXPECT_EQ(probed["sum:10"].count, 0);
}

TEST(ProgramProbe, WorksInHlslAndTurnsAnArrowFromViewSpace) {
    const QString effect = "float4x4 wv : WorldView, proj : Projection;\n"
                           "struct Out { float4 p : POSITION;\n float3 n : TEXCOORD0; };\n"
                           "Out vs(float4 p : POSITION, float3 n : NORMAL) { Out o; o.p = mul(mul(p, wv), proj); o.n = "
                           "mul(n, (float3x3)wv); return o; }\n"
                           "float4 ps(Out given) : COLOR {\n float3 unit = normalize(given.n);\n return unit.z; }";
    const ProbedProgram probed(withEffect(plainScene({"model.scale=1"}), effect));
    EXPECT_EQ(probed.lineOf("unit"), 6);
    EXPECT_EQ(probed.lineOf("given.n"), 3);
    EXPECT_THAT(probed["unit"].inWorld, IsNear(probed.probe.normal, 2e-3));
}

TEST(ProgramProbe, ShowsAVariableAsAColour) {
    const Scene scene = withProgram(plainScene({"inspect.variable=n", "inspect.variableAs=signed"}), worldVertexShader,
                                    phongFragmentShader);
    EXPECT_THAT(centerRadiance(scene), IsNear(centerRadiance(plainScene({"inspect.view=normals"})), 1e-4));
    EXPECT_THAT(centerRadiance(changed(scene, {"inspect.variableAs=color"})),
                IsNear(2.0 * centerRadiance(scene) - 1.0, 1e-5));
}

TEST(ProgramPictures, PixelsThatAreNotFiniteAreCountedAndMarked) {
    const Scene program = withFragmentCode(plainScene(), "uniform float below;",
                                           "result = vec4(vec3(0.5 + (P.x > 0.1 ? sqrt(below - 1.0) : 0.0)), 1);");
    const Scene custom =
        plainScene({"shading.reflection=custom", "shader.source=Reflected reflection(Surface s, vec3 L) { return "
                                                 "Reflected(vec3(sqrt(-s.position.x)), vec3(0.0)); }"});
    for (const Scene& scene : {program, custom}) {
        int counted = 0;
        Progress progress;
        const QImage marked = must(renderSnapshot(
            renderer(), stageOf(changed(scene, {"inspect.markInvalid=true"})),
            {.size = {64, 64}, .samples = 4, .tileSide = 32, .takeInvalidPixels = [&](int count) { counted += count; }},
            progress));
        const QImage plain = render(scene, {64, 64}, 4);
        int magenta = 0;
        for (int pixel = 0; pixel < 64 * 64; ++pixel) {
            magenta += int(marked.pixelColor(pixel % 64, pixel / 64) == Qt::magenta);
            ASSERT_NE(plain.pixelColor(pixel % 64, pixel / 64), Qt::magenta);
        }
        EXPECT_GT(counted, 300);
        EXPECT_EQ(magenta, counted);
    }
}

TEST(ProgramPictures, TilesLeaveNoSeamEvenInTheFragmentCoordinates) {
    const Stage stage = stageOf(withFragmentCode(plainScene({"ground.kind=solid"}), "uniform vec2 resolution;",
                                                 "result = vec4(gl_FragCoord.xy / resolution, N.z, 1);"));
    Progress progress;
    EXPECT_EQ(largestDifference(
                  must(renderSnapshot(renderer(), stage, {.size = {64, 48}, .samples = 4, .tileSide = 20}, progress)),
                  must(renderSnapshot(renderer(), stage, {{64, 48}, 4}, progress))),
              0);
}

TEST(ProgramPictures, AProgramIsOneSideOfADifference) {
    Scene scene =
        withProgram(plainScene({"display.encoding=srgb", "environment=studio", "occlusion=1", "lights.0.shadow=true"}),
                    worldVertexShader, phongFragmentShader);
    scene.compare = {.layout = CompareLayout::Difference, .variations = programVariations(scene)};
    EXPECT_THAT(centerRadiance(scene), IsNear(Vec3(0), 1e-3));
    EXPECT_GT(centerRadiance(changed(scene, {"program.uniforms.kd=0"})).r, 0.5);
}

TEST(CustomModels, UncommentedUniformsAreControlsAtTheirPresentValuesAndAreNeverBound) {
    const QString source =
        "uniform vec3 lightColor = vec3(0.25, 0.5, 1.0 / 4.0); uniform float a, b = 2.0; uniform int steps = 3;\n"
        "uniform vec4 tint = vec4(1.0, 1.0, 1.0, 0.5); uniform float odd = sqrt(0.25); // uniform float no;\n"
        "Reflected reflection(Surface s, vec3 L) { return Reflected(lightColor * (a + b) * float(steps) * tint.rgb * "
        "tint.a * odd, vec3(0.0)); }";
    QStringList names;
    for (const CustomUniform& uniform : customUniforms(source))
        names << uniform.key;
    EXPECT_EQ(names, QStringList({"lightColor", "a", "b", "steps", "tint"}));
    EXPECT_TRUE(annotatedUniforms(source).empty()); // These are what a fit changes.
    const Scene scene = plainScene({"ambient=0", "lights.0.color=1", "lights.0.intensity=1",
                                    "shading.reflection=custom", "shader.source=" + source});
    EXPECT_THAT(centerRadiance(changed(
                    scene, {"shader.uniforms.a=2", "shader.uniforms.steps=1", "shader.uniforms.tint=[1, 0, 2]"})),
                IsNear(Vec3(0.25, 0, 0.5), 1e-6));
    EXPECT_THAT(centerRadiance(scene), IsNear(Vec3(0.375, 0.75, 0.375), 1e-6));
}

TEST(ProgramCommands, ShaderFilesFollowTheInputOrStandAlone) {
    const Folder folder;
    QDir(folder.path()).mkpath("course/week");
    folder.write("course/shared.glsl", "uniform vec3 lampPos, lampColor, eye, ambientLight, kd, ks;\n");
    const QString vertex = folder.write("course/week/lit_vert.txt", worldVertexShader.toUtf8());
    const QString fragment =
        folder.write("course/week/lit_frag.txt",
                     QString(phongFragmentShader)
                         .replace(QRegularExpression("uniform vec3 lampPos.*"), R"(#include "..\\shared.glsl")")
                         .toUtf8());
    const auto drawn = [&](const QStringList& arguments) {
        const Finished done = run(QStringList{"render"} << arguments << "-o" << folder.path("a.png") << "--size"
                                                        << "32x32"
                                                        << "--samples"
                                                        << "1");
        EXPECT_EQ(done.err, "");
        return QImage(folder.path("a.png"));
    };
    const QImage alone = drawn({fragment, vertex});
    EXPECT_EQ(largestDifference(drawn({fragment}), alone), 0);
    const QString scene = folder.write("ball.lbscene", R"({"lights": [{"type": "point", "name": "Key"}]})");
    EXPECT_GT(largestDifference(drawn({scene, vertex, fragment}), alone), 20);
    EXPECT_THAT(run({"info", scene, fragment}).out, Mentions("lampPos: position of Key, world space"));
    EXPECT_THAT(run({"probe", scene, fragment, "--pixel", "640,360"}).out, Mentions("line 9       facing = "));

    ASSERT_EQ(run({"collect", fragment, "-o", folder.path("all")}).status, 0);
    ASSERT_TRUE(QDir(folder.path("course")).removeRecursively());
    EXPECT_EQ(largestDifference(drawn({folder.path("all/lit_frag.lbscene")}), alone), 0);

    const Finished broken = run({"render", scene, folder.write("a.vert", worldVertexShader.toUtf8()),
                                 folder.write("a.frag", "void main() {\n oops; }"), "-o", folder.path("b.png")});
    EXPECT_EQ(broken.status, 1);
    EXPECT_THAT(broken.err, Mentions("lightbench: a.frag, line 2: 'oops'"));
}

} // namespace
} // namespace lb::test
