#include "render/headless_renderer.h"
#include "render/resources/programs.h"
#include "storage/scene_file.h"
#include "support/support.h"

#include <future>

namespace lb::test {
namespace {

/// Four squares in a row, each with other maps, in the materials A to D.
Scene fourSquares(const Folder& folder, const QStringList& materials, const QStringList& more) {
    const QString noise = folder.write("noise.png", noisePicture({16, 16}));
    QByteArray obj = "vt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\n";
    QStringList settings{"model.fit=false", "material.reflection=pbr", "material.emissive=0.1",
                         "material.metallic=0.3"};
    for (const QString& name : materials) {
        const int place = name[0].toLatin1() - 'A';
        obj += QString("v %1 -0.4 0\nv %2 -0.4 0\nv %2 0.4 0\nv %1 0.4 0\nusemtl %3\nf -4/1 -3/2 -2/3 -1/4\n")
                   .arg(place - 1.9)
                   .arg(place - 1.1)
                   .arg(name)
                   .toLatin1();
        if (const QString slot = QStringList{"diffuseMap", "emissiveMap", "roughnessMap"}.value(place); !slot.isEmpty())
            settings << QString("materials.%1.%2=%3").arg(name, slot, noise);
    }
    const Scene lit = sceneOf(
        R"({"camera": {"position": [0, 0, 4]}, "lights": [{"position": [0, 1, 2]}], "display": {"background": [0, 0, 0.2]}})");
    return changed(withMesh(lit, folder.write(materials.join("") + ".obj", obj)), settings + more);
}

size_t meshShadersOf(const Scene& scene) {
    return std::async(std::launch::async,
                      [&] {
                          const HeadlessRenderer fresh = must(HeadlessRenderer::create());
                          Progress progress;
                          must(renderSnapshot(*fresh, stageOf(scene), {{32, 16}, 1}, progress));
                          return size_t(std::ranges::count_if(fresh->programSources(), [](const ProgramSource& source) {
                              return source.back().first == "mesh.frag";
                          }));
                      })
        .get();
}

TEST(SharedShaders, MaterialsThatDifferInTheirMapsShareOneAndLookAsTheyDoApart) {
    const Folder folder;
    for (const QStringList& kind : {QStringList(), QStringList{"material.transmission=0.8"}}) {
        const Scene all = fourSquares(folder, {"A", "B", "C", "D"}, kind);
        const Scene left = fourSquares(folder, {"A", "B"}, kind);
        EXPECT_EQ(meshShadersOf(all), 1);
        EXPECT_EQ(meshShadersOf(left), 2);
        const QImage together = render(all, {128, 64});
        EXPECT_LE(largestDifference(together.copy(0, 0, 64, 64), render(left, {128, 64}).copy(0, 0, 64, 64)), 1);
        EXPECT_LE(largestDifference(together.copy(64, 0, 64, 64),
                                    render(fourSquares(folder, {"C", "D"}, kind), {128, 64}).copy(64, 0, 64, 64)),
                  1);
    }
}

TEST(Programs, ACompileOutlastsAPictureThatDoesNotAskForIt) {
    renderer(); // It makes the context.
    std::vector<std::function<void()>> tasks;
    Programs programs(ShaderForm::Specialized);
    programs.allowsStandIns = true;
    programs.runInBackground = [&](std::function<void()> task) { tasks.push_back(std::move(task)); };
    const ShaderRecipe recipe{.fragment = "accumulate.frag"};
    EXPECT_EQ(must(programs.useIfReady(recipe)), nullptr);
    tasks.at(0)();
    programs.beginPicture();
    programs.beginPicture();
    EXPECT_NE(must(programs.useIfReady(recipe)), nullptr);
}

} // namespace
} // namespace lb::test
