#include "support/gl_spy.h"
#include "support/lit_scene.h"

namespace lb::test {
namespace {

TEST(Overlays, ChangingTheirValuesCompilesAndUploadsNothing) {
    Stage stage = stageOf(changed(litScene(), {"model=torus-knot", R"(material.overlays=[{"material": {"diffuse": 0}},
        {"mask": "cavities", "material": {"diffuse": 0}}, {"mask": "up", "material": {"diffuse": 1}}])"}));
    const auto draw = [&] {
        renderer().start(stage, Crop::whole({32, 32}));
        must(renderer().addSample());
        return must(renderer().read());
    };
    const QImage before = draw();
    const GlSpy<epoxy_glLinkProgram> links;
    const GlSpy<epoxy_glTexImage3D> uploads;
    stage =
        stage.withAssetsKeptFor(changed(stage.scene, {"material.overlays.0.amount=0", "material.overlays.1.amount=1",
                                                      "material.overlays.2.material.diffuse=0.2"}));
    EXPECT_GT(largestDifference(draw(), before), 20);
    EXPECT_EQ(links.calls() + uploads.calls(), 0);
}

} // namespace
} // namespace lb::test
