#include "support/support.h"

namespace lb::test {
namespace {

Scene underEvenSky(const QStringList& assignments) {
    return changed({}, QStringList{"ambient=1", "occlusion=1", "material.diffuse=1", "model.fit=false"} + assignments);
}

TEST(Occlusion, LeavesAConvexShapeAlone) {
    for (const QString& shape : QStringList{"sphere", "cube"}) {
        const Scene scene = underEvenSky({"model.builtin=" + shape, "model.detail=6", "camera.position=[2,2,3]"});
        EXPECT_LE(largestDifference(render(scene), render(changed(scene, {"occlusion=0"}))), 1);
    }
}

TEST(Occlusion, UnderAPropsRoofIsItsFormFactor) {
    const Scene scene =
        underEvenSky({"model.builtin=plane", "model.scale=2", "camera.position=[0,0.6,3]",
                      R"(props=[{"builtin": "plane", "fit": false, "scale": 0.5, "position": [0, 1, 0]}])"});
    EXPECT_NEAR(centerRadiance(scene).x, 0.7605, 0.03);
    EXPECT_NEAR(radianceAt(render(scene, {1281, 721}, 1, {Depth::Float}), 640, 360).x, 0.7605, 0.03);
    for (const char* clear : {R"({"reflection": "pbr", "transmission": 1})", R"({"opacity": 0.2})"})
        EXPECT_NEAR(centerRadiance(changed(scene, {QString("props.0.material=") + clear})).x, 1, 1e-4);
}

TEST(Occlusion, TheGroundAroundABallFollowsTheInverseCube) {
    for (const auto& [camera, firstX] : {std::pair("[0,2.5,6]", 440), {"[0,-0.2,7]", 410}}) {
        const Scene scene =
            underEvenSky({"model.detail=96", "ground.kind=solid", "ground.color=1",
                          QString("camera.position=") + camera, "camera.target=[0,-1,0]", "camera.orthographic=true"});
        const QImage picture = render(scene, {801, 301}, 1, {Depth::Float});
        const double pixel = 2 * scene.camera.halfHeightAt(0) / 301;
        for (int y = 150; y < 162; ++y) {
            for (int x = firstX; x < 530; ++x) {
                const Vec2 apart = Vec2(x - 400, (y - 150) / scene.camera.axes().forward.y) * pixel;
                EXPECT_NEAR(radianceAt(picture, x, y).x, 1 - std::pow(1 + glm::dot(apart, apart), -1.5), 0.03)
                    << camera << " at " << x << ", " << y;
            }
        }
    }
}

TEST(Occlusion, IsFoundAtVerticesThatTheCameraCannotSee) {
    // A floor of one triangle, 2 below the centre of a ball. From above, that hides the corner which is right under it.
    const Folder folder;
    const std::vector<Vec3> corners{{0, 0, 0}, {3, 0, 1}, {3, 0, -1}};
    Scene scene = underEvenSky({"model.file=" + folder.write("floor.obj", "v 0 0 0\nv 3 0 1\nv 3 0 -1\nf 1 2 3\n"),
                                R"(props=[{"builtin": "sphere", "position": [0, 2, 0]}])", "camera.position=[1.5,9,0]",
                                "camera.target=[1.5,0,0]", "camera.up=[0,0,-1]", "camera.orthographic=true"});
    const auto openAt = [](Vec3 point) { return 1 - 2 / std::pow(glm::distance(point, Vec3(0, 2, 0)), 3); };
    const double mixed = openAt(corners[0]) / 2 + openAt(corners[1]) / 4 + openAt(corners[2]) / 4;
    for (const double fov : {50.0, 2.0}) { // The second leaves all three outside the picture.
        scene.camera.fov = fov;
        for (const QString& interpolation : QStringList{"gouraud", "mixed"})
            EXPECT_NEAR(centerRadiance(changed(scene, {"shading.interpolation=" + interpolation})).x, mixed, 0.03)
                << fov;
        EXPECT_NEAR(centerRadiance(changed(scene, {"shading.interpolation=flat"})).x, openAt({2, 0, 0}), 0.03) << fov;
    }
}

TEST(Occlusion, FindsAFineGroove) {
    // As deep as it is wide, and 1/100 of the model: its floor sees 1/√5 of the sky.
    const Folder folder;
    QString text;
    int count = 0;
    const std::vector<Vec2> profile{{-1, 0}, {-0.01, 0}, {-0.01, -0.02}, {0.01, -0.02}, {0.01, 0}, {1, 0}};
    for (const Vec2 point : profile) {
        text += QString("v %1 %2 -1\nv %1 %2 1\n").arg(point.x).arg(point.y);
        count += 2;
        if (count > 2)
            text += QString("f %1 %2 %3 %4\n").arg(count - 3).arg(count - 2).arg(count).arg(count - 1);
    }
    const Scene scene = underEvenSky({"model.file=" + folder.write("groove.obj", text.toUtf8()), "model.normals=faces",
                                      "camera.position=[0,3,0.5]"});
    const QImage picture = render(scene, {1281, 721}, 1, {Depth::Float});
    EXPECT_NEAR(radianceAt(picture, 640, 360).x, 1 / std::sqrt(5), 0.03);
    EXPECT_NEAR(radianceAt(picture, 648, 360).x, 1, 0.01);
}

TEST(Ground, ItsShadowHasAnOpacityAndEndsWithinATransparentPicture) {
    const Scene scene = underEvenSky({"ground.kind=shadow", "camera.position=[0,1.5,4]"});
    const auto alphas = [](const Scene& each) { return render(each, {160, 120}, 2, {Depth::Sixteen, true}); };
    const QImage full = alphas(scene);
    for (int x = 0; x < 160; ++x)
        for (const QPoint pixel : {QPoint(x, 0), QPoint(x, 119), QPoint(0, x * 3 / 4), QPoint(159, x * 3 / 4)})
            ASSERT_EQ(full.pixelColor(pixel).alphaF(), 0);
    EXPECT_GT(full.pixelColor(40, 92).alphaF(), 0.1);
    EXPECT_NEAR(alphas(changed(scene, {"ground.opacity=0.4"})).pixelColor(40, 92).alphaF(),
                0.4 * full.pixelColor(40, 92).alphaF(), 1e-3);
}

TEST(Ground, AGlossyOneMirrorsTheModel) {
    const Scene scene =
        changed({}, {"model.builtin=cube", "model.fit=false", "model.scale=0.5", "material.doubleSided=false",
                     "camera.position=[1,0.5,5]", "camera.target=[0,-0.5,0]",
                     R"(lights=[{"type": "directional", "direction": [-0.3, 0, -1]}])"});
    const Scene glossy = changed(scene, {"ground.kind=shadow", "ground.reflection=1"});
    Scene twins = scene;
    twins.objects.add(scene.model());
    twins.objects[1].position.y = -1;
    EXPECT_LE(meanDifference(render(glossy), render(twins)), 0.2);
    EXPECT_GT(meanDifference(render(scene), render(twins)), 5);

    const Stage rough = stageOf(changed(glossy, {"ground.roughness=0.4"}));
    Progress progress;
    const QImage blurred = must(renderSnapshot(renderer(), rough, {{64, 64}, 16}, progress));
    EXPECT_GT(meanDifference(blurred, render(glossy, {64, 64}, 16)), 1);
    EXPECT_LE(largestDifference(blurred, must(renderSnapshot(renderer(), rough, {{64, 64}, 16, {}, 24}, progress))), 1);
}

} // namespace
} // namespace lb::test
