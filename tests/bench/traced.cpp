#include "base/file_writing.h"
#include "bench.h"
#include "costs.h"
#include "output/picture_file.h"
#include "render/headless_renderer.h"
#include "scene/color.h"
#include "storage/scene_file.h"
#include "support/support.h"

#include <QElapsedTimer>
#include <QStandardPaths>

namespace lb::bench {
namespace {

constexpr int tracedSide = 160;
constexpr int cyclesSamples = 64;
constexpr int convergedSamples = 2048;

/// Three bumpy balls of 20,000 triangles on a floor; in a room, with red and green walls and a glowing panel.
QByteArray ballsObj(const QString& folder, bool inRoom) {
    QByteArray obj = "mtllib balls.mtl\n";
    const auto quad = [&](const char* material, Vec3 middle, Vec3 along, Vec3 across) {
        obj += QByteArray("usemtl ") + material + '\n';
        for (const Vec3 corner : {-along - across, along - across, along + across, across - along})
            obj += QString::asprintf("v %g %g %g\n", middle.x + corner.x, middle.y + corner.y, middle.z + corner.z)
                       .toLatin1();
        obj += "f -4 -3 -2 -1\n";
    };
    const QByteArrayList lines = test::contentOf(meshFile(folder, 20'000, "obj")).split('\n');
    const auto vertices = std::ranges::count_if(lines, [](const QByteArray& line) { return line.startsWith('v'); });
    for (const auto& [material, x] : {std::pair("red", -1.2), {"metal", 0.0}, {"white", 1.2}}) {
        obj += QByteArray("usemtl ") + material + '\n';
        for (const QByteArray& line : lines) {
            const QByteArrayList words = line.split(' ');
            const auto number = [&](int index) { return words[index].toDouble(); };
            const auto behind = [&](int index) { return long(words[index].toInt() - vertices - 1); };
            if (line.startsWith('v'))
                obj += QString::asprintf("v %g %g %g\n", x + number(1) / 2, 0.55 + number(2) / 2, number(3) / 2)
                           .toLatin1();
            else if (line.startsWith('f'))
                obj += QString::asprintf("f %ld %ld %ld\n", behind(1), behind(2), behind(3)).toLatin1();
        }
    }
    quad("white", {0, 0, 0}, {0, 0, 2}, {2, 0, 0});
    if (inRoom) {
        quad("red", {-2, 1.5, 0}, {0, 1.5, 0}, {0, 0, 2});
        quad("green", {2, 1.5, 0}, {0, 0, 2}, {0, 1.5, 0});
        quad("white", {0, 1.5, -2}, {2, 0, 0}, {0, 1.5, 0});
        quad("white", {0, 3, 0}, {2, 0, 0}, {0, 0, 2});
        quad("panel", {0, 2.8, 0}, {0.5, 0, 0}, {0, 0, 0.5});
    }
    return obj;
}

/// Writes a scene that cycles.py can read too.
QString ballsScene(const QString& folder, bool inRoom) {
    const Stage studio = test::stageOf(test::changed({}, {"environment=studio"}));
    const Panorama& sky = studio.environment->background;
    QImage picture(sky.width, sky.height, QImage::Format_RGBX32FPx4);
    std::ranges::transform(sky.texels, reinterpret_cast<glm::vec4*>(picture.bits()),
                           [](glm::vec3 texel) { return glm::vec4(texel, 1); });
    test::must(savePicture(picture, folder + "/sky.exr"));
    const QByteArray scene = R"({"lightbench": 1, "model": {"file": "balls.obj", "fit": false, "normals": "faces"},
        "camera": {"position": [0, 1.5, 6], "target": [0, 1, 0], "fov": 40}, "shading": {"transport": "traced"},)" +
                             QByteArray(inRoom ? "" : R"("environment": {"file": "sky.exr", "visible": true},)") + R"(
        "materials": {"white": {"reflection": "lambert", "diffuse": 0.7},
                      "red": {"reflection": "lambert", "diffuse": [0.6, 0.1, 0.1]},)" +
                             QByteArray(inRoom ? R"("green": {"reflection": "lambert", "diffuse": [0.1, 0.5, 0.1]},
                               "panel": {"reflection": "lambert", "diffuse": 0, "emissive": 8},)"
                                               : "") +
                             R"(
                      "metal": {"reflection": "pbr", "diffuse": 1, "metallic": 1, "roughness": 0.3}}})";
    test::must(writeFiles({{folder + "/balls.obj", ballsObj(folder, inRoom)},
                           {folder + "/balls.mtl", "newmtl white\nnewmtl red\nnewmtl metal\n" +
                                                       QByteArray(inRoom ? "newmtl green\nnewmtl panel\n" : "")},
                           {folder + "/balls.lbscene", scene}}));
    return folder + "/balls.lbscene";
}

using Pixels = std::vector<glm::vec3>;

/// The root of the mean square, in steps of 8 bits on the screen.
double shownError(const Pixels& picture, const Pixels& truth) {
    const auto shown = [](glm::vec3 color) { return 255.0 * srgbFromLinear(glm::clamp(Color(color), 0.0, 1.0)); };
    double sum = 0;
    for (size_t index = 0; index < picture.size(); ++index)
        sum += std::pow(glm::distance(shown(picture[index]), shown(truth[index])), 2) / 3;
    return std::sqrt(sum / double(picture.size()));
}

struct Trial {
    Pixels pixels;
    double seconds = 0;
};

/// From the loaded scene to the picture, with the building of its tree.
Trial tracedTrial(Renderer& renderer, const Scene& scene, int samples, QSize size = {tracedSide, tracedSide}) {
    const Stage stage = test::stageOf(scene);
    Progress progress;
    QElapsedTimer clock;
    clock.start();
    const QImage picture = test::must(renderSnapshot(renderer, stage, {size, samples, {Depth::Float}}, progress));
    Trial trial{.seconds = double(clock.nsecsElapsed()) / 1e9};
    for (int pixel = 0; pixel < size.width() * size.height(); ++pixel)
        trial.pixels.emplace_back(test::radianceAt(picture, pixel % size.width(), pixel / size.width()));
    return trial;
}

Trial cyclesTrial(const QString& scene, int seed) {
    const QString picture = scene + ".exr";
    const QString script = LIGHTBENCH_SOURCE "/tests/bench/cycles.py";
    const QString said =
        test::outputOf("blender", {"-b", "-P", script, "--", scene, picture, QString::number(tracedSide),
                                   QString::number(cyclesSamples), QString::number(seed)});
    return {test::must(loadPanorama(picture)).texels, said.section("seconds:", 1).section('\n', 0, 0).toDouble()};
}

/// A converged picture holds the first samples too, which would flatter them.
double errorOfFirst(const Pixels& first, int samples, const Pixels& converged, const Pixels& shown) {
    Pixels rest;
    for (size_t index = 0; index < first.size(); ++index)
        rest.push_back((converged[index] * float(convergedSamples) - first[index] * float(samples)) /
                       float(convergedSamples - samples));
    return shownError(shown, rest);
}

void compareWithCycles(Renderer& renderer, const QString& name, const QString& path, const Scene& scene,
                       const Pixels& converged, int runs) {
    // Two seeds differ by √2 times the noise of one, whatever Cycles converges to.
    const double noise = shownError(cyclesTrial(path, 1).pixels, cyclesTrial(path, 2).pixels) / std::sqrt(2.0);
    int samples = 16;
    for (; samples < 512; samples += samples < 128 ? 8 : 32)
        if (const Pixels raw = tracedTrial(renderer, scene, samples).pixels;
            errorOfFirst(raw, samples, converged, raw) <= noise)
            break;
    std::vector<double> ours;
    std::vector<double> theirs;
    for (int run = 0; run < runs; ++run) {
        ours.push_back(tracedTrial(renderer, scene, samples).seconds);
        theirs.push_back(cyclesTrial(path, run).seconds);
    }
    report("equal noise " + name + ", 60k, 160×160, against Cycles",
           QString::asprintf("%.2f s, %d samples", median(ours), samples),
           QString::asprintf("%.2f s, %d samples", median(theirs), cyclesSamples), median(ours) / median(theirs), 1,
           true);
}

} // namespace

void benchTraced(const QString& folder, int runs) {
    const HeadlessRenderer renderer = test::must(HeadlessRenderer::create());
    for (const auto& [name, inRoom] : {std::pair(QString("in a room"), true), {"under a sky", false}}) {
        const QString path = ballsScene(folder, inRoom);
        const Scene scene =
            test::sceneOf(test::contentOf(path).replace(R"("file": ")", R"("file": ")" + folder.toUtf8() + '/'));
        const Pixels converged = tracedTrial(*renderer, scene, convergedSamples).pixels;
        if (!QStandardPaths::findExecutable("blender").isEmpty())
            compareWithCycles(*renderer, name, path, scene, converged, runs);
        const Pixels many = tracedTrial(*renderer, scene, 256).pixels;
        const double raw = errorOfFirst(many, 256, converged, many);
        const double denoised =
            errorOfFirst(tracedTrial(*renderer, scene, 32).pixels, 32, converged,
                         tracedTrial(*renderer, test::changed(scene, {"trace.denoise=true"}), 32).pixels);
        report("error of 32 denoised samples " + name + ", against 256 raw", QString::asprintf("%.2f/255", denoised),
               QString::asprintf("%.2f/255", raw), denoised / raw, 1, true);
    }

    std::array<Cost, 2> costs;
    for (int run = 0; run < 2 * runs; ++run)
        costs[size_t(run % 2)].measure(
            LIGHTBENCH_PROGRAM, {"render", meshFile(folder, 1'000'000, "ply"), "-o", folder + "/ours.png", "--samples",
                                 "2", "--set", run % 2 == 0 ? "shading.transport=traced" : "shading.transport=direct"});
    compareCosts("1M PLY traced, 1280×720, 2 samples, against real time", costs[0], costs[1], 0, 1.5);
}

} // namespace lb::bench
