#include "scene/playing.h"

#include "scene/cameras.h"
#include "scene/keyed_values.h"

#include <glm/gtx/rotate_vector.hpp>

namespace lb {
namespace {

Vec3 vectorOfNumbers(const std::vector<double>& numbers) {
    return {numbers[0], numbers[1], numbers[2]};
}

/// As the mouse orbits: around the vertical by the shorter way, while the height and the distance change evenly.
Vec3 aroundTheVertical(Vec3 from, Vec3 to, double share) {
    const auto polar = [](Vec3 way) {
        return Vec3(std::atan2(way.x, way.z), std::atan2(way.y, std::hypot(way.x, way.z)), glm::length(way));
    };
    const auto isVertical = [](Vec3 way) { return std::hypot(way.x, way.z) <= 1e-9 * std::abs(way.y); };
    Vec3 start = polar(from);
    Vec3 end = polar(to);
    start.x = isVertical(from) ? end.x : start.x;
    end.x = isVertical(to) ? start.x : start.x + std::remainder(end.x - start.x, glm::two_pi<double>());
    const Vec3 now = glm::mix(start, end, share);
    return now.z * Vec3(std::sin(now.x) * std::cos(now.y), std::sin(now.y), std::cos(now.x) * std::cos(now.y));
}

/// A straight line between two directions would lose its length on the way.
Vec3 alongTheShortestArc(Vec3 from, Vec3 to, double share) {
    const Vec3 start = glm::normalize(from);
    const Vec3 axis = glm::cross(start, glm::normalize(to));
    const double angle = std::atan2(glm::length(axis), glm::dot(start, glm::normalize(to)));
    return glm::rotate(start, angle * share, glm::length(axis) > 1e-9 ? axis : axesLookingAlong(start).up) *
           glm::mix(glm::length(from), glm::length(to), share);
}

Vec3 cameraTargetAt(const Scene& scene, Address position, double time) {
    position.key = position.key.section('.', 0, -2) + ".target";
    const Track* track = trackOf(scene, position);
    return vectorOfNumbers(track ? numbersAt(scene, *track, time) : keyedNumbers(scene, position));
}

bool isOfACamera(const Address& address, const QString& member) {
    return address.scope == Scope::Scene && address.key.startsWith("camera") && address.key.endsWith('.' + member);
}

bool isADirection(const Address& address) {
    return !isUniform(address) && (isOfACamera(address, "up") || address.key.section('.', -1) == "direction");
}

} // namespace

const Track* trackOf(const Scene& scene, const Address& address) {
    const auto found = std::ranges::find(scene.timeline.tracks, address, &Track::address);
    return found == scene.timeline.tracks.end() ? nullptr : &*found;
}

std::vector<double> numbersAt(const Scene& scene, const Track& track, double time) {
    const auto next = std::ranges::upper_bound(track.keys, time, {}, &TrackKey::time);
    if (next == track.keys.begin())
        return next->numbers;
    const TrackKey& last = *std::prev(next);
    const Ease ease = last.ease.value_or(track.ease);
    if (next == track.keys.end() || ease == Ease::Hold || time == last.time)
        return last.numbers;
    const double even = (time - last.time) / (next->time - last.time);
    const double share = ease == Ease::Smooth ? even * even * (3 - 2 * even) : even;
    if (isOfACamera(track.address, "position")) {
        const auto target = [&](double when) { return cameraTargetAt(scene, track.address, when); };
        return numbersOf(target(time) + aroundTheVertical(vectorOfNumbers(last.numbers) - target(last.time),
                                                          vectorOfNumbers(next->numbers) - target(next->time), share));
    }
    if (isADirection(track.address))
        return numbersOf(alongTheShortestArc(vectorOfNumbers(last.numbers), vectorOfNumbers(next->numbers), share));
    std::vector<double> numbers = last.numbers;
    for (size_t index = 0; index < numbers.size(); ++index)
        numbers[index] += share * (next->numbers[index] - numbers[index]);
    return numbers;
}

Scene atItsTime(Scene scene) {
    if (scene.timeline.tracks.empty())
        return scene;
    const QString inView = cameraInView(scene);
    const Camera view = scene.camera;
    const double time = scene.timeline.time;
    for (const Track& track : scene.timeline.tracks)
        if (!setKeyedNumbers(scene, track.address, numbersAt(scene, track, time))) // Such as a scale that passes 0.
            setKeyedNumbers(scene, track.address, numbersAt(scene, track, time - 1e-3));
    if (scene.camera == view) // It rides along with a named camera that has keys.
        lookThrough(scene, inView);
    return scene;
}

std::vector<Address> anglesOfOrbit(const Scene& scene, Animated what, std::optional<LightId> light) {
    if (what == Animated::Model || what == Animated::Environment)
        return {{Scope::Scene, what == Animated::Model ? "model.orbit" : "environment.rotation"}};
    std::vector<Address> angles;
    for (size_t place = 0; what == Animated::Light && place < scene.lights.size(); ++place)
        if (!light || light == scene.lights.idAt(place))
            angles.push_back({Scope::Light, "orbit", scene.lights.idAt(place)});
    return angles;
}

void addFullTurn(Scene& scene, const Address& angle, double seconds) {
    const Track* before = trackOf(scene, angle);
    const double start = (before ? numbersAt(scene, *before, 0) : keyedNumbers(scene, angle)).at(0);
    std::erase_if(scene.timeline.tracks, [&](const Track& track) { return track.address == angle; });
    scene.timeline.tracks.push_back({angle, Ease::Linear, {{0, {start}}, {seconds, {start + 360}}}});
}

Scene withOrbitAsTracks(Scene scene) {
    if (!scene.hasSimpleOrbit())
        return scene;
    const Animation orbit = std::exchange(scene.animation, {});
    for (const Address& angle : anglesOfOrbit(scene, orbit.target, orbit.light))
        addFullTurn(scene, angle, orbit.seconds);
    const double time = scene.timeline.time + orbit.time * orbit.seconds;
    scene.timeline.time = time > orbit.seconds ? std::fmod(time, orbit.seconds) : time;
    return scene;
}

Scene withAnglesOfItsTime(Scene scene) {
    const Animation animation = scene.animation;
    Timeline timeline = scene.timeline;
    scene = atItsTime(withOrbitAsTracks(std::move(scene)));
    if (timeline.tracks.empty())
        scene.animation = animation;
    scene.timeline = std::move(timeline);
    return scene;
}

Camera withOrbitMade(Camera camera) {
    if (const double angle = glm::radians(std::exchange(camera.orbit, 0)); angle != 0) {
        camera.position = camera.target + glm::rotateY(camera.position - camera.target, angle);
        camera.up = glm::rotateY(camera.up, angle);
    }
    return camera;
}

Scene withOrbitsMade(Scene scene, Vec3 center) {
    for (Light& light : scene.lights)
        if (const double degrees = std::exchange(light.orbit, 0); degrees != 0)
            light = turnedAbout(light, center, degrees);
    scene.camera = withOrbitMade(scene.camera);
    const double ofModel = std::exchange(scene.model().orbit, 0);
    return turned(std::move(scene), Animated::Model, {}, center, ofModel);
}

double timeInClip(const Scene& scene, size_t object, double clipSeconds) {
    constexpr double rounding = 1e-5; // The end of a clip shows its last pose, and not its first.
    const SceneObject& settings = scene.objects[object];
    const Address ofTime =
        object == 0 ? Address{Scope::Scene, "model.clipTime"}
                    : Address{.scope = Scope::Object, .key = "clipTime", .object = scene.objects.idAt(object)};
    const double time = settings.clipTime + (trackOf(scene, ofTime) ? 0 : settings.clipSpeed * scene.timeline.time);
    return time > clipSeconds + rounding && clipSeconds > 0 ? std::fmod(time, clipSeconds)
                                                            : std::min(time, clipSeconds);
}

} // namespace lb
