#include "stage/program_values.h"
#include "scene/color.h"

#include <glm/gtc/matrix_transform.hpp>

namespace lb {

namespace {

/// In radii of the model. From there a point light's rays are nearly parallel.
constexpr double standInDistance = 8;

glm::dmat4 plainProjection(const Camera& camera, const View& view, ShaderLanguage language) {
    const double nearest = view.nearDepth * view.space.bounds.radius;
    const double farthest = view.farDepth * view.space.bounds.radius;
    const Vec2 half =
        camera.halfHeightAt(nearest) * Vec2(double(view.crop.frame.width()) / view.crop.frame.height(), 1);
    if (language == ShaderLanguage::Hlsl)
        return camera.orthographic ? glm::orthoRH_ZO(-half.x, half.x, -half.y, half.y, nearest, farthest)
                                   : glm::frustumRH_ZO(-half.x, half.x, -half.y, half.y, nearest, farthest);
    return camera.orthographic ? glm::orthoRH_NO(-half.x, half.x, -half.y, half.y, nearest, farthest)
                               : glm::frustumRH_NO(-half.x, half.x, -half.y, half.y, nearest, farthest);
}

/// It shines on the subject from the same side, and as brightly, through what a program for that list reads.
Light standingIn(Light light, LightList list, const Sphere& subject) {
    if (light.hasPosition()) {
        const double distance = glm::distance(light.position, subject.center);
        light.intensity /= std::max(glm::dot(light.attenuation, Vec3(1, distance, distance * distance)), 1e-20);
        light.direction = distance > 0 ? (subject.center - light.position) / distance : light.direction;
    } else {
        light.position = subject.center - glm::normalize(light.direction) * standInDistance * subject.radius;
    }
    light.attenuation = Light().attenuation;
    light.type = list == LightList::Directional ? LightType::Directional
                 : list == LightList::Spot      ? LightType::Spot
                                                : LightType::Point;
    light.innerAngle = 30;
    light.outerAngle = 40;
    return light;
}

double coneValue(const Light& light, const Binding& binding) {
    constexpr double leastGap = 1.2e-7; // Programs divide by the difference of the two cosines.
    const double outer = light.hasCone() ? light.outerAngle : 180;
    const double degrees = binding.feed == Feed::OuterCone ? outer
                           : light.hasCone()               ? std::min(light.innerAngle, outer)
                                                           : 179;
    if (binding.cone != ConeUnit::Cosine)
        return binding.cone == ConeUnit::Degrees ? degrees : glm::radians(degrees);
    return std::max(std::cos(glm::radians(degrees)),
                    std::cos(glm::radians(outer)) + (binding.feed == Feed::InnerCone ? leastGap : 0));
}

/// A power of the cosine that halves the light where the scene's cone does.
double spotExponentOf(const Light& light) {
    const double halfway = std::cos(glm::radians(std::min(glm::mix(light.outerAngle, light.innerAngle, 0.7), 89.0)));
    return light.hasCone() ? std::log(0.5) / std::min(std::log(halfway), -1e-6) : 0;
}

} // namespace

ProgramValues::ProgramValues(const Stage& stage, const View& view, const Wiring& wiring, size_t object,
                             const Material& material)
    : m_stage(stage), m_view(view), m_wiring(wiring), m_material(material),
      m_model(stage.objects[object].worldFromMesh) {
    const Camera& camera = stage.scene.camera;
    m_viewFromWorld = glm::lookAt(camera.eye(), camera.eye() + camera.axes().forward, camera.axes().up);
    m_projection = plainProjection(camera, view, stage.program->language);
}

glm::dmat4 ProgramValues::clipFromClip() const {
    return m_view.clipFromWorld * m_view.space.fromScene() * glm::inverse(m_projection * m_viewFromWorld);
}

glm::dmat4 ProgramValues::fromWorldTo(Space space) const {
    return space == Space::View ? m_viewFromWorld : space == Space::Object ? glm::inverse(m_model) : glm::dmat4(1);
}

Color ProgramValues::shown(Color color) const {
    return m_stage.scene.display.encoding == Encoding::Srgb ? srgbFromLinear(color) : color;
}

glm::dmat4 ProgramValues::matrixOf(const Binding& binding) const {
    const Feed feed = binding.feed;
    glm::dmat4 matrix(1);
    if (feed == Feed::Model || feed == Feed::ModelView || feed == Feed::ModelViewProjection)
        matrix = m_model;
    if (feed == Feed::View || (feed >= Feed::ModelView && feed <= Feed::ModelViewProjection))
        matrix = m_viewFromWorld * matrix;
    if (feed == Feed::Projection || feed == Feed::ViewProjection || feed == Feed::ModelViewProjection)
        matrix = m_projection * matrix;
    if (feed == Feed::NormalMatrix)
        matrix = glm::transpose(glm::inverse(glm::dmat3(fromObjectTo(binding.space))));
    matrix = binding.inverse ? glm::inverse(matrix) : matrix;
    return binding.transposed ? glm::transpose(matrix) : matrix;
}

Light ProgramValues::lightOf(const Binding& binding) const {
    const Sphere& subject = m_stage.model().bounds;
    const std::optional<Wiring::FedLight> fed = m_wiring.lightOf(binding.lights, binding.light);
    if (!fed)
        return standingIn({.type = LightType::Directional, .enabled = false, .intensity = 0}, binding.lights,
                          {subject.center, 100 * subject.radius});
    Light light = m_stage.scene.lights[fed->place];
    light.attenuation = light.hasArea() ? Vec3(0, 0, 1) : light.hasPosition() ? light.attenuation : Light().attenuation;
    return fed->standsIn ? standingIn(light, binding.lights, subject) : light;
}

glm::dvec4 ProgramValues::ofLight(const Binding& binding) const {
    const Light light = lightOf(binding);
    const glm::dmat4 into = fromWorldTo(binding.space);
    const Vec3 direction = glm::normalize(glm::dmat3(into) * light.direction);
    switch (binding.feed) {
    case Feed::LightPosition:
        return light.hasPosition() ? into * glm::dvec4(light.position, 1) : glm::dvec4(-direction, 0);
    case Feed::LightDirection:
        return {binding.reversed ? -direction : direction, 0};
    case Feed::LightHalfVector: {
        const Vec3 toLight = light.hasPosition() ? light.position - m_stage.model().bounds.center : -light.direction;
        const Vec3 half = unitOrZero(Vec3(unitOrZero(toLight)) - m_stage.scene.camera.axes().forward);
        return {unitOrZero(glm::dmat3(into) * half), 0};
    }
    case Feed::LightColor:
        return {shown(light.color) * light.intensity, 1};
    case Feed::LightSpecular:
        return {shown(light.specularColor()) * light.intensity, 1};
    case Feed::LightAmbient:
        return {shown(m_wiring.ambientOf(binding)), 1};
    case Feed::DiffuseProduct:
        return {shown(light.color) * light.intensity * shown(m_material.diffuse), m_material.opacity};
    case Feed::SpecularProduct:
        return {shown(light.specularColor()) * light.intensity * shown(m_material.specular), 1};
    case Feed::AmbientProduct:
        return {shown(m_wiring.ambientOf(binding)) * shown(m_material.ambientColor()), 1};
    case Feed::Attenuation:
        return {light.attenuation, 0};
    case Feed::InnerCone:
    case Feed::OuterCone:
        return glm::dvec4(coneValue(light, binding));
    case Feed::SpotExponent:
        return glm::dvec4(spotExponentOf(light));
    case Feed::LightRange:
        return glm::dvec4(1e6 * m_stage.bounds.radius);
    case Feed::LightEnabled:
        return glm::dvec4(light.enabled);
    case Feed::LightType:
        return glm::dvec4(light.hasCone() ? 2 : light.hasPosition() ? 1 : 0);
    case Feed::LightCount:
        return glm::dvec4(m_wiring.lightCount(binding.lights));
    default:
        return glm::dvec4(light.attenuation[int(binding.feed) - int(Feed::ConstantAttenuation)]);
    }
}

glm::dvec4 ProgramValues::ofMaterial(const Binding& binding) const {
    switch (binding.feed) {
    case Feed::Diffuse:
        return {shown(m_material.diffuse), m_material.opacity};
    case Feed::Ambient:
        return {shown(m_material.ambientColor()), 1};
    case Feed::Specular:
        return {shown(m_material.specular), binding.withShininess ? m_material.shininess : 1};
    case Feed::Emissive:
        return {shown(m_material.emissive), 1};
    case Feed::Shininess:
        return glm::dvec4(m_material.shininess);
    case Feed::Roughness:
        return glm::dvec4(m_material.roughness);
    case Feed::Metallic:
        return glm::dvec4(m_material.metallic);
    case Feed::Opacity:
        return glm::dvec4(m_material.opacity);
    default:
        return glm::dvec4(m_stage.texture(m_material, binding.feed == Feed::HasColorMap    ? "diffuseMap"
                                                      : binding.feed == Feed::HasNormalMap ? "normalMap"
                                                                                           : "specularMap") != nullptr);
    }
}

glm::dvec4 ProgramValues::vectorOf(const Binding& binding) const {
    if (binding.group() == FeedGroup::Light)
        return ofLight(binding);
    if (binding.group() == FeedGroup::Material)
        return ofMaterial(binding);
    const Scene& scene = m_stage.scene;
    const glm::dmat4 into = fromWorldTo(binding.space);
    const QSize frame = m_view.crop.frame;
    const Color ambient = shown(m_wiring.ambientOf(binding));
    switch (binding.feed) {
    case Feed::CameraPosition:
        return into * glm::dvec4(scene.camera.eye(), 1);
    case Feed::CameraDirection:
        return {glm::normalize(glm::dmat3(into) * scene.camera.axes().forward) * (binding.reversed ? -1.0 : 1.0), 0};
    case Feed::NearPlane:
        return glm::dvec4(m_view.nearDepth * m_stage.bounds.radius);
    case Feed::FarPlane:
        return glm::dvec4(m_view.farDepth * m_stage.bounds.radius);
    case Feed::Time:
        return glm::dvec4(scene.animation.time * scene.animation.seconds + scene.timeline.time);
    case Feed::PictureSize:
        return {frame.width(), frame.height(), 1, 1};
    case Feed::PictureWidth:
        return glm::dvec4(frame.width());
    case Feed::PictureHeight:
        return glm::dvec4(frame.height());
    case Feed::AmbientLight:
        return {ambient, 1};
    case Feed::AmbientTerm:
        return {ambient * shown(m_material.ambientColor()), 1};
    case Feed::SceneColor:
        return {ambient * shown(m_material.ambientColor()) + shown(m_material.emissive), m_material.opacity};
    default:
        return glm::dvec4(1);
    }
}

std::vector<double> ProgramValues::numbersOf(size_t input) const {
    if (auto own = m_wiring.ownValue(input))
        return *own;
    const Binding& binding = m_wiring.binding(input);
    const ValueType& type = m_stage.program->inputs[input].type;
    glm::dmat4 value = type.isMatrix() ? matrixOf(binding) : glm::dmat4(0);
    if (!type.isMatrix())
        value[0] = vectorOf(binding);
    if (type.isScalar())
        value[0].x = (value[0].x + value[0].y + value[0].z) / 3;
    std::vector<double> numbers;
    for (int column = 0; column < type.columns; ++column)
        for (int row = 0; row < type.rows; ++row)
            numbers.push_back(value[column][row]);
    return numbers;
}

glm::dvec4 ProgramValues::factorOf(const Binding& binding) const {
    if (const auto factor = factorOfFeed(binding.feed); factor && !binding.alone)
        return ofMaterial({factor->feed});
    if (binding.feed == Feed::NormalMap)
        return {0.5, 0.5, 1, 1};
    const bool isDark =
        binding.feed == Feed::Black || binding.feed == Feed::Environment || binding.feed == Feed::BlurredEnvironment;
    return isDark ? glm::dvec4(0, 0, 0, 1) : glm::dvec4(1);
}

} // namespace lb
