#include "widgets/bake_bar.h"
#include "window/window_fixture.h"

namespace lb::test {
namespace {

class Baking : public Window {
protected:
    LiveBake::State state() { return document().live().bake().state(); }
    QString barText() { return window->findChild<BakeBar*>()->text(); }
    void waitForBake() {
        waitUntil([&] { return state() == LiveBake::State::Current; });
    }

    const Scene torus = changed({}, {"ambient=1", "display.samples=1", "model.builtin=torus-knot", "model.detail=16",
                                     "camera.position=[0,2,3]", "bake.size=32", "bake.samples=16"});
};

TEST_F(Baking, StartsWithTheSwitchAndTellsWhenItIsOutOfDate) {
    load(torus);
    const QImage flat = settledPicture();
    window->docks().reveal("Shading");
    click(control("Baked", "shading.transport"));
    EXPECT_THAT(barText(), Mentions("Baking"));
    waitForBake();
    const QImage baked = settledPicture();
    EXPECT_GT(largestDifference(baked, flat), 10);
    EXPECT_LE(largestDifference(baked, render(scene(), baked.size())), 1);

    drag(view(), {40, 140}, {90, 150});
    type(control("Samples", "display.samples"), "2");
    EXPECT_EQ(barText(), "");

    const auto first = document().stage().lightMap;
    type(control("Bounces", "trace.bounces"), "0");
    EXPECT_THAT(barText(), Mentions("out of date"));
    EXPECT_EQ(document().stage().lightMap, first);
    click(control("Bake"));
    waitForBake();
    EXPECT_EQ(barText(), "");
    EXPECT_NE(document().stage().lightMap, first);

    document().undoStack().undo();
    EXPECT_EQ(barText(), "");
    EXPECT_EQ(document().stage().lightMap, first);
}

TEST_F(Baking, LeavesTheWindowFreeAndCanBeCancelled) {
    load(changed(torus, {"shading.transport=baked", "bake.size=256", "bake.samples=65536"}));
    EXPECT_EQ(state(), LiveBake::State::Baking);
    const Camera before = scene().camera;
    drag(view(), {40, 140}, {90, 150});
    settledPicture();
    EXPECT_NE(scene().camera, before);
    click(control("Cancel baking"));
    EXPECT_THAT(barText(), Mentions("no light map"));

    window->docks().reveal("Shading");
    type(control("Samples", "bake.samples"), "1");
    EXPECT_EQ(state(), LiveBake::State::Missing);
    click(control("Bake"));
    waitForBake();
}

TEST_F(Baking, ASavedSceneReopensBakedAndItsModelTakesTheMapAlong) {
    load(changed(torus, {"shading.transport=baked"}));
    waitForBake();
    must(document().saveAs(folder.path("a.lbscene")));
    reopen();
    dropFiles(window.get(), {folder.path("a.lbscene")});
    waitForBake();
    answerFileDialog(folder.path("a.glb"));
    press("Ctrl+Shift+E");
    EXPECT_THAT(folder.entries(), testing::Contains("a.lightmap.exr"));
}

} // namespace
} // namespace lb::test
