#include "stage/indoors.h"

#include "stage/ray_cast.h"
#include "stage/standing.h"
#include <glm/gtc/constants.hpp>

namespace lb {
namespace {

/// Infinite if nothing is there.
double freeDistance(const Stage& stage, const Ray& ray) {
    const auto hit = castRay(stage, ray).value_or(std::nullopt);
    return hit ? glm::distance(hit->position, ray.origin) : INFINITY;
}

/// Towards the faces, edges and corners of a cube.
std::vector<Ray> raysAround(Vec3 point) {
    std::vector<Ray> rays;
    for (int index = 0; index < 27; ++index)
        if (const glm::ivec3 way = glm::ivec3(index % 3, index / 3 % 3, index / 9) - 1; way != glm::ivec3(0))
            rays.push_back({point, glm::normalize(Vec3(way))});
    return rays;
}

std::vector<double> freeDistancesAround(const Stage& stage, Vec3 point) {
    std::vector<double> distances;
    for (const Ray& ray : raysAround(point))
        distances.push_back(freeDistance(stage, ray));
    return distances;
}

bool isInBoxOf(const StageObject& object, Vec3 point) {
    glm::vec3 low(INFINITY);
    glm::vec3 high(-INFINITY);
    for (const Part& part : object.mesh->parts) {
        low = object.shows(part) ? glm::min(low, part.low) : low;
        high = object.shows(part) ? glm::max(high, part.high) : high;
    }
    const glm::vec3 inMesh = glm::inverse(object.worldFromMesh) * glm::dvec4(point, 1);
    return glm::all(glm::lessThan(low, inMesh)) && glm::all(glm::lessThan(inMesh, high));
}

/// Whether most of what surrounds a point turns its front to it.
bool isFaced(const Stage& stage, Vec3 point) {
    const std::vector<Ray> rays = raysAround(point);
    return 3 * std::ranges::count_if(rays,
                                     [&](const Ray& ray) {
                                         const auto hit = castRay(stage, ray).value_or(std::nullopt);
                                         return hit && !hit->backFace;
                                     }) >
           2 * std::ssize(rays);
}

/// The point of a grid over the model that is indoors, and has the most space around it.
std::optional<Vec3> roomiestPoint(const Stage& stage) {
    constexpr glm::ivec3 cells(9, 6, 9);
    const ObjectBox box = extentOf(stage.model());
    std::optional<Vec3> best;
    double bestRoom = 0;
    for (int index = 0; index < cells.x * cells.y * cells.z; ++index) {
        const Vec3 share =
            (Vec3(index % cells.x, index / cells.x % cells.y, index / cells.x / cells.y) + 0.5) / Vec3(cells);
        const Vec3 point = box.low + box.size() * share;
        if (!isIndoors(stage, point))
            continue;
        double room = 0;
        for (const double distance : freeDistancesAround(stage, point))
            room += std::isfinite(distance) ? std::sqrt(distance) : 0;
        // Walls of one sheet may face either way, but a space that is faced is surely no solid.
        room *= isFaced(stage, point) ? 4 : 1;
        if (room > bestRoom)
            std::tie(best, bestRoom) = std::pair(point, room);
    }
    return best;
}

/// In stops: what an eye adapts by in a room, from a rough estimate of the direct light on what it sees.
double adaptationTo(const Stage& stage, const Camera& camera) {
    constexpr int rays = 2048;
    constexpr double brightEnough = 0.2; // Of the sky.
    if (std::ranges::any_of(stage.materials, [](const Material& material) { return material.emissive != Color(0); }))
        return 0;
    std::vector<Light> lamps;
    std::ranges::copy_if(stage.scene.lights, std::back_inserter(lamps), [&](const Light& each) {
        return each.enabled && each.hasPosition() && isIndoors(stage, each.position);
    });
    double light = 1;
    for (int index = 0; index < rays; ++index) {
        const glm::dvec4 random = glm::fract(0.5 + double(index) * glm::dvec4(0.856675, 0.733892, 0.628707, 0.538597));
        const auto seen =
            castRay(stage, camera.rayThrough(Vec2(random) * Vec2(1.5, 1), {1.5, 1})).value_or(std::nullopt);
        if (!seen)
            continue;
        const Axes frame = axesLookingAlong(seen->normal);
        const Vec2 aside = std::sqrt(random.z) *
                           Vec2(std::cos(glm::two_pi<double>() * random.w), std::sin(glm::two_pi<double>() * random.w));
        const Ray outward{seen->position + seen->normal * (1e-4 * stage.model().bounds.radius),
                          frame.right * aside.x + frame.up * aside.y + frame.forward * std::sqrt(1 - random.z)};
        light += std::isinf(freeDistance(stage, outward)) ? 1 : 0;
        for (const Light& lamp : lamps) {
            const double d = std::max(glm::distance(lamp.position, seen->position), 0.1 * stage.model().bounds.radius);
            light += lamp.intensity * std::max(glm::dot(seen->normal, lamp.position - seen->position) / d, 0.0) /
                     (lamp.hasArea() ? d * d : glm::dot(lamp.attenuation, Vec3(1, d, d * d)));
        }
    }
    return std::clamp(std::round(2 * std::log2(brightEnough * rays / light)) / 2, 0.0, 4.0);
}

} // namespace

bool isIndoors(const Stage& stage, Vec3 point) {
    if (std::ranges::none_of(stage.objects, [&](const StageObject& object) { return isInBoxOf(object, point); }))
        return false;
    const std::vector<double> distances = freeDistancesAround(stage, point);
    return 3 * std::ranges::count(distances, INFINITY) < std::ssize(distances);
}

bool isCameraIndoors(const Stage& stage) {
    return isIndoors(stage, stage.scene.camera.eye());
}

bool showsARoom(const Stage& stage) {
    if (isCameraIndoors(stage))
        return true;
    // A large mesh would have to build its tree of rays just to answer.
    constexpr size_t mostIndices = 60'000;
    if (std::ranges::any_of(stage.objects,
                            [](const StageObject& object) { return object.fullMesh()->indices.size() > mostIndices; }))
        return false;
    const Ray view{stage.scene.camera.eye(), stage.scene.camera.axes().forward};
    const double depth = freeDistance(stage, view);
    return std::isfinite(depth) && isIndoors(stage, view.at(depth - 0.1 * stage.bounds.radius));
}

bool isModelARoom(const Stage& stage) {
    const ObjectBox box = extentOf(stage.model());
    return std::ranges::any_of(std::array{0.5, 0.3, 0.7}, [&](double height) {
        const Vec3 point = box.foot() + Vec3(0, height * box.size().y, 0);
        return isIndoors(stage, point) && isFaced(stage, point) &&
               std::ranges::min(freeDistancesAround(stage, point)) > 0.06 * stage.model().bounds.radius;
    });
}

std::optional<Camera> viewFromInside(const Stage& stage, Camera camera) {
    constexpr double eyeLevelMetres = 1.6;
    constexpr int headings = 24;
    const std::optional<Vec3> middle = roomiestPoint(stage);
    if (!middle)
        return std::nullopt;
    const double radius = stage.model().bounds.radius;
    const auto toWall = [&](Vec3 from, Vec3 way) { return freeDistance(stage, {from, way}); };
    const double below = std::min(toWall(*middle, {0, -1, 0}), radius);
    const double height = below + std::min(toWall(*middle, {0, 1, 0}), below);
    const double eyeLevel = stage.scene.model().size > 0 ? eyeLevelMetres / stage.metresPerUnit() : INFINITY;
    const Vec3 eye = *middle + Vec3(0, std::min(eyeLevel, 0.55 * height) - below, 0);

    // From near a wall, the way in which it sees the farthest to all sides of its picture.
    const auto wayAt = [](double heading) {
        const double angle = glm::two_pi<double>() * (heading + 0.02) / headings;
        return Vec3(std::sin(angle), 0, -std::cos(angle));
    };
    Ray view{eye, {0, 0, -1}};
    double longest = 0;
    double widest = 0;
    for (int heading = 0; heading < headings; ++heading) {
        const Vec3 way = wayAt(heading);
        const double ahead = toWall(eye, way);
        const Vec3 back = eye - way * (0.7 * std::min(toWall(eye, -way), ahead));
        if (!std::isfinite(ahead) || !isIndoors(stage, back))
            continue;
        double seen = 0;
        for (int aside = -2; aside <= 2; ++aside)
            if (const double distance = toWall(back, wayAt(heading + aside)); std::isfinite(distance))
                seen += std::sqrt(distance);
        if (seen > 1.01 * widest)
            std::tie(view, widest, longest) = std::tuple(Ray{back, way}, seen, toWall(back, way));
    }
    camera.position = rounded(view.origin, radius / 10);
    camera.target = rounded(view.at(std::max(longest / 2, 0.1 * radius)), radius / 10);
    camera.up = {0, 1, 0};
    camera.fov = std::max(camera.fov, 65.0);
    camera.orthographic = false;
    camera.focus = 0;
    camera.exposure = adaptationTo(stage, camera);
    return camera;
}

std::vector<size_t> lightsThroughWalls(const Scene& scene, const Stage& stage) {
    std::vector<size_t> places;
    for (size_t place = 0; place < scene.lights.size(); ++place)
        if (const Light& light = scene.lights[place]; light.enabled && !light.shadow && !light.standIn &&
                                                      !(light.hasPosition() && isIndoors(stage, light.position)))
            places.push_back(place);
    return places;
}

QStringList shutOutLights(Scene& scene, const Stage& stage) {
    QStringList names;
    for (const size_t place : lightsThroughWalls(scene, stage)) {
        scene.lights[place].shadow = true;
        names << displayName(scene.lights[place], int(place));
    }
    return names;
}

bool isInOpenSpace(const Stage& stage, Vec3 point, Vec3 like) {
    return isIndoors(stage, point) && isFaced(stage, point) == isFaced(stage, like) &&
           std::ranges::min(freeDistancesAround(stage, point)) > 0.02 * stage.model().bounds.radius;
}

Sphere lightingSubject(const Stage& stage) {
    constexpr double radiiToTheWall = 3.2; // New lights stand 2.5 radii away.
    if (!isCameraIndoors(stage))
        return stage.model().bounds;
    const Ray view{stage.scene.camera.eye(), stage.scene.camera.axes().forward};
    const double depth = std::min(freeDistance(stage, view), stage.bounds.radius);
    Sphere roomiest{view.origin, 0};
    for (const double share : {0.6, 0.45, 0.3, 0.15}) {
        const double radius =
            std::min(std::ranges::min(freeDistancesAround(stage, view.at(depth * share))), stage.bounds.radius) /
            radiiToTheWall;
        if (radius > 1.2 * roomiest.radius)
            roomiest = {view.at(depth * share), radius};
    }
    return roomiest.radius > 0 ? roomiest : stage.model().bounds;
}

} // namespace lb
