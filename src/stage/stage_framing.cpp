// Cameras and lights that are fitted to the model.

#include "stage/stage.h"

namespace lb {
namespace {

/// Around the parts that are shown, or would be if the object were.
Sphere sphereAroundShown(StageObject object) {
    object.visible = true;
    const Sphere whole{object.bounds.center, object.bounds.radius * object.reach};
    std::vector<const Part*> shown;
    bool isOther = object.pose != nullptr; // Than what was fitted.
    glm::vec3 low(INFINITY);
    glm::vec3 high(-INFINITY);
    for (const Part& part : object.mesh->parts) {
        isOther = isOther || object.hidden.contains(part.name);
        if (object.shows(part)) {
            shown.push_back(&part);
            low = glm::min(low, part.low);
            high = glm::max(high, part.high);
        }
    }
    if (!isOther || shown.empty())
        return whole;
    Sphere sphere{object.worldFromMesh * glm::dvec4((low + high) / 2.0F, 1), 0};
    for (const Part* part : shown)
        for (uint32_t at = part->first; at < part->first + part->count; ++at)
            sphere.radius = std::max(
                sphere.radius,
                glm::distance(sphere.center, Vec3(object.worldFromMesh * glm::dvec4(object.mesh->corner(at), 1))));
    return sphere.radius > 0 ? sphere : whole;
}

} // namespace

Camera Stage::framing(const Camera& camera, double aspect) const {
    constexpr double filled = 0.85;
    constexpr double worthIt = 0.85; // A compact model keeps the view of its sphere, in which it can turn freely.
    const Sphere shown = sphereAroundShown(model());
    const Camera whole = framed(camera, shown, aspect);
    const Axes axes = whole.axes();
    const Vec2 slopes = Vec2(aspect, 1) * whole.tanHalfFov() * filled;
    double needed = 1.2 * shown.radius;
    for (const Part& part : model().mesh->parts) {
        const uint32_t step = (part.count / 100'000) | 1;
        const bool counts = (part.aside == Aside::No && !model().hidden.contains(part.name)) || model().shows(part);
        for (uint32_t at = part.first; counts && at < part.first + part.count; at += step) {
            const Vec3 offset = Vec3(model().worldFromMesh * glm::dvec4(model().mesh->corner(at), 1)) - whole.target;
            const Vec2 away = glm::abs(Vec2(glm::dot(offset, axes.right), glm::dot(offset, axes.up))) / slopes;
            needed = std::max(needed, std::max(away.x, away.y) - glm::dot(offset, axes.forward));
        }
    }
    return needed < worthIt * whole.distance() ? zoomed(whole, needed / whole.distance()) : whole;
}

std::vector<Light> Stage::fileLights() const {
    const glm::dmat4 worldFromFile = model().worldFromMesh * glm::inverse(model().mesh->fileFromMesh());
    const double scale = model().bounds.radius / model().mesh->unit;
    std::vector<Light> lights = model().asset->lights;
    for (Light& light : lights) {
        if (light.hasDirection())
            light.direction = rounded(glm::normalize(glm::dmat3(worldFromFile) * light.direction));
        if (!light.hasPosition())
            continue;
        light.position = rounded(worldFromFile * glm::dvec4(light.position, 1), model().bounds.radius);
        // Distances change with the model's scale; the light that arrives must not.
        light.attenuation /= Vec3(1, scale, scale * scale);
        const double largest = std::max({light.attenuation.x, light.attenuation.y, light.attenuation.z});
        light.attenuation /= largest;
        light.intensity = std::min(light.intensity / largest, 1e15);
    }
    return lights;
}

std::vector<NamedCamera> Stage::fileCameras() const {
    const glm::dmat4 worldFromFile = model().worldFromMesh * glm::inverse(model().mesh->fileFromMesh());
    const Sphere subject = model().bounds;
    std::vector<NamedCamera> cameras = model().asset->cameras;
    for (auto& [name, camera] : cameras) {
        const Vec3 forward = glm::normalize(glm::dmat3(worldFromFile) * camera.axes().forward);
        const double height = 2 * camera.halfHeightAt(0) * glm::length(glm::dmat3(worldFromFile) * camera.axes().up);
        camera.up = rounded(glm::normalize(glm::dmat3(worldFromFile) * camera.axes().up));
        camera.position = rounded(worldFromFile * glm::dvec4(camera.position, 1), subject.radius);
        const double depth = std::max(glm::dot(subject.center - camera.position, forward), 0.5 * subject.radius);
        camera.target = rounded(camera.position + forward * depth, subject.radius);
        if (std::abs(camera.axes().right.y) < 1e-3 && camera.up.y > 0.1) // Level, so it can orbit about Y.
            camera.up = {0, 1, 0};
        if (camera.orthographic) {
            camera = orthographicOfHeight(camera, height);
            camera.fov = std::clamp(camera.fov, 0.01, 179.0);
        }
    }
    return cameras;
}

} // namespace lb
