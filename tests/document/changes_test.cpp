#include "editors/parameter_row.h"
#include "storage/scene_file.h"
#include "support/lit_scene.h"
#include "window/window_fixture.h"

namespace lb::test {
namespace {

TEST(Changes, NameEachPartOfTheSceneThatDiffers) {
    const auto after = [](const QStringList& assignments) {
        const Scene scene = litScene();
        return changesBetween(scene, changed(scene, assignments));
    };
    EXPECT_EQ(after({}), Changes());
    EXPECT_EQ(after({"camera.fov=20"}), Changes(Change::Camera));
    EXPECT_EQ(after({"lights.0.intensity=3", "material.shininess=5"}), Change::Lights | Change::Objects);
    EXPECT_EQ(after({"lights=[]"}), Change::Lights | Change::Settings);
    EXPECT_EQ(after({"animation.time=0.5", "occlusion=1"}), Change::Time | Change::Settings);
}

TEST_F(Window, OrbitingRefreshesNoRowOfALightOrAMaterial) {
    load(litScene());
    int refreshes = 0;
    for (const char* name : {"light.intensity", "material.shininess"})
        window->findChild<ParameterRow*>(name)->isWanted = [&] { return ++refreshes > 0; };
    drag(view(), {20, 20}, {60, 30});
    EXPECT_NE(scene().camera, litScene().camera);
    EXPECT_EQ(refreshes, 0);
    type(control("Intensity", "light.intensity"), "3");
    EXPECT_GT(refreshes, 0);
    window.reset();
}

/// Fails when a parameter comes to depend on a part of the scene whose changes its row does not hear of.
TEST_F(Window, NoRowMissesAChangeThatConcernsIt) {
    std::mt19937 random(5);
    const auto rows = window->findChildren<ParameterRow*>();
    const auto shown = [&] {
        QStringList names;
        for (const ParameterRow* row : rows)
            if (!row->isHidden())
                names << row->objectName();
        return names;
    };
    window->viewport().hide();
    for (int round = 0; round < 24; ++round) {
        const Scene other = randomScene(random, folder.path());
        document().edit({}, [&](Scene& edited) {
            if (round % 3 == 0)
                edited.camera = other.camera;
            else if (round % 3 == 1 && !other.lights.empty())
                edited.lights[0] = other.lights[0];
            else
                edited.model().material = other.model().material;
        });
        const QStringList told = shown();
        Q_EMIT document().changed(Change::All);
        EXPECT_EQ(told, shown()) << round;
    }
}

} // namespace
} // namespace lb::test
