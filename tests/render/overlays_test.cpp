#include "scene/reflection_models.h"
#include "support/lit_scene.h"
#include "support/traced_scenes.h"
#include "support/worn_scenes.h"

namespace lb::test {
namespace {

QImage linearPicture(const Scene& scene, int side = 200) {
    return render(scene, {side, side}, 1, {Depth::Float});
}

double coveredShare(const Scene& scene) {
    return meanOf(linearPicture(scene, 96)).r;
}

/// Under an overlay that sets every plain input, with a mask of exactly one half.
Scene halfOverlaid(const Folder& folder, const Scene& scene) {
    QImage half(4, 4, QImage::Format_RGBX64);
    half.fill(QColor::fromRgba64(32768, 32768, 32768));
    return changed(scene,
                   {R"(material.overlays=[{"mask": "map", "material": {"diffuse": [0.1, 0.3, 0.8], "ambient": 0.1,
        "specular": 0.1, "emissive": [0.05, 0.1, 0], "shininess": 70, "roughness": 0.85, "metallic": 0.9}}])",
                    "material.overlays.0.maskMap=" + folder.write("half.png", half)});
}

TEST(Overlays, AHalfGreyMaskEqualsTheMixedMaterialUnderEveryModelAndPipeline) {
    const Folder folder;
    const Scene mixed = changed(litScene(), {R"(material={"diffuse": [0.4, 0.4, 0.6], "ambient": [0.3, 0.35, 0.25],
        "specular": [0.25, 0.275, 0.3], "emissive": [0.03, 0.05, 0.01], "shininess": 44, "roughness": 0.65, "metallic": 0.6})"});
    const Scene overlaid = halfOverlaid(folder, litScene());
    const auto expectAlike = [&](const QStringList& how) {
        EXPECT_LE(largestDifference(render(changed(overlaid, how)), render(changed(mixed, how))), 1)
            << how.join(' ').toStdString();
    };
    for (const ReflectionModel& model : reflectionModels())
        expectAlike({"shading.reflection=" + model.key});
    for (const char* how : {"pipeline=deferred", "interpolation=flat", "interpolation=gouraud", "interpolation=mixed"})
        expectAlike({QString("shading.") + how});
    EXPECT_TRUE(Renderer::defers(stageOf(changed(overlaid, {"shading.pipeline=deferred"}))));
    EXPECT_GT(largestDifference(render(overlaid), render(litScene())), 30);
}

TEST(Overlays, TheyMixLayersAndTexturesAndLeaveOtherInputsAlone) {
    const Folder folder;
    const Scene base = changed(litScene(), {"material.reflection=pbr", "material.ambient=null", "material.diffuse=1",
                                            "material.diffuseMap=" + folder.write("red.png", filledPicture(Qt::red))});
    const Scene overlaid = changed(base, {R"(material.overlays=[{"mask": "noise", "amount": 1, "opacity": 0.25,
        "material": {"diffuse": [0, 0, 0.8], "clearcoat": 1}}])"});
    const Scene mixed =
        changed(base, {"material.diffuseMap=none", "material.diffuse=[0.75,0,0.2]", "material.clearcoat=0.25"});
    EXPECT_LE(largestDifference(render(overlaid), render(mixed)), 1);
}

TEST(Overlays, ALaterOneLiesOnTopAndAHiddenOneChangesNothing) {
    const Scene scene = changed(cubeFromTheFront(), {R"(material={"diffuse": 0, "overlays": [
        {"mask": "noise", "amount": 1, "material": {"emissive": [1, 0, 0]}},
        {"mask": "noise", "amount": 1, "opacity": 0.25, "material": {"emissive": [0, 1, 0]}}]})"});
    EXPECT_THAT(centerRadiance(scene), IsNear(Vec3(0.75, 0.25, 0), 1e-4));
    EXPECT_THAT(centerRadiance(changed(scene, {"material.overlays.0.visible=false"})), IsNear(Vec3(0, 0.25, 0), 1e-4));
    EXPECT_THAT(centerRadiance(changed(scene, {"material.overlays.1.invert=true"})), IsNear(Vec3(1, 0, 0), 1e-4));
}

TEST(Overlays, AnOverlaysOwnMapsReplaceThoseBelow) {
    const Scene bricks =
        changed(litScene(), {R"(material={"diffuseMap": "bricks", "normalMap": "brick-normals", "bumpMap": "noise"})"});
    const Scene overlaid =
        changed(litScene(), {"material.normalMap=noise-normals", R"(material.overlays=[{"mask": "noise", "amount": 1,
        "material": {"diffuse": [0.7, 0.5, 0.4], "diffuseMap": "bricks", "normalMap": "brick-normals", "bumpMap": "noise"}}])"});
    EXPECT_LE(largestDifference(render(overlaid), render(bricks)), 1);
    EXPECT_LE(
        largestDifference(render(traced(overlaid, {"trace.bounces=0"})), render(traced(bricks, {"trace.bounces=0"}))),
        1);
}

TEST(Masks, AnAmountOfZeroCoversNothingAndMoreCoversMore) {
    const Scene knot = sceneOf(R"({"model": "material-ball", "camera": {"position": [1, 1.5, 2.5]}})");
    for (const char* mask : {"edges", "cavities", "up", "noise"}) {
        const Scene scene = withGlowingMask(knot, QString(R"("mask": "%1", "breakUp": 0.5)").arg(mask));
        double before = coveredShare(changed(scene, {"material.overlays.0.amount=0"}));
        EXPECT_EQ(before, 0) << mask;
        for (const char* amount : {"0.3", "0.6", "0.9"}) {
            const double covered = coveredShare(changed(scene, {QString("material.overlays.0.amount=") + amount}));
            EXPECT_GT(covered, std::exchange(before, covered)) << mask << amount;
        }
    }
}

TEST(Masks, TheBandOnAnEdgeIsAsWideOnTwelveTrianglesAsOnThousands) {
    for (const int detail : {1, 40}) {
        for (const double amount : {0.3, 0.8}) {
            const QImage picture = linearPicture(
                withGlowingMask(cubeFromTheFront(detail), QString(R"("softness": 0, "amount": %1)").arg(amount)), 400);
            const double inRadii = meanOf(picture, {0, 150, 200, 100}).r / std::sqrt(3.0); // That half is 1 wide.
            EXPECT_NEAR(inRadii, 0.1 * amount, 0.006) << detail;
        }
    }
}

TEST(Masks, LongThinTrianglesOfACylinderShowItsRimsAndNotItsFacets) {
    const Folder folder;
    constexpr int sides = 24;
    QByteArray obj;
    QByteArray top = "f";
    QByteArray bottom;
    for (int side = 0; side < sides; ++side)
        for (const int y : {-1, 1})
            obj += QString("v %1 %2 %3\n")
                       .arg(std::sin(glm::two_pi<double>() * side / sides))
                       .arg(y)
                       .arg(std::cos(glm::two_pi<double>() * side / sides))
                       .toUtf8();
    for (int side = 0; side < sides; ++side) {
        const int next = (side + 1) % sides;
        obj +=
            QString("f %1 %2 %3 %4\n").arg(2 * side + 1).arg(2 * next + 1).arg(2 * next + 2).arg(2 * side + 2).toUtf8();
        top += ' ' + QByteArray::number(2 * side + 2);
        bottom.prepend(' ' + QByteArray::number(2 * side + 1));
    }
    const QString path = folder.write("drum.obj", obj + top + "\nf" + bottom + '\n');
    const QImage picture =
        linearPicture(withGlowingMask(changed(cubeFromTheFront(), {"model.file=" + path}), R"("amount": 0.6)"));
    EXPECT_EQ(meanOf(picture, {10, 20, 180, 160}).r, 0);
    EXPECT_GT(meanOf(picture, {10, 0, 180, 5}).r, 0.99);
    EXPECT_GT(meanOf(picture, {10, 195, 180, 5}).r, 0.99);
}

TEST(Masks, CavitiesLieInAnInnerCornerAndEdgesDoNot) {
    const Folder folder;
    const QString step =
        folder.write("step.obj", "v -1 -1 0\nv 0 -1 0\nv 0 1 0\nv -1 1 0\nv 0 -1 1\nv 0 1 1\nv 1 -1 1\nv 1 1 1\n"
                                 "f 1 2 3 4\nf 2 5 6 3\nf 5 7 8 6\n");
    const Scene scene = changed(cubeFromTheFront(), {"model.file=" + step});
    const QRect corner(94, 80, 5, 40);
    const QRect rim(101, 80, 3, 40);
    const QImage cavities = linearPicture(withGlowingMask(scene, R"("mask": "cavities")"));
    EXPECT_GT(meanOf(cavities, corner).r, 0.95);
    EXPECT_EQ(meanOf(cavities, {0, 80, 30, 40}).r, 0);
    EXPECT_EQ(meanOf(cavities, {105, 80, 90, 40}).r, 0);
    const QImage edges = linearPicture(withGlowingMask(scene, R"("mask": "edges")"));
    EXPECT_GT(meanOf(edges, rim).r, 0.95);
    EXPECT_EQ(meanOf(edges, corner).r, 0);
}

TEST(Masks, UpwardFacesAreThoseWithinTheAngleOfTheWorldsY) {
    const Scene ball = changed(cubeFromTheFront(48), {"model.builtin=sphere", "model.rotation=[70,0,30]"});
    const QImage picture = linearPicture(withGlowingMask(ball, R"("mask": "up", "softness": 0, "amount": 0.6667)"));
    EXPECT_NEAR(meanOf(picture, {98, 0, 4, 200}).r, 0.25, 0.01); // Down to 60°, which is half way up.
}

TEST(Masks, NoiseCoversAboutItsAmountAndStaysOnTheModel) {
    for (const double amount : {0.2, 0.5, 0.8})
        EXPECT_NEAR(coveredShare(withGlowingMask(
                        cubeFromTheFront(),
                        QString(R"("mask": "noise", "noiseSize": 0.04, "softness": 0, "amount": %1)").arg(amount))),
                    amount, 0.04);
    const Scene scene = withGlowingMask(cubeFromTheFront(), R"("mask": "noise", "softness": 0.5)");
    EXPECT_LE(largestDifference(render(changed(scene, {"model.position=[3,0,0]", "camera.position=[3,0,10]",
                                                       "camera.target=[3,0,0]"})),
                                render(scene)),
              1);
    EXPECT_GT(meanDifference(render(changed(scene, {"material.overlays.0.seed=1"})), render(scene)), 30);
}

TEST(Masks, TheViewOfAMaskShowsItAloneWhateverItsOpacity) {
    const Scene glowing = withGlowingMask(cubeFromTheFront(), R"("softness": 0)");
    const Scene viewed = changed(glowing, {R"(material.overlays=[{"mask": "noise"}, {"softness": 0, "opacity": 0.3}])",
                                           "inspect.view=mask", "inspect.overlay=1"});
    EXPECT_GT(shareWithin(render(viewed), render(glowing), 1), 0.99);
}

Scene wornBall(const Folder& folder) {
    return changed(withMesh(sceneOf(R"({"lights": [{"type": "directional", "direction": [0.2, -0.3, -1]}]})"),
                            folder.write("scan.obj", scannedBall())),
                   {R"(material={"reflection": "pbr", "diffuse": [0.6, 0.3, 0.05], "overlays": [
            {"amount": 0.7, "softness": 0.5, "breakUp": 0.4, "noiseSize": 0.5, "material": {"metallic": 1, "diffuse": 0.8}},
            {"mask": "cavities", "amount": 0.8, "softness": 0.5, "material": {"roughness": 1, "diffuse": 0.1}},
            {"mask": "up", "softness": 0.5, "material": {"diffuse": 0.9}}]})",
                    "camera.fov=16"});
}

TEST(Overlays, TracedAndRealTimeAgreeUnderDirectLight) {
    const Folder folder;
    const Scene scene = changed(wornBall(folder), {"camera.fov=9", "lights.0.direction=[0,0,-1]"});
    const QImage realTime = render(scene, {64, 64}, 64);
    EXPECT_LE(largestDifference(render(traced(scene, {"trace.bounces=0"}), {64, 64}, 64), realTime), 2);
    EXPECT_GT(meanDifference(render(changed(scene, {"material.overlays=[]"})), realTime), 5);
}

TEST(Overlays, TheProbeGivesThePixelAndTheMixedInputs) {
    const Folder folder;
    for (const char* how : {"phong", "gouraud", "flat"}) {
        const Scene scene = changed(wornBall(folder), {QString("shading.interpolation=") + how});
        const QImage picture = render(scene, {33, 33}, 1, {Depth::Float});
        for (const QPoint pixel : {QPoint(16, 16), QPoint(9, 4), QPoint(24, 22)})
            EXPECT_THAT(must(renderer().probe(stageOf(scene), {33, 33}, pixel)).color,
                        IsNear(radianceAt(picture, pixel.x(), pixel.y()), 0.004))
                << how;
    }
    const NamedValues values =
        must(renderer().probe(stageOf(halfOverlaid(folder, litScene())), {33, 33}, {16, 16})).sites[0].values;
    EXPECT_THAT(std::ranges::find(values, "Kd", &NamedValues::value_type::first)->second,
                IsNear(Vec3(0.4, 0.4, 0.6), 1e-3));
}

TEST(Overlays, AGlowingOverlayLightsOtherThingsWhenTraced) {
    const Scene lamp =
        floorScene({R"(props=[{"builtin": "cube", "position": [0, 1.5, 0], "material": {"diffuse": 0}}])"});
    const Vec3 plain = meanRadiance(changed(lamp, {"props.0.material.emissive=1"}));
    const Scene overlaid = changed(
        lamp,
        {R"(props.0.material.overlays=[{"mask": "noise", "amount": 1, "opacity": 0.5, "material": {"emissive": 2}}])"});
    EXPECT_THAT(meanRadiance(overlaid), IsNear(plain, 0.02 * plain.r));
}

TEST(Overlays, AMaterialWithoutThemHasNoneOfTheirCodeOrData) {
    const Stage stage = stageOf(litScene());
    render(stage.scene);
    EXPECT_EQ(stage.model().shapeGrid, nullptr);
    for (const ProgramSource& program : renderer().programSources())
        for (const auto& [file, source] : program)
            EXPECT_FALSE(source.contains("fractalNoise") || source.contains("#define OVERLAID\n") ||
                         source.contains("#define SCATTERS\n"));
}

TEST(Overlays, ACustomModelMayUseTheirNames) {
    const Folder folder;
    Scene scene = changed(halfOverlaid(folder, litScene()), {"shading.reflection=custom"});
    scene.shader.source = "const float overlay0 = 1.0; float valueNoise(vec3 p) { return overlay0; }\n"
                          "Reflected reflection(Surface s, vec3 L) { return Reflected(lambertDiffuse(s, L) * "
                          "valueNoise(L), vec3(0.0)); }";
    EXPECT_LE(largestDifference(render(scene), render(changed(scene, {"shading.reflection=lambert"}))), 1);
}

} // namespace
} // namespace lb::test
