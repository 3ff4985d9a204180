#include "gl/gl.h"
#include "support/gl_spy.h"
#include "support/lit_scene.h"
#include "support/reported_files.h"
#include "support/traced_scenes.h"

namespace lb::test {
namespace {

QImage linearPicture(const Scene& scene, QSize size, int samples) {
    return render(scene, size, samples, {Depth::Float});
}

TEST(InsideOutShells, AnOutlineLeavesTheBallAsBrightAsItIsAlone) {
    for (const char* transport : {"shading.transport=direct", "shading.transport=traced"}) {
        const auto middle = [&](const QString& more) {
            return meanOf(linearPicture(reportedScene("glb-outline-hull", {transport, more}), {48, 48}, 32),
                          {18, 18, 12, 12});
        };
        const Vec3 alone = middle(R"(model.hidden=["p1"])");
        EXPECT_GT(alone.r, 0.2);
        EXPECT_THAT(middle("ambient=0"), IsNear(alone, 0.03)) << transport;
    }
}

TEST(InsideOutShells, ASheetThatIsSeenThroughDoesNotDarkenWhatLiesCloseBehindIt) {
    const Folder folder;
    const Scene scene = changed(
        withMesh(
            sceneOf(R"({"ambient": 0, "lights": [{"type": "directional", "direction": [0, 0, -1], "shadow": true}]})"),
            folder.write("a.obj", "v -1 -1 0\nv 1 -1 0\nv 0 1 0\nv -1 -1 0.1\nv 1 -1 0.1\nv 0 1 0.1\no Sign\nf 1 2 "
                                  "3\no Cover\nf 6 5 4\n")),
        {"material.doubleSided=false"});
    EXPECT_GT(centerRadiance(scene).r, 0.5);
}

TEST(InsideOutShells, ARoomShutsOutTheSunOnlyFromACameraInside) {
    const Folder folder;
    const QString room =
        folder.write("a.obj", "v -1 -1 -1\nv 1 -1 -1\nv 1 1 -1\nv -1 1 -1\nv -1 -1 1\nv 1 -1 1\nv 1 1 1\nv -1 1 1\n"
                              "f 1 2 3 4\nf 8 7 6 5\nf 1 5 6 2\nf 4 3 7 8\nf 1 4 8 5\nf 2 6 7 3\n");
    const Scene scene = changed(
        withMesh(
            sceneOf(
                R"({"ambient": 0, "lights": [{"type": "directional", "direction": [0.2, -0.5, -1], "shadow": true}]})"),
            room),
        {"material.doubleSided=false"});
    EXPECT_GT(centerRadiance(scene).r, 0.5);
    EXPECT_EQ(centerRadiance(changed(scene, {"camera.position=[0,0,0.3]"})).r, 0);
}

TEST(Shadows, NoLightLeaksIntoAClosedHut) {
    for (const QStringList& light : {QStringList{}, QStringList{"lights.0.direction=[-1,-0.3,0.1]"},
                                     QStringList{"lights.0.direction=[0.1,-1,-0.2]"},
                                     QStringList{"lights.0.type=point", "lights.0.position=[2,2,1]"}}) {
        const Scene hut = reportedScene(
            "sun-in-closed-hut", QStringList{"shading.transport=direct", "ambient=0", "lights.0.shadow=true"} + light);
        EXPECT_EQ(largestDifference(render(hut, {240, 180}, 4), filledPicture(Qt::black, {240, 180})), 0)
            << light.join(' ').toStdString();
        EXPECT_GT(meanOf(linearPicture(changed(hut, {"lights.0.shadow=false"}), {24, 18}, 1)).r, 0.1);
    }
    EXPECT_LE(largestDifference(render(reportedScene("sun-in-closed-hut", {"bake.size=128"}), {240, 180}, 4),
                                filledPicture(Qt::black, {240, 180})),
              2);
}

TEST(Shadows, NoLightLeaksIntoARoomThatIsSeenThroughItsOpenSide) {
    const Scene box =
        sceneOf(R"({"model": {"builtin": "room"}, "ambient": 0, "camera": {"position": [0, 0, 2], "fov": 35},
        "lights": [{"type": "directional", "direction": [0.4, -1, 0.5], "shadow": true}]})");
    EXPECT_EQ(largestDifference(render(box, {160, 160}, 4), filledPicture(Qt::black, {160, 160})), 0);
    EXPECT_GT(meanOf(linearPicture(changed(box, {"lights.0.shadow=false"}), {16, 16}, 1)).r, 0.05);
}

TEST(TracedGlass, LightUnderASolidPaneIsAsCleanAsUnderAThinOne) {
    const auto noiseAndLight = [](const QString& folder) {
        const Scene scene = reportedScene(folder);
        const QImage few = render(scene, {64, 48}, 16);
        return std::pair(meanDifference(few, render(scene, {64, 48}, 256)),
                         meanOf(linearPicture(scene, {64, 48}, 16), {24, 28, 16, 8}).r);
    };
    const auto [noise, light] = noiseAndLight("traced-softbox-through-pane");
    const auto [thinNoise, thinLight] = noiseAndLight("traced-softbox-through-pane/twin");
    EXPECT_LT(noise, 1.5 * thinNoise);
    EXPECT_NEAR(light / thinLight, 0.96, 0.05); // It has a second face to reflect.
}

TEST(TracedGlass, ADrinkKeepsItsColourWhereItOverlapsItsGlass) {
    const auto blueOverRed = [](const QString& folder) {
        const Vec3 color = meanOf(linearPicture(reportedScene(folder), {48, 48}, 32), {21, 25, 6, 6});
        return color.b / color.r;
    };
    const double withGap = blueOverRed("traced-drink-overlaps-glass/twin");
    EXPECT_GT(withGap, 1.3); // The wall behind it is red and cream.
    EXPECT_NEAR(blueOverRed("traced-drink-overlaps-glass") / withGap, 1, 0.15);
}

TEST(CutOuts, AClearTextureHidesAMaterialThatAsksForAlpha) {
    const Folder folder;
    const Scene scene =
        changed(litScene(), {"material.diffuseMap=" + folder.write("a.png", filledPicture(QColor(255, 0, 0, 0)))});
    for (const QString& transport : QStringList{"shading.transport=direct", "shading.transport=traced"}) {
        const QImage nothing = render(changed(scene, {transport, "model.visible=false"}));
        for (const char* mode : {"material.alphaMode=mask", "material.alphaMode=blend"})
            EXPECT_EQ(largestDifference(render(changed(scene, {transport, mode})), nothing), 0) << mode;
        EXPECT_GT(meanDifference(render(changed(scene, {transport})), nothing), 1);
    }
}

TEST(CutOuts, ThinWiresKeepTheirCoverageAndColourAtEverySize) {
    const QStringList plain{"display.background=0", "display.vignette=0", "ground.kind=none", "occlusion=0"};
    for (const int side : {40, 120, 360}) {
        const auto mean = [&](const QString& folder) {
            return meanOf(linearPicture(reportedScene(folder, plain), {side, side}, 24));
        };
        const Vec3 wires = mean("glb-mask-thin-wires/twin");
        EXPECT_THAT(mean("glb-mask-thin-wires"), IsNear(wires, 0.1 * wires.r)) << side;
    }
}

TEST(UndefinedGlsl, ATriplanarMapOfFullRoughnessGivesNoSpeckles) {
    const Folder folder;
    const Scene plain = changed(
        startupScene(),
        {"model=" + folder.write("a.obj", "v 0 0 1\nv 1 0 0\nv 0 1 0\nv -1 -1 0\ns 1\nf 1 2 3\nf 1 3 4\nf 1 4 2\n"),
         "material.reflection=pbr", "material.roughness=1", "material.metallic=1"});
    const Scene mapped =
        changed(plain, {"material.roughnessMap=" + folder.write("white.png", filledPicture(Qt::white))});
    EXPECT_LE(largestDifference(render(mapped, {128, 128}), render(plain, {128, 128})), 1);
}

TEST(UndefinedGlsl, TheDriverGetsOnlyAscii) {
    render(changed(startupScene(), {"material.reflection=pbr", "material.sheen=1", "material.iridescence=1"}));
    ASSERT_GT(renderer().programSources().size(), 2U);
    for (const auto& program : renderer().programSources())
        for (const auto& [file, source] : program)
            EXPECT_EQ(source.toUtf8().size(), source.size()) << file.toStdString();
}

TEST(CustomLoops, AreRightOrReportedHoweverManyLightsThereAre) {
    Scene scene = sceneOf(
        R"({"ambient": 0, "shading": {"reflection": "custom"}, "model": {"builtin": "plane", "detail": 1}, "camera": {"position": [0, 3, 0.1]}})");
    scene.shader.source = "Reflected reflection(Surface s, vec3 L) {\nfloat sum = 0.0;\nfor (int i = 0; i < 10000; "
                          "++i) sum += dot(s.N, L);\n"
                          "return Reflected(vec3(sum / 1e5), vec3(0.0)); }";
    for (int lights = 1; lights <= 8; ++lights) {
        scene.lights.add({.type = LightType::Directional});
        if (lights != 4 && lights != 8)
            continue;
        Progress progress;
        const auto picture = renderSnapshot(renderer(), stageOf(scene), {{4, 4}, 1, {Depth::Float}}, progress);
        if (picture || lights == 4)
            EXPECT_NEAR(radianceAt(must(picture), 2, 2).r, 0.1 * lights, 1e-3);
        else
            EXPECT_THAT(errorOf(picture), Mentions("line 3: this loop takes more turns"));
    }
}

TEST(GpuMemory, ATextureThatFailedToUploadIsUploadedAgain) {
    const Folder folder;
    const Scene scene = changed(litScene(), {"material.diffuseMap=" + folder.write("a.png", noisePicture({37, 37}))});
    const QImage expected = render(scene);
    const Stage stage =
        stageOf(changed(scene, {"material.diffuseMap=" + folder.write("b.png", noisePicture({37, 37}))}));
    Progress progress;
    {
        const GlSpy<epoxy_glTexImage2D> scarce([](GLenum, GLint, GLint, GLsizei width, auto...) {
            if (width == 37)
                throw std::bad_alloc();
        });
        EXPECT_THAT(errorOf(renderSnapshot(renderer(), stage, {{64, 64}, 1}, progress)), Mentions("memory"));
    }
    EXPECT_EQ(largestDifference(must(renderSnapshot(renderer(), stage, {{64, 64}, 1}, progress)), expected), 0);
}

} // namespace
} // namespace lb::test
