#include "base/file_writing.h"
#include "bench.h"
#include "costs.h"
#include "geometry/coarse_mesh.h"
#include "storage/scene_file.h"
#include "support/support.h"
#include <QElapsedTimer>

namespace lb::bench {

void benchFiles(const QString& folder, int runs) {
    const Scene fiveLights = test::sceneOf(R"({"camera": {"position": [0, 0, 3.9], "fov": 30}, "lights": [
        {"type": "directional", "direction": [0, 0, -1], "intensity": 0.25}, {"type": "directional", "direction": [-0.1, -0.8, -0.6], "intensity": 0.75},
        {"type": "directional", "direction": [0, 1, -0.3], "intensity": 0.25}, {"type": "directional", "direction": [1, 0, 0.3], "intensity": 0.2},
        {"type": "directional", "direction": [-1, 0, 0.3], "intensity": 0.2}]})");
    // llvmpipe's own drawing is most of this work, so the ratios must only not grow.
    for (const auto& [triangles, suffix, ratio] : {std::tuple(70'000, "obj", 0.35),
                                                   {1'000'000, "obj", 0.56},
                                                   {1'000'000, "ply", 0.75},
                                                   {1'000'000, "stl", 0.82}}) {
        const QString mesh = meshFile(folder, triangles, suffix);
        test::must(saveScene(withMesh(fiveLights, mesh), folder + "/five.lbscene"));
        Cost ours;
        Cost f3d;
        for (int run = 0; run < runs; ++run) {
            ours.measure(LIGHTBENCH_PROGRAM, {"render", folder + "/five.lbscene", "-o", folder + "/ours.png", "--size",
                                              "1920x1080", "--samples", "1"});
            f3d.measure("f3d", {"--dry-run", mesh, "--output", folder + "/f3d.png", "--resolution", "1920,1080"});
        }
        const bool isSmall = triangles < 100'000;
        compareCosts(QString("one sample, five lights, %1 %2, 1920×1080, against `f3d`")
                         .arg(isSmall ? "70k" : "1M", QString(suffix).toUpper()),
                     ours, f3d, ratio, isSmall ? 0 : 1);
    }
}

void benchLoading(const QString& folder, int runs) {
    Cost large;
    Cost small;
    for (int run = 0; run < runs; ++run) {
        large.measure(LIGHTBENCH_PROGRAM, {"info", meshFile(folder, 10'000'000, "ply"), "--set", "environment=none",
                                           "--set", "occlusion=0"});
        small.measure(LIGHTBENCH_PROGRAM, {"info", meshFile(folder, 1'000'000, "ply"), "--set", "environment=none",
                                           "--set", "occlusion=0"});
    }
    compareCosts("loading 10M PLY, against 1M", large, small, 12, 12);
}

void benchSimplifying(const QString& folder, int runs) {
    const Stage stage = test::stageOf(withMesh({}, meshFile(folder, 1'000'000, "ply")));
    for (const size_t most : {size_t(400), size_t(500'000)}) {
        std::vector<double> seconds;
        for (int run = 0; run < runs; ++run) {
            QElapsedTimer timer;
            timer.start();
            coarsened(*stage.model().mesh, most);
            seconds.push_back(double(timer.elapsed()) / 1000);
        }
        report(QString("simplifying 1M to %1 triangles").arg(most), QString::asprintf("%.2f s", median(seconds)), "3 s",
               median(seconds) / 3, 1, true);
    }
}

void benchScaling(const QString& folder, int runs) {
    const auto place = [](int index, int count) {
        const int side = int(std::ceil(std::sqrt(count)));
        return Vec3(index % side, 0, index / side) * (2.0 / side) - Vec3(1, 0, 1);
    };
    const auto withProps = [&](int count) {
        Scene scene = startupScene();
        for (int index = 0; index < count; ++index)
            scene.objects.add({.source = {.builtin = "torus"},
                               .detail = 16,
                               .scale = Vec3(0.1),
                               .position = 2.0 * place(index, count)});
        return scene;
    };
    const auto withParts = [&](int count) {
        QByteArray obj = "mtllib parts" + QByteArray::number(count) + ".mtl\n";
        QByteArray mtl;
        for (int index = 0; index < count; ++index) {
            const Vec3 at = place(index, count);
            mtl += QString("newmtl m%1\nKd 0.5 %2 0.1\n").arg(index).arg(double(index) / count).toUtf8();
            obj += QString("o p%1\nusemtl m%1\nv %2 0 %3\nv %4 0 %3\nv %2 0.02 %3\nf -3 -2 -1\n")
                       .arg(index)
                       .arg(at.x)
                       .arg(at.z)
                       .arg(at.x + 0.02)
                       .toUtf8();
        }
        const QString stem = folder + "/parts" + QString::number(count);
        test::must(writeFiles({{stem + ".obj", obj}, {stem + ".mtl", mtl}}));
        return withMesh(startupScene(), stem + ".obj");
    };

    for (const auto& [work, many, few] :
         {std::tuple("200 props, 320×180, 2 samples, against 20", withProps(200), withProps(20)),
          {"20,000 parts and materials, 320×180, 2 samples, against 2,000", withParts(20'000), withParts(2'000)}}) {
        std::array<Cost, 2> costs;
        for (int run = 0; run < 2 * runs; ++run) {
            test::must(saveScene(run % 2 == 0 ? many : few, folder + "/scaling.lbscene"));
            costs[size_t(run % 2)].measure(LIGHTBENCH_PROGRAM,
                                           {"render", folder + "/scaling.lbscene", "-o", folder + "/ours.png", "--size",
                                            "320x180", "--samples", "2"});
        }
        compareCosts(work, costs[0], costs[1], 10, 0);
    }
}

} // namespace lb::bench
