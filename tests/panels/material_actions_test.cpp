#include "storage/scene_file.h"
#include "support/mesh_files.h"
#include "support/three_parts.h"
#include "window/window_fixture.h"

#include <QtWidgets>

namespace lb::test {
namespace {

class PartsWindow : public Window {
protected:
    void clickPart(int part) {
        view()->setFocus();
        QTest::mouseClick(view(), Qt::LeftButton, {}, placeOfPart(scene(), view()->size(), part));
    }

    void command(const QString& text) {
        answerMenu(text);
        click(control("Copy, paste or split the material"));
        waitForLoad();
    }

    QList<QColor> colorsOfParts(const Scene& shown) {
        must(saveScene(shown, folder.path("shown.lbscene")));
        EXPECT_EQ(
            run({"render", folder.path("shown.lbscene"), "-o", folder.path("shown.png"), "--size", "64x64"}).status, 0);
        const QImage picture(folder.path("shown.png"));
        QList<QColor> colors;
        for (const int part : {0, 1, 2})
            colors << picture.pixelColor(placeOfPart(shown, picture.size(), part));
        return colors;
    }
};

TEST_F(PartsWindow, AMaterialIsCopiedAndPastedByKeys) {
    load(threeParts(folder));
    clickPart(2);
    press("Ctrl+C");
    clickPart(0);
    press("Ctrl+V");
    EXPECT_THAT(colorsOfParts(scene()), testing::Each(QColor(Qt::green)));
    EXPECT_EQ(document().undoStack().undoText(), "Paste Material");
    EXPECT_LT(scene().model().materials.at("Paint").size(), 9U);
    press("Ctrl+Z");
    EXPECT_TRUE(scene() == threeParts(folder));
}

TEST_F(PartsWindow, ACopiedMaterialTakesThePicturesInsideItsMeshToAnotherFile) {
    const QByteArray picture = contentOf(folder.write("t.png", filledPicture(Qt::blue)));
    const QByteArray extra = R"({"images": [{"uri": "data:image/png;base64,)" + picture.toBase64() + R"("}],
        "textures": [{"source": 0}], "materials": [{"pbrMetallicRoughness": {"baseColorTexture": {"index": 0}}}]})";
    load(changed(withMesh({}, folder.write("a.gltf", triangleGltf(extra))),
                 {"material.transmission=1", "material.thickness=1"}));
    const double radius = document().stage().model().mesh->unit;
    command("Copy Material");
    load(threeParts(folder));
    clickPart(2);
    command("Paste Material");

    must(document().saveAs(folder.path("b.lbscene")));
    const Stage saved = stageOf(must(must(readSceneFile(folder.path("b.lbscene"))).appliedTo({})).scene);
    EXPECT_EQ(contentOf(saved.materials[1].map("diffuseMap").source.file), picture);
    EXPECT_TRUE(saved.materials[1].relativeLengths);
    EXPECT_NEAR(saved.materials[1].number("thickness"), 1 / radius, 1e-6);
    EXPECT_FALSE(saved.materials[0].hasMaps());
}

TEST_F(PartsWindow, WhatCannotBeCopiedOrPastedIsExplained) {
    load(threeParts(folder));
    QGuiApplication::clipboard()->setText("gold");
    command("Paste Material");
    EXPECT_THAT(window->notices().text(), Mentions("no material on the clipboard"));
    command("Copy Material");
    EXPECT_THAT(window->notices().text(), Mentions("materials differ"));
    auto* broken = new QMimeData;
    broken->setData("application/x-lightbench-material", R"({"material": {"roughness": "x"}})");
    QGuiApplication::clipboard()->setMimeData(broken);
    command("Paste Material");
    EXPECT_THAT(window->notices().text(), Mentions("Clipboard: material.roughness"));
    EXPECT_EQ(document().undoStack().count(), 0);
}

TEST_F(PartsWindow, APartGetsAMaterialOfItsOwnThatIsSavedAndExported) {
    const Scene start = changed(threeParts(folder), {"materials.Paint.diffuse=[1,1,0]"});
    load(start);
    clickPart(1);
    command("Give Part Its Own Material");
    EXPECT_EQ(document().selection().material(), "Paint (Middle)");
    EXPECT_EQ(colorsOfParts(scene()), colorsOfParts(start));
    type(control("Diffuse Kd"), "0 0 1");
    const QList<QColor> colors{Qt::yellow, Qt::blue, Qt::green};
    must(document().saveAs(folder.path("own.lbscene")));
    EXPECT_EQ(colorsOfParts(must(must(readSceneFile(folder.path("own.lbscene"))).appliedTo({})).scene), colors);
    for (const char* name : {"own.glb", "own.obj"}) {
        EXPECT_EQ(run({"export", folder.path("own.lbscene"), "-o", folder.path(name)}).status, 0);
        EXPECT_EQ(colorsOfParts(withMesh(start, folder.path(name))), colors) << name;
    }

    command("Share Material Again");
    EXPECT_TRUE(scene() == start);
    EXPECT_EQ(document().selection().material(), "Paint");
    for (int step = 0; step < 3; ++step)
        press("Ctrl+Z");
    EXPECT_TRUE(scene() == start);
}

TEST_F(PartsWindow, TheClickedPartIsOutlinedOverThePictureUntilTheNextEdit) {
    load(threeParts(folder));
    const QImage before = settledPicture();
    const auto& outline = window->viewport().input().outline();
    const auto strengthAt = [&](int part, double across) {
        return outline.pixelColor(placeOfPart(scene(), view()->size(), part, across)).alpha();
    };
    EXPECT_TRUE(outline.isNull());
    int frames = 0;
    QObject::connect(&window->viewport(), &Viewport::timed, [&] { ++frames; });
    clickPart(1);
    waitUntil([&] { return !outline.isNull(); });
    EXPECT_GT(strengthAt(1, 0.5), 200);
    EXPECT_GT(strengthAt(1, -0.5), 200);
    EXPECT_THAT(strengthAt(0, -0.5), testing::AllOf(testing::Gt(40), testing::Lt(150))); // It has the same material.
    EXPECT_EQ(strengthAt(1, 0), 0);
    EXPECT_EQ(strengthAt(2, 0.5), 0);
    EXPECT_EQ(largestDifference(settledPicture(), before), 0);
    EXPECT_EQ(frames, 0);
    window->viewport().disconnect(SIGNAL(timed(QString)));

    drag(view(), {20, 20}, {60, 20}, Qt::ShiftModifier);
    waitUntil([&] { return !outline.isNull(); });
    EXPECT_GT(strengthAt(1, 0.5), 200);
    type(control("Diffuse Kd"), "0.5");
    EXPECT_TRUE(outline.isNull());
    clickPart(1);
    waitUntil([&] { return !outline.isNull(); });
    QTest::keyClick(view(), Qt::Key_Escape);
    EXPECT_TRUE(outline.isNull());
}

} // namespace
} // namespace lb::test
