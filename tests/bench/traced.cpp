#include "base/file_writing.h"
#include "bench.h"
#include "costs.h"
#include "output/picture_file.h"
#include "render/headless_renderer.h"
#include "scene/color.h"
#include "storage/presets.h"
#include "storage/scene_file.h"
#include "support/support.h"
#include "trace/open_image_denoise.h"

#include <QElapsedTimer>
#include <QStandardPaths>

namespace lb::bench {
namespace {

constexpr int tracedSide = 160;
constexpr int cyclesSamples = 64;
constexpr int convergedSamples = 2048;

enum class LitBy { Panel, Lamp, Sky };

/// Three bumpy balls of 20,000 triangles on a floor, under the sky or in a room with red and green walls.
QByteArray ballsObj(const QString& folder, LitBy light) {
    QByteArray obj;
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
    if (light != LitBy::Sky) {
        quad("red", {-2, 1.5, 0}, {0, 1.5, 0}, {0, 0, 2});
        quad("green", {2, 1.5, 0}, {0, 0, 2}, {0, 1.5, 0});
        quad("white", {0, 1.5, -2}, {2, 0, 0}, {0, 1.5, 0});
        quad("white", {0, 3, 0}, {2, 0, 0}, {0, 0, 2});
    }
    if (light == LitBy::Panel)
        quad("panel", {0, 2.8, 0}, {0.5, 0, 0}, {0, 0, 0.5});
    return obj;
}

/// Writes a scene that cycles.py can read too.
QString ballsScene(const QString& folder, LitBy light) {
    const Stage studio = test::stageOf(test::changed({}, {"environment=studio"}));
    const Panorama& sky = studio.environment->background;
    QImage picture(sky.width, sky.height, QImage::Format_RGBX32FPx4);
    std::ranges::transform(sky.texels, reinterpret_cast<glm::vec4*>(picture.bits()),
                           [](glm::vec3 texel) { return glm::vec4(texel, 1); });
    test::must(savePicture(picture, folder + "/sky.exr"));
    Json scene = Json::parse(R"({"lightbench": 1, "model": {"fit": false, "normals": "faces"},
        "camera": {"position": [0, 1.5, 6], "target": [0, 1, 0], "fov": 40}, "shading": {"transport": "traced"},
        "materials": {"white": {"reflection": "lambert", "diffuse": 0.7},
                      "red": {"reflection": "lambert", "diffuse": [0.6, 0.1, 0.1]},
                      "metal": {"reflection": "pbr", "diffuse": 1, "metallic": 1, "roughness": 0.3}}})");
    if (light == LitBy::Sky)
        scene["environment"] = {{"file", "sky.exr"}, {"visible", true}};
    else
        scene["materials"]["green"] = Json::parse(R"({"reflection": "lambert", "diffuse": [0.1, 0.5, 0.1]})");
    if (light == LitBy::Panel)
        scene["materials"]["panel"] = Json::parse(R"({"reflection": "lambert", "diffuse": 0, "emissive": 8})");
    if (light == LitBy::Lamp)
        scene["lights"] = Json::parse(
            R"([{"type": "rectangle", "position": [0, 2.8, 0], "direction": [0, -1, 0], "size": 1, "intensity": 4}])");
    const QString name = QString("balls-%1").arg(int(light));
    scene["model"]["file"] = name + ".obj";
    QByteArray mtl;
    for (const auto& [material, values] : scene["materials"].items())
        mtl += "newmtl " + QByteArray::fromStdString(material) + '\n';
    const QString stem = folder + '/' + name;
    test::must(writeFiles({{stem + ".obj", "mtllib " + name.toUtf8() + ".mtl\n" + ballsObj(folder, light)},
                           {stem + ".mtl", mtl},
                           {stem + ".lbscene", formatJson(scene)}}));
    return stem + ".lbscene";
}

/// A mesh in the set White sweep.
QString sweepScene(const QString& path, const QString& mesh, const QString& material) {
    Scene scene = withMesh(startupScene(), mesh);
    scene =
        test::must(withPreset(scene, test::must(readPreset(":/resources/presets/sets/1-white-sweep.lbscene")))).scene;
    test::must(saveScene(test::changed(scene, {"shading.transport=traced", "material=" + material}), path));
    return path;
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

/// It is cut from a wider picture, whose pixels have other random numbers than those that it is held against.
Pixels convergedPicture(Renderer& renderer, const Scene& scene) {
    const Pixels wider = tracedTrial(renderer, scene, convergedSamples, {tracedSide + 2, tracedSide}).pixels;
    Pixels cut;
    for (auto row = wider.begin(); row != wider.end(); row += tracedSide + 2)
        cut.insert(cut.end(), row + 1, row + 1 + tracedSide);
    return cut;
}

void compareWithCycles(Renderer& renderer, const QString& name, const QString& path, const Scene& scene,
                       const Pixels& converged, int runs) {
    // Two seeds differ by √2 times the noise of one, whatever Cycles converges to.
    const double noise = shownError(cyclesTrial(path, 1).pixels, cyclesTrial(path, 2).pixels) / std::sqrt(2.0);
    int samples = 12;
    for (; samples < 512; samples += samples < 64 ? 4 : 16)
        if (shownError(tracedTrial(renderer, scene, samples).pixels, converged) <= noise)
            break;
    std::vector<double> ours;
    std::vector<double> theirs;
    for (int run = 0; run < runs; ++run) {
        ours.push_back(tracedTrial(renderer, scene, samples).seconds);
        theirs.push_back(cyclesTrial(path, run).seconds);
    }
    report("equal noise " + name + ", 60k, 160×160, against Cycles",
           QString::asprintf("%.2f s, %d samples", median(ours), samples),
           QString::asprintf("%.2f s, %d samples", median(theirs), cyclesSamples), median(ours) / median(theirs), 0.8,
           true);
}

/// The share of the contrast between neighbouring pixels that is left, where the converged picture has any.
double detailKept(const Pixels& picture, const Pixels& converged) {
    const auto shown = [](glm::vec3 color) { return srgbFromLinear(glm::clamp(Color(color), 0.0, 1.0)); };
    Vec2 sums(0);
    for (size_t index = 0; index + tracedSide < picture.size(); ++index) {
        for (const size_t next : {index + 1, index + tracedSide}) {
            const Vec3 step = shown(converged[next]) - shown(converged[index]);
            // Each counts alike, so that a texture's faint steps weigh as much as an outline's strong ones.
            if (glm::length(step) > 0.06)
                sums += Vec2(glm::dot(shown(picture[next]) - shown(picture[index]), step) / glm::dot(step, step), 1);
        }
    }
    return sums.x / sums.y;
}

/// `rawError` is that of 256 samples without denoising at commit 1d632ca, against convergedPicture().
void compareDenoisers(Renderer& renderer, const QString& name, const Scene& scene, const Pixels& converged,
                      double rawError) {
    for (const QString& denoiser : OpenImageDenoise::load() ? QStringList{"builtin", "oidn"} : QStringList{"builtin"}) {
        const Pixels denoised =
            tracedTrial(renderer, test::changed(scene, {"trace.denoise=true", "trace.denoiser=" + denoiser}), 32)
                .pixels;
        const double error = shownError(denoised, converged);
        report("error of 32 samples " + name + " after " + denoiser + ", against 256 raw",
               QString::asprintf("%.2f/255, with %.0f%% of the detail", error, 100 * detailKept(denoised, converged)),
               QString::asprintf("%.2f/255", rawError), error / rawError, 1, true);
    }
}

} // namespace

void benchTraced(const QString& folder, int runs) {
    const HeadlessRenderer renderer = test::must(HeadlessRenderer::create());
    std::vector<std::tuple<QString, QString, double>> scenes{
        {"in a room with a glowing panel", ballsScene(folder, LitBy::Panel), 5.06},
        {"in a room with a lamp", ballsScene(folder, LitBy::Lamp), 4.32},
        {"under a sky", ballsScene(folder, LitBy::Sky), 1.456},
        {"on the white sweep",
         sweepScene(folder + "/sweep.lbscene", meshFile(folder, 20'000, "obj"),
                    R"({"reflection": "pbr", "diffuse": 1, "diffuseMap": "wood", "roughness": 0.4})"),
         1.528}};
    if (const QString bunny = qEnvironmentVariable("BUNNY"); !bunny.isEmpty())
        scenes.emplace_back("with the bunny on the white sweep",
                            sweepScene(folder + "/bunny.lbscene", bunny,
                                       R"({"reflection": "pbr", "diffuse": [0.6, 0.25, 0.1], "roughness": 0.3})"),
                            1.244);
    for (const auto& [name, path, rawError] : scenes) {
        const Scene scene = test::must(test::must(readSceneFile(path)).appliedTo({})).scene;
        const Pixels converged = convergedPicture(*renderer, scene);
        if (!QStandardPaths::findExecutable("blender").isEmpty() &&
            scene.objects.size() == 1) // cycles.py has no props.
            compareWithCycles(*renderer, name, path, scene, converged, runs);
        compareDenoisers(*renderer, name, scene, converged, rawError);
    }

    std::array<Cost, 2> costs;
    for (int run = 0; run < 2 * runs; ++run)
        costs[size_t(run % 2)].measure(
            LIGHTBENCH_PROGRAM, {"render", meshFile(folder, 1'000'000, "ply"), "-o", folder + "/ours.png", "--samples",
                                 "2", "--set", run % 2 == 0 ? "shading.transport=traced" : "shading.transport=direct"});
    compareCosts("1M PLY traced, 1280×720, 2 samples, against real time", costs[0], costs[1], 0, 1.5);
}

} // namespace lb::bench
