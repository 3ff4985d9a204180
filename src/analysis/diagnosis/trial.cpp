#include "analysis/diagnosis/trial.h"

#include "scene/reflection_models.h"
#include "stage/view.h"

#include <glm/gtc/constants.hpp>

#include <set>

namespace lb {
namespace {

constexpr int trialSide = 160;
constexpr double cameraDistance = 4.6;
/// The same in each shot, so that any attenuation is close to a power of the distance.
constexpr double lampDistance = 3.5;

/// In degrees. The light is that far from the camera as seen from the ball, and turned about the line of view.
struct Pose {
    double lightAway, lightAround, cameraYaw, cameraPitch;
    Vec3 rotation, position;
};

/// Lights behind the ball show a highlight that should not be there, and those beside the camera a reversed one.
const std::vector<Pose>& posesOf(Trial::Kind kind) {
    static const std::vector<Pose> moved{
        {50, 130, 35, 20, {20, 50, -35}, {1.6, 0.5, -1.7}},    {75, 20, -50, 10, {-40, 140, 25}, {-0.3, -0.35, -0.3}},
        {35, 250, 160, -25, {65, -70, 10}, {0.3, 0.45, 0.2}},  {105, 160, 80, 35, {-15, 20, 70}, {-2.1, 0.6, 0.8}},
        {14, 60, -120, -10, {30, 200, -60}, {0.7, -1.5, 1.5}}, {7, 200, 60, 15, {-25, -40, 15}, {-0.4, 0.2, 0.3}},
        {128, 310, 10, -35, {50, -25, 45}, {-0.8, 1.1, -2}},   {150, 100, -85, 25, {-60, 95, -20}, {2, -0.7, -0.6}}};
    static const std::vector<Pose> turned{{50, 130, 35, 20, {20, 50, -35}, Vec3(0)},
                                          {85, 20, -50, 10, {-40, 140, 25}, Vec3(0)}};
    return kind == Trial::Kind::Equation ? moved : turned;
}

/// The unit vector that is `away` radians from `axis`, and turned about it by `around`.
Vec3 tiltedFrom(Vec3 axis, double away, double around) {
    const Axes axes = axesLookingAlong(-axis);
    return std::cos(away) * axis + std::sin(away) * (std::cos(around) * axes.right + std::sin(around) * axes.up);
}

Scene sceneOfPose(const TrialBench& bench, const Pose& pose, Trial::Kind kind, const TrialValues& values) {
    const Scene& subject = bench.subject;
    Scene scene{.ambient = Color(values.ambientLight),
                .shading = {.interpolation = subject.shading.interpolation,
                            .reflection = subject.shading.reflection,
                            .pipeline = Pipeline::Forward},
                .display = {.encoding = Encoding::Linear},
                .shader = subject.shader,
                .program = subject.program};
    if (subject.shading.reflection != customReflection && !subject.program.isInUse())
        scene.mistakes = subject.mistakes;
    else
        scene.shading.interpolation = Interpolation::Phong;

    SceneObject& ball = scene.model();
    ball.rotation = pose.rotation;
    ball.position = pose.position;
    // Around Y it stays round, so that its tangents stay at right angles under any of the matrices.
    ball.scale = kind == Trial::Kind::Equation ? Vec3(0.85, 1.35, 0.85) : Vec3(1);
    ball.material = {{"ambient", values.ambient},     {"diffuse", values.diffuse},     {"specular", values.specular},
                     {"shininess", values.shininess}, {"roughness", values.roughness}, {"metallic", values.metallic}};

    const Camera atOrigin = orbited({.position = {0, 0, cameraDistance}}, pose.cameraYaw, pose.cameraPitch);
    scene.camera = shifted(atOrigin, pose.position);
    const Vec3 toLight =
        tiltedFrom(glm::normalize(atOrigin.position), glm::radians(pose.lightAway), glm::radians(pose.lightAround));
    scene.lights = {Light{.type = bench.lightType,
                          .intensity = values.light,
                          .position = pose.position + lampDistance * toLight,
                          .direction = -toLight,
                          .innerAngle = 80,
                          .outerAngle = 89}};
    return scene;
}

TrialShot shotOfStage(const Stage& stage) {
    const Camera& camera = stage.unposed.camera;
    const Axes axes = camera.axes();
    const Light& light = stage.unposed.lights[0];
    const glm::dmat4& model = stage.model().worldFromMesh;
    return {stage.unposed, model,
            glm::dmat4(glm::dvec4(axes.right, 0), glm::dvec4(axes.up, 0), glm::dvec4(-axes.forward, 0),
                       glm::dvec4(camera.position, 1)),
            glm::transpose(glm::inverse(glm::dmat3(model))),
            light.hasPosition() ? glm::dvec4(light.position, 1) : glm::dvec4(-light.direction, 0)};
}

/// Scatters the samples of one shot over the ball, and makes the mesh of their triangles.
class Scatter {
public:
    Scatter(const TrialShot& shot, size_t shotIndex, Trial::Kind kind)
        : m_shot(shot), m_shotIndex(shotIndex), m_spreads(kind == Trial::Kind::Interpolation),
          m_objectFromWorld(glm::inverse(shot.model)) {
        for (int index = 0; index < (m_spreads ? 200 : 300); ++index)
            add(wantedNormal(index));
        Part& part = mesh.parts.emplace_back(Part{.count = uint32_t(mesh.indices.size())});
        mesh.measure(part);
    }

    Mesh mesh;
    std::vector<TrialSample> samples;

private:
    Vec3 pointWith(Vec3 normal) const {
        return m_shot.model * glm::dvec4(glm::normalize(glm::transpose(glm::dmat3(m_shot.model)) * normal), 1);
    }
    Vec3 towards(const glm::dvec4& place, Vec3 normal) const {
        return glm::normalize(Vec3(place) - pointWith(normal) * place.w);
    }

    /// In the world. Half are spread evenly, and the others gather at the highlight and where the light grazes.
    Vec3 wantedNormal(int index) const {
        const Vec2 point = samplePoint(index / 2 + 1000 * int(m_shotIndex) + 500 * (index % 2));
        const double around = glm::two_pi<double>() * point.y;
        const glm::dvec4 eye = m_shot.worldFromView[3];
        Vec3 normal = tiltedFrom(m_shot.worldFromView[2], std::acos(1 - 0.75 * point.x), around);
        if (index % 2 == 0)
            return normal;
        const bool seeksHighlight = index % 4 == 1;
        const glm::dvec4 center = m_shot.model[3];
        const double alike =
            glm::dot(glm::normalize(Vec3(m_shot.light - center * m_shot.light.w)), Vec3(m_shot.worldFromView[2]));
        if (!seeksHighlight && (alike > 0.95 || alike < -0.5))
            return onTheRim(point, alike > 0 ? glm::two_pi<double>() : 1.7);
        for (int round = 0; round < 4; ++round) {
            const Vec3 toLight = towards(m_shot.light, normal);
            normal =
                glm::normalize(seeksHighlight ? normal + glm::normalize(toLight + towards(eye, normal))
                                              : normal - toLight * (glm::dot(normal, toLight) - 0.5 * point.x + 0.2));
        }
        return seeksHighlight ? tiltedFrom(normal, 0.02 * std::pow(30, point.x), around) : normal;
    }

    /// Within an arc on the side of the light. That is where a reversed highlight is, and one from behind.
    Vec3 onTheRim(Vec2 point, double arc) const {
        const Vec3 back = m_shot.worldFromView[2];
        const Vec3 toLight = Vec3(m_shot.light) - Vec3(m_shot.model[3]) * m_shot.light.w;
        const Vec3 across = glm::normalize(glm::cross(back, toLight));
        const double angle = arc * (point.y - 0.5);
        Vec3 normal = std::cos(angle) * glm::cross(across, back) + std::sin(angle) * across;
        for (int round = 0; round < 4; ++round) {
            const Vec3 toCamera = towards(m_shot.worldFromView[3], normal);
            normal = glm::normalize(normal + toCamera * (0.07 + 0.2 * point.x * point.x - glm::dot(normal, toCamera)));
        }
        return normal;
    }

    void add(Vec3 normal) {
        const Camera& camera = m_shot.scene.camera;
        const Vec3 onBall = pointWith(normal);
        const Vec2 place = glm::floor(Vec2(camera.project(onBall, Vec2(trialSide)))) + 0.5;
        const Ray ray = camera.rayThrough(place, Vec2(trialSide));
        const double facing = -glm::dot(normal, glm::normalize(ray.direction));
        if (facing < (m_spreads ? 0.5 : 0.06) || !m_taken.emplace(int(place.x), int(place.y)).second)
            return;

        const Vec3 center =
            ray.at(glm::dot(onBall - ray.origin, ray.direction) / glm::dot(ray.direction, ray.direction));
        const Vec3 own = glm::normalize(glm::transpose(glm::dmat3(m_shot.model)) * normal);
        const double turn = double(samples.size());
        const Vec3 face = m_spreads ? tiltedFrom(normal, 0.2, turn) : normal;
        TrialSample sample{m_shotIndex, QPoint(int(place.x), int(place.y)), m_objectFromWorld * glm::dvec4(center, 1)};
        sample.faceNormal = glm::normalize(glm::transpose(glm::dmat3(m_shot.model)) * face);
        for (size_t corner = 0; corner < 3; ++corner) {
            const double angle = glm::two_pi<double>() * double(corner) / 3;
            const Vec2 aside = (m_spreads ? 0.55 : 0.15) * Vec2(std::cos(angle), -std::sin(angle)); // In pixels.
            const Ray through = camera.rayThrough(place + aside, Vec2(trialSide));
            const Vec3 position =
                through.at(glm::dot(center - through.origin, face) / glm::dot(through.direction, face));
            sample.normals[corner] = m_spreads ? tiltedFrom(own, 0.35, angle + 2 * turn) : own;
            addVertex(m_objectFromWorld * glm::dvec4(position, 1), sample.normals[corner], sample.position);
        }
        samples.push_back(sample);
    }

    void addVertex(Vec3 position, Vec3 normal, Vec3 center) {
        const Vec3 tangent = glm::normalize(glm::cross(Vec3(0, 1, 0), normal));
        mesh.indices.push_back(uint32_t(mesh.positions.size()));
        mesh.positions.emplace_back(position);
        mesh.normals.emplace_back(normal);
        mesh.tangents.emplace_back(tangent, 1);
        mesh.uvs[0].emplace_back(glm::dot(position - center, tangent),
                                 glm::dot(position - center, glm::cross(normal, tangent)));
    }

    const TrialShot& m_shot;
    size_t m_shotIndex;
    bool m_spreads;
    glm::dmat4 m_objectFromWorld;
    std::set<std::pair<int, int>> m_taken;
};

void takePixels(const QImage& picture, int invalidPixels, std::vector<TrialSample> samples, Trial& trial) {
    for (TrialSample& sample : samples) {
        const glm::vec4 pixel =
            reinterpret_cast<const glm::vec4*>(picture.constScanLine(sample.pixel.y()))[sample.pixel.x()];
        sample.drawn = glm::any(glm::isnan(pixel)) ? Color(0) : Color(glm::clamp(pixel, -1e9F, 1e9F));
        invalidPixels -= int(std::abs(pixel.r) + std::abs(pixel.g) + std::abs(pixel.b) >= 1e9F); // Those are infinite.
        if (!(pixel.a < 0.5F))
            trial.samples.push_back(sample);
        else
            ++trial.missed;
    }
    trial.hasNotANumber |= invalidPixels > 0;
}

} // namespace

Result<Stage> TrialBench::load(const Scene& scene) const {
    Stage stage = loader.load(scene, progress);
    if (progress.cancelled)
        return failAsCancelled();
    if (stage.program && !stage.program->error.isEmpty())
        return stage.program->failure();
    if (!stage.errors.empty())
        return fail(stage.errors.front().message);
    return stage;
}

Result<Trial> TrialBench::draw(Trial::Kind kind, const TrialValues& values) const {
    Trial trial{values};
    for (const Pose& pose : posesOf(kind)) {
        auto stage = load(sceneOfPose(*this, pose, kind, values));
        if (!stage)
            return fail(stage);
        trial.shots.push_back(shotOfStage(*stage));
        Scatter scatter(trial.shots.back(), trial.shots.size() - 1, kind);
        stage->objects[0].mesh = std::make_shared<Mesh>(std::move(scatter.mesh));
        renderer.start(*stage, Crop::whole({trialSide, trialSide}), {.depth = Depth::Float, .transparent = true});
        const auto picture = renderer.addSamples(1, progress).and_then([&] { return renderer.read(); });
        if (!picture)
            return fail(picture);
        takePixels(*picture, renderer.invalidPixels(), std::move(scatter.samples), trial);
    }
    return trial;
}

} // namespace lb
