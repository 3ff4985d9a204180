#include "bench.h"
#include "render/headless_renderer.h"
#include "stage/stage_loader.h"
#include "storage/scene_file.h"
#include "support/support.h"

#include <QElapsedTimer>

namespace lb::bench {

namespace {

/// What a further sample of 1280×720 takes, in milliseconds.
double sampleTime(Renderer& renderer, const Scene& scene) {
    constexpr int samples = 6;
    const Stage stage = test::stageOf(scene);

    QElapsedTimer clock;
    renderer.start(stage, Crop::whole({1280, 720}));
    for (int sample = -2; sample < samples; ++sample) {
        if (sample == 0)
            clock.start();
        test::must(renderer.addSample());
        renderer.finish();
    }
    return double(clock.nsecsElapsed()) / 1e6 / samples;
}

} // namespace

void benchMaterials(const QString&, int runs) {
    const HeadlessRenderer renderer = test::must(HeadlessRenderer::create()); // Gone before the window's is made.
    const Scene plain =
        test::changed(startupScene(), {R"(material={"reflection": "pbr", "roughness": 0.3, "metallic": 0.2})"});
    const Scene opaque = test::changed(plain, {R"(material={"ior": 1.6, "specularTint": [1, 0.8, 0.6], "clearcoat": 1,
        "sheen": 0.3, "sheenRoughness": 0.5, "anisotropy": 0.6, "iridescence": 0.7, "diffuseTransmission": 0.3})"});
    const Scene all = test::changed(opaque, {R"(material={"transmission": 0.7, "thickness": 0.5, "dispersion": 2,
        "attenuationColor": [1, 0.5, 0.5], "attenuationDistance": 1})"});
    const Scene classic = test::changed(plain, {"material.reflection=blinn-phong"});
    std::array<std::vector<double>, 4> times;
    for (int run = 0; run < runs; ++run) {
        size_t index = 0;
        for (const Scene& scene : {plain, opaque, all, classic})
            times[index++].push_back(sampleTime(*renderer, scene));
    }
    const auto row = [&](const QString& work, size_t ours, size_t baseline, double target) {
        report(work, QString::asprintf("%.0f ms", median(times[ours])),
               QString::asprintf("%.0f ms", median(times[baseline])), median(times[ours]) / median(times[baseline]),
               target, true);
    };
    row("a sample with every layer, start-up scene, 1280×720, against plain `pbr`", 2, 0, 3);
    row("the same without glass", 1, 0, 3);
    row("plain `pbr`, against `blinn-phong`", 0, 3, 1.2);
}

void benchOverlays(const QString& folder, int runs) {
    const HeadlessRenderer renderer = test::must(HeadlessRenderer::create());
    const QString wear = R"(material.overlays=[
        {"mask": "edges", "breakUp": 0.6, "material": {"diffuse": 0.6, "metallic": 1, "roughness": 0.35}},
        {"mask": "cavities", "breakUp": 0.3, "material": {"diffuse": 0.04, "metallic": 0, "roughness": 0.9}},
        {"mask": "up", "breakUp": 0.3, "material": {"diffuse": 0.4, "metallic": 0, "roughness": 0.9}}])";
    const Scene plain = test::changed(startupScene(), {"material.reflection=pbr"});
    const Scene worn = test::changed(plain, {wear});
    const Scene large = withMesh(plain, meshFile(folder, 1'000'000, "ply"));
    std::array<std::vector<double>, 3> times;
    for (int run = 0; run < runs; ++run) {
        times[0].push_back(sampleTime(*renderer, plain));
        times[1].push_back(sampleTime(*renderer, worn));
        StageLoader loader(LIGHTBENCH_PROGRAM, StageLoader::DraftMeshes::Made);
        Progress progress;
        const Stage open = loader.load(large, progress);
        QElapsedTimer clock;
        clock.start();
        if (loader.load(test::changed(large, {wear}), progress).model().shapeGrid)
            times[2].push_back(double(clock.elapsed()) / 1000);
    }
    report("a sample with three broken-up overlays, start-up scene, 1280×720, against plain `pbr`",
           QString::asprintf("%.0f ms", median(times[1])), QString::asprintf("%.0f ms", median(times[0])),
           median(times[1]) / median(times[0]), 1.5, true);
    report("the masks of a million triangles, in the background", QString::asprintf("%.1f s", median(times[2])), "5 s",
           median(times[2]) / 5, 1, true);

    const Stage stage = test::stageOf(worn);
    const size_t before = renderer->programSources().size();
    for (int step = 0; step <= 20; ++step) {
        renderer->start(
            stage.withAssetsKeptFor(test::changed(worn, {QString("material.overlays.0.amount=%1").arg(step / 20.0)})),
            Crop::whole({320, 180}));
        test::must(renderer->addSample());
    }
    const auto compiled = double(renderer->programSources().size() - before);
    report("shaders compiled while `amount` goes from 0 to 1", QString::number(compiled), "21 frames", compiled / 21, 0,
           true);
}

} // namespace lb::bench
