#include "pictures/texture_sets.h"
#include "support/support.h"

namespace lb::test {
namespace {

TEST(Maps, ANormalOrBumpMapTiltsTheSurfaceWithOrWithoutUvs) {
    const Folder folder;
    const QString tilted = folder.write("n.png", filledPicture(QColor(128, 204, 230))); // (0, 0.6, 0.8)
    QImage ramp(4, 256, QImage::Format_RGB32);
    for (int pixel = 0; pixel < 4 * 256; ++pixel)
        ramp.setPixel(pixel % 4, pixel / 4, qRgb(pixel / 4, 0, 0)); // Higher towards the bottom, so it faces up.
    const QByteArray square = "v -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\n";
    for (const char* face : {"f 1/1 2/2 3/3 4/4\n", "f 1 2 3 4\n"}) {
        const Scene scene = changed(withMesh({}, folder.write("a.obj", square + face)),
                                    {"material.reflection=lambert", "material.diffuse=1", "camera.target=[0.2,0.3,0]",
                                     R"(lights=[{"type": "directional", "direction": [0, -0.6, -0.8]}])"});
        EXPECT_NEAR(centerRadiance(changed(scene, {"material.normalMap=" + tilted})).x, 1, 0.01);
        EXPECT_NEAR(centerRadiance(changed(scene, {"material.normalMap=" + tilted, "material.normalMap.green=down"})).x,
                    0.28, 0.01);
        EXPECT_NEAR(centerRadiance(changed(scene, {"material.bumpMap=" + folder.write("b.png", ramp),
                                                   "material.bumpMap.strength=75"}))
                        .x,
                    1, 0.01);
    }
}

TEST(Maps, AMapOfOneColourEqualsItsFactor) {
    const Folder folder;
    const QString map = folder.write("m.png", filledPicture(QColor(51, 102, 204)));
    const Scene base = changed({}, {"display.encoding=linear", "ambient=0.2", "lights=[{}]",
                                    R"(material={"reflection": "pbr", "roughness": 1, "metallic": 1})"});
    const auto expectSame = [&](const QStringList& mapped, const QStringList& plain) {
        EXPECT_LE(largestDifference(render(changed(base, mapped)), render(changed(base, plain))), 1)
            << mapped.last().toStdString();
    };
    expectSame({"material.roughnessMap=" + map, "material.roughnessMap.channel=g"}, {"material.roughness=0.4"});
    expectSame({"material.metallicMap=" + map, "material.metallicMap.strength=0.5"}, {"material.metallic=0.6"});
    expectSame({"material.occlusionMap=" + map}, {"ambient=0.04"});
    expectSame({"material.emissive=1", "material.emissiveMap=" + map}, {"material.emissive=[0.2,0.4,0.8]"});
    expectSame({"material.opacityMap=" + map}, {"material.opacity=0.2"});
    expectSame({"shading.reflection=phong", "material.specular=1", "material.specularMap=" + map},
               {"shading.reflection=phong", "material.specular=[0.2,0.4,0.8]"});
}

TEST(Maps, ASetOfPicturesFillsTheSlotsByName) {
    const TextureSets found = textureSetsOf(
        {"/Metal_Plate_BaseColor.png", "/metal_plate_nor_dx_2k.jpg", "/metal_plate_ORM.png", "/photo.png"}, {});
    const Material material = resolved(found.sets.at(0).edits);
    EXPECT_THAT(material.map("diffuseMap").source.file, Mentions("BaseColor"));
    EXPECT_EQ(material.map("normalMap").green, GreenAxis::Down);
    EXPECT_EQ(material.map("metallicMap").channel, Channel::Blue);
    EXPECT_EQ(material.metallic, 1);
    EXPECT_THAT(found.unplaced, testing::ElementsAre("/photo.png"));
}

TEST(Maps, RoughnessAndShininessFollowEachOther) {
    EXPECT_NEAR(resolved({{"shininess", 30.0}}).roughness, 0.5, 1e-9);
    EXPECT_NEAR(resolved({{"roughness", 0.5}}).shininess, 30, 1e-9);
}

} // namespace
} // namespace lb::test
