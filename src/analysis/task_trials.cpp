#include "analysis/task_trials.h"

#include "analysis/brdf_error.h"
#include "output/snapshot.h"

#include <QtEndian>

#include <array>
#include <numeric>

namespace lb {
namespace {

/// Students' copies hold results, so any change to the trials needs a new number, and the old trials for the old one.
constexpr char trialsVersion = 1;
constexpr int matchedPictureSide = 160;
constexpr int trialPictureSide = 48;

struct ChangedInput {
    const char* name;
    void (*change)(Scene& scene, const Material& shown);
};

// Each is weakened, not raised: leaving a term out then differs more from the goal than the change does.
constexpr std::array<ChangedInput, 5> changedInputs{{
    {"the diffuse colour",
     [](Scene& scene, const Material& shown) { scene.model().material["diffuse"] = 0.4 * shown.diffuse; }},
    {"the specular colour",
     [](Scene& scene, const Material& shown) { scene.model().material["specular"] = 0.4 * shown.specular; }},
    {"the shininess",
     [](Scene& scene, const Material& shown) { scene.model().material["shininess"] = 0.4 * shown.shininess; }},
    {"the roughness",
     [](Scene& scene, const Material& shown) { scene.model().material["roughness"] = 0.6 * shown.roughness; }},
    {"the light's place",
     [](Scene& scene, const Material& /*shown*/) {
         for (Light& light : scene.lights)
             light = turnedAbout(light, Vec3(0), 50);
     }},
}};

struct OtherSetting {
    const char* shape;
    Vec3 scale, rotation, position, eye, toLight;
    Color lightColor;
    Material material;
};

/// In the last, the light is behind the shape.
std::vector<OtherSetting> otherSettings() {
    return {
        {"sphere",
         {1.2, 0.65, 0.9},
         {20, 30, 35},
         {0.3, -0.2, 0.1},
         {1.6, 1.3, 2.7},
         {0.2, 0.9, 0.5},
         {1, 0.8, 0.6},
         {.diffuse = {0.1, 0.4, 0.6}, .specular = {0.6, 0.4, 0.1}, .shininess = 6, .roughness = 0.75, .metallic = 0.2}},
        {"torus",
         Vec3(1.15),
         {50, -20, 10},
         {-0.2, 0.1, 0.3},
         {-2.4, 0.9, 2.3},
         {-0.2, 0.3, 1},
         {0.7, 0.9, 1},
         {.diffuse = {0.6, 0.2, 0.05},
          .specular = {0.05, 0.2, 0.5},
          .shininess = 90,
          .roughness = 0.3,
          .metallic = 0.9}},
        {"sphere",
         {0.8, 1.1, 1},
         {-30, 100, 0},
         {0.1, 0.3, -0.3},
         {2.2, -0.6, -2.6},
         {-0.9, 0.4, -0.45},
         {0.9, 0.9, 0.8},
         {.diffuse = {0.5, 0.5, 0.2}, .specular = {0.5, 0.6, 0.7}, .shininess = 2.5, .roughness = 0.5}}};
}

void setTrialMaterial(Scene& scene, const Material& material) {
    scene.model().material = overlaid(scene.model().material, {{"diffuse", material.diffuse},
                                                               {"specular", material.specular},
                                                               {"shininess", material.shininess},
                                                               {"roughness", material.roughness},
                                                               {"metallic", material.metallic}});
}

/// The lights keep their kinds and their number, since a program is written for those.
Scene inOtherSetting(Scene scene, const OtherSetting& setting) {
    SceneObject& model = scene.model();
    model.source.builtin = setting.shape;
    // On a coarse mesh it shows what is computed at the vertices. On one that is also stretched it would show whether
    // normals are normalized there too, which is no mistake either way.
    model.detail = setting.scale.x == setting.scale.y ? 8 : 32;
    model.scale = setting.scale;
    model.rotation = setting.rotation;
    model.position = setting.position;
    scene.camera = {.position = setting.eye, .target = setting.position};
    setTrialMaterial(scene, setting.material);
    scene.ambient *= Color(0.7, 1.1, 1.5);
    double turn = 0;
    for (Light& light : scene.lights) {
        light.direction = -setting.toLight;
        light.position = glm::normalize(setting.toLight) * std::max(glm::length(light.position), 2.5);
        light.color = setting.lightColor;
        light = turnedAbout(light, Vec3(0), turn);
        turn += 110;
    }
    return scene;
}

/// A ball in the task's material, drawn by the code of `drawn`.
Scene firstTrial(const LessonStep& step, const Scene& drawn, const Material& shown) {
    Scene scene;
    scene.model().detail = 16;
    scene.model().material = drawn.model().material;
    if (!drawn.model().materials.empty())
        scene.model().material = overlaid(scene.model().material, drawn.model().materials.begin()->second);
    setTrialMaterial(scene, shown);
    scene.shading.reflection = drawn.shading.reflection;
    scene.shader = drawn.shader;
    scene.mistakes = drawn.mistakes;
    if (asksForAShader(step)) { // With two lights, a negative term shows by darkening the other.
        scene.camera.position = {0, 0, 3.2};
        scene.lights = {{.type = LightType::Directional, .intensity = 0.8, .direction = {0.8, -0.6, -0.7}},
                        {.type = LightType::Point, .intensity = 0.4, .position = {3, -1, 0.5}}};
        return scene;
    }
    scene.program = drawn.program;
    scene.shading.interpolation = drawn.shading.interpolation;
    scene.display.encoding = drawn.display.encoding;
    scene.lights = step.scene.lights;
    scene.ambient = step.scene.ambient;
    scene.environment = step.scene.environment;
    scene.environment.visible = false;
    if (step.scene.model().fit)
        scene.camera = step.scene.camera;
    return scene;
}

std::vector<Scene> trialScenes(const Scene& first, const Material& shown) {
    std::vector<Scene> scenes{first};
    for (const ChangedInput& input : changedInputs)
        input.change(scenes.emplace_back(first), shown);
    for (const OtherSetting& setting : otherSettings())
        scenes.push_back(inOtherSetting(first, setting));
    return scenes;
}

size_t trialPictureCount() {
    return 1 + changedInputs.size() + otherSettings().size();
}

/// As it is displayed, from 0 to 1.
Result<std::vector<qfloat16>> trialPicture(const DrawingTools& tools, const Stage& stage, int side, int samples,
                                           Depth depth) {
    return renderSnapshot(tools.renderer, stage, {{side, side}, samples, {depth}}, tools.progress)
        .map([&](const QImage& picture) {
            std::vector<qfloat16> values;
            const QImage wide = picture.convertToFormat(QImage::Format_RGBX64);
            for (const QRgba64 pixel :
                 std::span(reinterpret_cast<const QRgba64*>(wide.constBits()), size_t(side) * size_t(side)))
                for (const quint16 level : {pixel.red(), pixel.green(), pixel.blue()})
                    values.emplace_back(float(level) / 65535);
            return values;
        });
}

/// For light from behind, it holds the diffuse term that the renderer would leave out, where that is positive.
Result<std::vector<qfloat16>> trialTable(const DrawingTools& tools, Stage stage, bool isFromBehind) {
    Material material = stage.materials.front();
    std::vector<DirectionPair> directions = comparedDirections();
    stage.scene.mistakes.noClamp = true; // In front too, where it changes nothing, so that one shader does for both.
    if (isFromBehind) {
        material.specular = Color(0);
        for (DirectionPair& pair : directions)
            pair.toLight.z = -pair.toLight.z;
    }
    return tools.renderer.reflectedColors(stage, material, stage.scene.reflectionOf(material), directions)
        .map([&](std::vector<Color> colors) {
            for (Color& color : colors)
                for (int channel = 0; isFromBehind && channel < 3; ++channel)
                    color[channel] = color[channel] > 0 ? color[channel] : 0;
            std::vector<qfloat16> values;
            for (const double value : compressed(colors))
                values.emplace_back(float(std::clamp(value, -10.0, 10.0)));
            return values;
        });
}

/// `spared` is the share of the values, the farthest apart, that do not count.
double rootMeanSquare(std::span<const qfloat16> first, std::span<const qfloat16> second, double spared = 0) {
    std::vector<float> squares(first.size());
    std::ranges::transform(first, second, squares.begin(),
                           [](float one, float other) { return (one - other) * (one - other); });
    const auto end = squares.end() - std::ptrdiff_t(spared * double(squares.size()));
    std::nth_element(squares.begin(), end, squares.end());
    return std::sqrt(std::accumulate(squares.begin(), end, 0.0) / double(std::max<size_t>(squares.size(), 1)));
}

} // namespace

Result<Stage> DrawingTools::load(const Scene& scene) const {
    Stage stage = loader.load(scene, progress);
    if (progress.cancelled)
        return failAsCancelled();
    if (!stage.errors.empty())
        return fail(stage.errors.front().message);
    return stage;
}

Result<TaskResults> TaskResults::of(const DrawingTools& tools, const LessonStep& step, const Scene& drawn) {
    TaskResults results;
    results.m_isOfCode = asksForCode(step);
    const auto keep = [&](const Trial& trial) { results.m_trials.push_back(trial); };
    Scene scene = results.m_isOfCode ? Scene{.objects = step.scene.objects} : drawn;
    scene.camera = step.scene.camera;
    scene.compare = {};
    scene.inspect.probe = false;
    scene.display.background = step.scene.display.background;
    const auto own = tools.load(scene);
    if (!own)
        return fail(own);
    if (!results.m_isOfCode)
        return trialPicture(tools, *own, matchedPictureSide, scene.isTraced() ? 16 : 4, Depth::Eight)
            .map(keep)
            .map([&] { return results; });

    const Material shown = own->materials.empty() ? Material() : own->materials.front();
    std::vector<Stage> stages;
    for (const Scene& trial : trialScenes(firstTrial(step, drawn, shown), shown)) {
        const auto done = tools.load(trial).and_then([&](const Stage& stage) {
            return trialPicture(tools, stages.emplace_back(stage), trialPictureSide, 1, Depth::Sixteen).map(keep);
        });
        if (!done)
            return fail(done);
    }
    if (!asksForAShader(step))
        return results;
    for (const Stage& stage : std::span(stages).last(otherSettings().size()))
        if (const auto done = trialTable(tools, stage, false).map(keep); !done)
            return fail(done);
    return trialTable(tools, stages.back(), true).map([&](const Trial& behind) {
        results.m_behind = behind;
        return results;
    });
}

Result<TaskResults> TaskResults::recordedIn(const LessonStep& step) {
    TaskResults results;
    results.m_isOfCode = asksForCode(step);
    const size_t side = results.m_isOfCode ? trialPictureSide : matchedPictureSide;
    results.m_trials.resize(results.m_isOfCode ? trialPictureCount() : 1, Trial(3 * side * side));
    if (asksForAShader(step)) {
        results.m_behind.resize(3 * comparedDirections().size());
        results.m_trials.insert(results.m_trials.end(), otherSettings().size(), results.m_behind);
    }
    // The first bytes give the version and the unpacked size.
    const QByteArray head = results.record().first(5);
    const QByteArray bytes = step.goalResults.startsWith(head) ? qUncompress(step.goalResults.mid(1)) : QByteArray();
    if (bytes.size() != qFromBigEndian<qint32>(head.constData() + 1))
        return fail("goalResults: they are damaged, or were recorded by a newer Lightbench");
    const char* next = bytes.constData();
    const auto fill = [&](Trial& trial) {
        qFromLittleEndian<quint16>(next, qsizetype(trial.size()), trial.data());
        next += sizeof(qfloat16) * trial.size();
        std::ranges::replace_if(
            trial, [](qfloat16 value) { return !qIsFinite(value); }, qfloat16(0.0F));
    };
    std::ranges::for_each(results.m_trials, fill);
    fill(results.m_behind);
    return results;
}

QByteArray TaskResults::record() const {
    Trial all;
    for (const Trial& trial : m_trials)
        all.insert(all.end(), trial.begin(), trial.end());
    all.insert(all.end(), m_behind.begin(), m_behind.end());
    QByteArray bytes(qsizetype(sizeof(qfloat16) * all.size()), 0);
    qToLittleEndian<quint16>(all.data(), qsizetype(all.size()), bytes.data());
    return trialsVersion + qCompress(bytes);
}

TaskResults TaskResults::black() const {
    TaskResults results = *this;
    for (Trial& trial : results.m_trials)
        std::ranges::fill(trial, qfloat16(0.0F));
    return results;
}

double TaskResults::distanceIn(size_t trial, const TaskResults& other) const {
    constexpr double onEdges = 0.005; // Drivers disagree on a few pixels, and a record may come from another driver.
    return rootMeanSquare(m_trials[trial], other.m_trials[trial],
                          m_isOfCode && trial < trialPictureCount() ? onEdges : 0);
}

double TaskResults::distanceTo(const TaskResults& goal) const {
    double sum = 0;
    for (size_t trial = 0; trial < m_trials.size(); ++trial)
        sum += std::pow(distanceIn(trial, goal), 2);
    return std::sqrt(sum / double(m_trials.size()));
}

bool TaskResults::matches(const TaskResults& goal) const {
    for (size_t trial = 0; trial < m_trials.size(); ++trial)
        if (distanceIn(trial, goal) > tolerance)
            return false;
    return true;
}

bool TaskResults::isSameAs(const TaskResults& other) const {
    const auto areAlike = [](const Trial& one, const Trial& another) {
        return rootMeanSquare(one, another) < tolerance / 10;
    };
    return std::ranges::equal(m_trials, other.m_trials, areAlike) && areAlike(m_behind, other.m_behind);
}

bool TaskResults::isLitFromBehindUnlike(const TaskResults& goal) const {
    constexpr double visible = 0.05;
    const Trial dark(m_behind.size(), qfloat16(float(compressed(std::array{Color(0)}).front())));
    return rootMeanSquare(goal.m_behind, dark) < tolerance && rootMeanSquare(m_behind, dark) > visible;
}

QStringList TaskResults::inputsIgnored(const TaskResults& goal, bool onlyIfRight) const {
    QStringList names;
    const double missed = rootMeanSquare(m_trials.front(), goal.m_trials.front());
    for (size_t input = 0; input < changedInputs.size(); ++input) {
        const double response = rootMeanSquare(goal.m_trials[input + 1], goal.m_trials.front());
        if (response > tolerance && (!onlyIfRight || missed < response / 4) && m_trials[input + 1] == m_trials.front())
            names << changedInputs[input].name;
    }
    return names;
}

} // namespace lb
