#include "support/mesh_files.h"
#include "support/twins.h"
#include "support/zip_files.h"
#include "window/window_fixture.h"

#include <QtWidgets>

namespace lb::test {
namespace {

TEST_F(Window, AChangedMeshOrTextureReloadsAndKeepsTheEdits) {
    for (const QString& name : QStringList{"model.obj", "model.mtl", "tiles.png"})
        folder.write(name, contentOf(ordinary("obj-clean/" + name)));
    load(showing(folder.path("model.obj")));
    type(control("Shininess n"), "77");
    folder.write("model.obj", contentOf(folder.path("model.obj")) + "f 1 3 5\n");
    waitUntil([&] { return document().stage().model().mesh->count(Primitive::Triangles) == 7; });
    folder.write("tiles.png", filledPicture(Qt::red, {3, 5}));
    waitUntil([&] { return document().stage().textures.begin()->second->image.height() == 5; });
    EXPECT_EQ(document().stage().materials[0].shininess, 77);

    folder.write("model.obj", "");
    waitUntil([&] { return window->notices().text().contains("is empty"); });
    EXPECT_EQ(document().stage().model().mesh->count(Primitive::Triangles), 7U);
}

TEST_F(Window, AMissingTextureIsLocatedUnderAnotherName) {
    for (const QString& name : QStringList{"model.obj", "model.mtl"})
        folder.write(name, contentOf(ordinary("obj-clean/" + name)));
    load(showing(folder.path("model.obj")));
    EXPECT_THAT(window->notices().text(), Mentions("tiles.png"));
    answerFileDialog(ordinary("obj-texture-name-quoted/floor tiles.png"));
    click(control("Locate…"));
    waitForLoad();
    EXPECT_EQ(document().stage().textures.size(), 1U);
    EXPECT_EQ(window->notices().text(), "");
}

TEST_F(Window, PartsAreHiddenFromTheList) {
    load(showing(folder.write("a.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 1 1 0\no <b>one\nf 1 2 3\no two\nf 2 4 3\n")));
    clickRow("Model");
    QTest::keyClick(sceneList(), Qt::Key_Right);
    QTest::keyClick(sceneList(), Qt::Key_Down);
    EXPECT_EQ(document().selection().part(), "<b>one");
    QTest::keyClick(sceneList(), Qt::Key_Space);
    EXPECT_THAT(scene().model().hidden, testing::ElementsAre("<b>one"));
}

TEST_F(Window, TheMeshOfAZipAndItsVariantAreChosenInThePanel) {
    load(showing(folder.write(
        "a.zip", zipOf({{"a.gltf", gltfWithVariants()}, {"b.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n"}}))));
    window->docks().reveal("Object");
    QTest::keyClick(control("Variant"), Qt::Key_End);
    waitUntil([&] { return document().stage().materials[document().stage().parts()[0].material].emissive.b == 1; });
    EXPECT_EQ(scene().model().variant, "Blue");
    QTest::keyClick(control("Mesh"), Qt::Key_Down);
    waitUntil([&] { return document().stage().parts()[0].part->name == "b"; });
    EXPECT_EQ(scene().model().entry, "b.obj");
}

TEST_F(Window, AnAssumptionIsRefusedInThePanel) {
    load(showing(exporterFile("obj-illum-1-with-ks")));
    window->docks().reveal("Object");
    window->findChild<QCheckBox*>("matte")->setFocus();
    press("Space");
    waitUntil([&] { return document().stage().materials[0].specular.r > 0; });
    EXPECT_THAT(scene().model().literal, testing::ElementsAre("matte"));
}

} // namespace
} // namespace lb::test
