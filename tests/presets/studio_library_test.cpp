#include "base/file_writing.h"
#include "presets/presets_panel.h"
#include "support/lit_scene.h"
#include "support/system_support.h"
#include "window/window_fixture.h"

#include <QtWidgets>

namespace lb::test {
namespace {

class StudioLibrary : public Window {
protected:
    void SetUp() override {
        moveTo("first home");
        Window::SetUp();
    }

    void TearDown() override {
        Window::TearDown();
        moveHomeTo(m_home);
    }

    void moveTo(const QString& home) { moveHomeTo(folder.path(home)); }

    QListWidget* list() { return qobject_cast<QListWidget*>(control("Presets", "Presets")); }

    void save(
        const QString& kind, const QString& name, const Answer& choose = [](QWidget*) {}) {
        answerMenu(kind);
        answer([=](QWidget* dialog) {
            choose(dialog);
            type(controlIn(dialog, "Name"), name);
        });
        click(control("Save as preset"));
    }

    void clickTile(const QString& name, Qt::KeyboardModifiers keys = {}) {
        const QListWidgetItem* tile = list()->findItems(name, Qt::MatchExactly).value(0);
        ASSERT_TRUE(tile) << name.toStdString();
        list()->scrollToItem(tile);
        QTest::mouseClick(window->windowHandle(), Qt::LeftButton, keys,
                          list()->viewport()->mapTo(window.get(), list()->visualItemRect(tile).center()));
    }

    /// Without applying them.
    void select(const QStringList& names) {
        list()->clearSelection();
        for (const QString& name : names)
            clickTile(name, Qt::ControlModifier);
    }

    void manage(
        const QString& command, const std::function<void()>& thenAnswer = [] {}) {
        answerMenu(command);
        thenAnswer();
        click(control("Manage presets"));
    }

    static QStringList ownNames() {
        QStringList names;
        for (const Preset& preset : PresetLibrary().all())
            if (!preset.builtIn)
                names << preset.name;
        names.sort();
        return names;
    }

    static Scene alone(const QString& name) { return must(must(PresetLibrary().find(name)).file.appliedTo({})).scene; }

private:
    QString m_home = currentHome();
};

QString twoPartMesh(const Folder& folder) {
    folder.write("mesh/m.mtl", "newmtl left\nKd 1 0 0\nnewmtl right\nKd 0 1 0\n");
    return folder.write("mesh/m.obj", "mtllib m.mtl\nv 0 -1 0\nv 0 1 0\nv -1 0 0\nv 1 0 0\nvt 0 0\nvt 0 1\nvt 1 0\n"
                                      "usemtl left\nf 1/1 2/2 3/3\nusemtl right\nf 2/2 1/1 4/3\n");
}

TEST_F(StudioLibrary, AHouseLookAndTwoMaterialsTravelAsOneFile) {
    const QString mesh = twoPartMesh(folder);
    const Scene bare = withMesh(startupScene(), mesh);
    load(changed(
        bare, {"environment=" + folder.write("originals/sky.png", noisePicture({8, 4})), "display.samples=2",
               "display.exposure=0.5", "display.whiteBalance=5000", "display.background=#204060", "ground.kind=solid",
               "lights.0.intensity=2",
               R"(props=[{"name": "Box", "builtin": "cube", "detail": 1, "scale": 0.3, "position": [1, -0.5, 0.5]}])",
               "materials.left.diffuseMap=" + folder.write("originals/paint.png", noisePicture({8, 8})),
               "materials.right.shininess=3"}));
    save("Whole Look…", "Draft", [](QWidget* dialog) {
        click(controlIn(dialog, "Materials"));
        QTest::keyClicks(controlIn(dialog, "Description"), "For the catalogue");
        QTest::keyClicks(controlIn(dialog, "Category"), "House");
        waitUntil([&] { return !qobject_cast<QLabel*>(controlIn(dialog, "Thumbnail"))->pixmap().isNull(); });
    });
    document().selection().selectMaterial({});
    save("Material…", "Paint");
    save("Material…", "Trim",
         [](QWidget* dialog) { QTest::keyClick(controlIn(dialog, "Material to save"), Qt::Key_Down); });

    select({"Draft"});
    answer([](QWidget* dialog) { type(dialog->findChild<QLineEdit*>(), "House look"); });
    press("F2");
    type(control("Intensity", "light.intensity"), "3");
    select({"House look"});
    press("Ctrl+U");
    EXPECT_EQ(must(PresetLibrary().find("house look")).description, "For the catalogue");
    EXPECT_EQ(must(PresetLibrary().find("house look")).category, "House");
    EXPECT_FALSE(partsOf(must(PresetLibrary().find("house look"))).testFlag(PresetPart::Materials));
    const QImage wanted = render(scene(), {96, 64}, 2);
    select({"House look", "Paint", "Trim"});
    manage("Export Presets…", [&] { answerFileDialog(folder.path("house.lbpack")); });

    window.reset();
    for (const char* gone : {"originals", "first home"})
        ASSERT_TRUE(QDir(folder.path(gone)).removeRecursively());
    moveTo("second home");
    reopen();
    load(bare);
    dropFiles(window.get(), {folder.path("house.lbpack")});
    waitUntil([] { return ownNames().size() == 3; });
    waitUntil([&] { return list()->count() == 3; });
    ASSERT_TRUE(QDir(folder.path("second home/lightbench/packs")).removeRecursively());
    clickTile("House look");
    for (const auto& [material, preset] : {std::pair("left", "Paint"), {"right", "Trim"}}) {
        document().selection().selectMaterial(material);
        clickTile(preset);
    }
    waitForLoad();
    EXPECT_EQ(largestDifference(render(scene(), {96, 64}, 2), wanted), 0);

    const QStringList command{
        "render",     mesh,         "-o",         folder.path("a.png"), "--size",
        "96x64",      "--preset",   "house look", "--material",         "left=paint",
        "--material", "right=Trim", "--set",      "camera.up=[0,2,0]"}; // Any camera of its own is not framed anew.
    for (const QStringList& home :
         {QStringList(), variablesOfHome(folder.path("third home")) << "LIGHTBENCH_PRESETS=" + folder.path("drive")}) {
        folder.write("drive/house.lbpack", contentOf(folder.path("house.lbpack")));
        const Finished done = run(command, home);
        ASSERT_EQ(done.err, "");
        EXPECT_EQ(largestDifference(QImage(folder.path("a.png")), wanted), 0);
    }
}

TEST_F(StudioLibrary, DeletingUpdatingAndDuplicatingAreUndone) {
    load(changed(litScene(), {"display.samples=1"}));
    save("Lighting…", "Mine");
    type(control("Intensity", "light.intensity"), "7");
    select({"Mine"});
    press("Ctrl+U");
    EXPECT_EQ(alone("Mine").lights[0].intensity, 7);
    press("Ctrl+D");
    EXPECT_THAT(ownNames(), testing::ElementsAre("Mine", "Mine 2"));
    select({"Mine", "Mine 2"});
    press("Delete");
    EXPECT_THAT(ownNames(), testing::IsEmpty());
    for (int step = 0; step < 3; ++step)
        press("Ctrl+Z");
    EXPECT_THAT(ownNames(), testing::ElementsAre("Mine"));
    EXPECT_EQ(alone("Mine").lights[0].intensity, 1);
    waitUntil([&] { return list()->count() == 1; });

    must(writeFile(must(PresetLibrary().find("Mine")).file.path, QByteArray(R"({"name": "Mine", "ambient": 0.5})")));
    press("Ctrl+Shift+Z");
    waitUntil([&] { return window->notices().text().contains("changed from elsewhere"); });
    EXPECT_EQ(alone("Mine").ambient, Color(0.5));
}

TEST_F(StudioLibrary, ANameInAnotherLetterCaseIsTheSamePreset) {
    load(changed(litScene(), {"display.samples=1"}));
    save("Lighting…", "House Light");
    answerMenu("Lighting…");
    answer([](QWidget* dialog) { type(controlIn(dialog, "Name"), "house light"); });
    answerMessage("House Light", "Replace");
    click(control("Save as preset"));
    EXPECT_THAT(ownNames(), testing::ElementsAre("house light"));
}

TEST_F(StudioLibrary, AMeshsBakedOcclusionIsLeftOutUnlessItIsAskedFor) {
    const QString baked = folder.write("ao.png", filledPicture(Qt::gray));
    ASSERT_EQ(
        run({"export", twoPartMesh(folder), "-o", folder.path("chair.glb"), "--set", "material.occlusionMap=" + baked})
            .status,
        0);
    load(changed(withMesh(litScene(), folder.path("chair.glb")), {"display.samples=1"}));
    save("Material…", "Fabric", [](QWidget* dialog) {
        EXPECT_THAT(dialog->findChild<QLabel*>("presetNote")->text(), Mentions("left out: occlusion"));
    });
    save("Material…", "Whole",
         [](QWidget* dialog) { click(controlIn(dialog, "Keep the maps that belong to this mesh")); });
    EXPECT_FALSE(alone("Fabric").model().material.contains("occlusionMap"));
    EXPECT_TRUE(resolved(alone("Whole").model().material).has("occlusionMap"));
}

TEST_F(StudioLibrary, ImportingOffersToLocateWhatIsMissing) {
    const QString preset = folder.write(
        "in/a.lbscene", R"({"name": "Tiles", "material": {"diffuseMap": "maps/a.png", "bumpMap": "maps/b.png"}})");
    folder.write("moved/b.png", filledPicture(Qt::gray));
    manage("Import Presets…", [&] {
        answerFileDialog(preset);
        answerMessage("a.png (and 1 more)", "Locate…");
        answerFileDialog(folder.write("moved/a.png", filledPicture(Qt::red)));
    });
    QDir(folder.path("moved")).removeRecursively();
    EXPECT_THAT(missingFilesOf(must(PresetLibrary().find("Tiles"))), testing::IsEmpty());
}

TEST_F(StudioLibrary, AFurtherFolderIsListedAndItsPacksCannotBeChanged) {
    folder.write("drive/a.lbscene", R"({"name": "Loose", "ambient": 0.25})");
    folder.write("drive/scene.lbscene", R"({"model": "cube"})");
    ASSERT_EQ(run({"collect", folder.write("b.lbscene", R"({"name": "Packed", "ambient": 0.5})"), "-o",
                   folder.path("drive/b.lbpack")})
                  .status,
              0);
    manage("Library Folders…", [&] {
        answer([&](QWidget* dialog) {
            answerFileDialog(folder.path("drive"));
            click(controlIn(dialog, "Add…"));
            click(controlIn(dialog, "Close"));
        });
    });
    EXPECT_THAT(ownNames(), testing::ElementsAre("Loose", "Packed"));
    clickTile("Packed");
    EXPECT_EQ(scene().ambient, Color(0.5));
    press("Delete");
    EXPECT_EQ(ownNames().size(), 2);

    QDir(folder.path("drive")).removeRecursively();
    manage("Read the Library Again");
    EXPECT_THAT(window->notices().text(), Mentions("cannot be reached"));
}

TEST_F(StudioLibrary, SavingASceneOffersToCollectWhatItTookFromTheLibrary) {
    load(changed(litScene(),
                 {"display.samples=1", "material.diffuseMap=" + folder.write("t.png", filledPicture(Qt::red))}));
    save("Material…", "Red");
    load(changed(litScene(), {"display.samples=1"}));
    clickTile("Red");
    answerFileDialog(folder.path("a.lbscene"));
    answerMessage("t.png from your preset library", "Don't Copy");
    press("Ctrl+S");
    press("Ctrl+S"); // It does not ask again.
    reopen();
    window->files().open({folder.path("a.lbscene")});
    waitForLoad();
    answerMessage("t.png from your preset library", "Copy");
    press("Ctrl+S");
    ASSERT_TRUE(QDir(folder.path("first home")).removeRecursively());
    const Scene saved = must(must(readSceneFile(folder.path("a.lbscene"))).appliedTo({})).scene;
    EXPECT_THAT(pathsIn(saved), testing::ElementsAre(Mentions("/a.files/")));
    EXPECT_EQ(warningsOf(stageOf(saved)), "");
}

TEST_F(StudioLibrary, AStageOfADemoKeepsItsTermOrBecomesALessonsStep) {
    load(changed(litScene(), {"display.samples=1", "inspect.view=diffuse"}));
    save("Whole Look…", "Stage");
    EXPECT_EQ(alone("Stage").inspect.view, InspectView::Diffuse);
    answerMenu("Whole Look…");
    answerButton("Capture as a Lesson Step");
    click(control("Save as preset"));
    waitUntil([&] { return window->lesson().selectedStep() != nullptr; });
    EXPECT_EQ(window->lesson().selectedStep()->scene, scene());
    EXPECT_TRUE(control("Steps"));
}

} // namespace
} // namespace lb::test
