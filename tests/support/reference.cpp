#include "support/reference.h"

#include "support/reference_layers.h"

#include <numbers>

namespace lb::reference {
namespace {

using glm::dot;
using glm::normalize;
using std::numbers::pi;

struct Vertex {
    Vec3 position, normal, color;
};

bool isLayered(const Scene& scene, const Material& material) {
    return (scene.shading.reflection == "material" ? material.reflection : scene.shading.reflection) == "pbr" &&
           (!material.others.empty() || material.unlit);
}

Terms fromLight(const Scene& scene, const Material& material, const Light& light, const Vertex& at, Vec3 tint) {
    Vec3 toLight = -normalize(light.direction);
    double reach = light.enabled ? light.intensity : 0;
    if (light.type != LightType::Directional) {
        const double d = glm::distance(light.position, at.position);
        toLight = (light.position - at.position) / d;
        reach /= light.attenuation[0] + light.attenuation[1] * d + light.attenuation[2] * d * d;
    }
    if (light.type == LightType::Spot) {
        const double theta = dot(-toLight, normalize(light.direction));
        const double inner = std::cos(light.innerAngle * pi / 180);
        const double outer = std::cos(light.outerAngle * pi / 180);
        reach *= inner == outer ? double(theta > outer)
                                : std::pow(std::clamp((theta - outer) / (inner - outer), 0.0, 1.0), 2);
    }
    const QString model = scene.shading.reflection == "material" ? material.reflection : scene.shading.reflection;
    const Vec3 toCamera = normalize(scene.camera.position - at.position);
    // As for a mesh without UVs.
    const Terms unit =
        isLayered(scene, material)
            ? layered(material, tint, at.normal, normalize(glm::cross(Vec3(0, 1, 0), at.normal)), toLight, toCamera)
            : reflected(model, material, tint, at.normal, toLight, toCamera);
    return {unit.diffuse * light.color * reach, unit.specular * light.specular.value_or(light.color) * reach *
                                                    (scene.shading.textureTintsSpecular ? tint : Vec3(1))};
}

/// Adds a vertex's share to the pixel, with separate weights for the two terms.
void addLighting(Pixel& pixel, const Scene& scene, const Material& material, const Vertex& at, Vec3 textureColor,
                 double diffuseWeight, double specularWeight) {
    const Vec3 tint = textureColor * at.color;
    Vec3 ambient = scene.ambient;
    for (size_t i = 0; i < scene.lights.size(); ++i) {
        const Terms terms = fromLight(scene, material, scene.lights[i], at, tint);
        pixel.lights[i].diffuse += terms.diffuse * diffuseWeight;
        pixel.lights[i].specular += terms.specular * specularWeight;
        pixel.color += terms.diffuse * diffuseWeight + terms.specular * specularWeight;
        ambient += scene.lights[i].enabled ? scene.lights[i].ambient : Vec3(0);
    }
    if (isLayered(scene, material))
        ambient *= double(!material.unlit) *
                   belowCoat(material, dot(at.normal, normalize(scene.camera.position - at.position))) *
                   (1 - (1 - material.metallic) * material.number("transmission"));
    pixel.color += tint * material.ambient.value_or(material.diffuse) * ambient * diffuseWeight;
}

Pixel shade(const Scene& scene, const Material& material, const std::array<Vertex, 3>& corners, Vec3 weights,
            Vec3 textureColor) {
    const auto blend = [&](Vec3 w) {
        Vertex mean{};
        for (size_t i = 0; i < 3; ++i) {
            mean.position += corners[i].position * w[int(i)];
            mean.normal += corners[i].normal * w[int(i)];
            mean.color += corners[i].color * w[int(i)];
        }
        mean.normal = normalize(mean.normal);
        return mean;
    };
    Pixel pixel{true, blend(weights).position, material.emissive, std::vector<Terms>(scene.lights.size())};
    const Interpolation how = scene.shading.interpolation;
    Vec3 seenNormal = blend(weights).normal;
    if (how == Interpolation::Flat) {
        Vertex centroid = blend(Vec3(1.0 / 3));
        centroid.normal =
            normalize(glm::cross(corners[1].position - corners[0].position, corners[2].position - corners[0].position));
        if (dot(centroid.normal, scene.camera.position - centroid.position) < 0)
            centroid.normal *= -1;
        addLighting(pixel, scene, material, centroid, textureColor, 1, 1);
        seenNormal = centroid.normal;
    }
    if (how == Interpolation::Gouraud || how == Interpolation::Mixed)
        for (size_t i = 0; i < 3; ++i)
            addLighting(pixel, scene, material, corners[i], textureColor, weights[int(i)],
                        how == Interpolation::Gouraud ? weights[int(i)] : 0);
    if (how == Interpolation::Phong || how == Interpolation::Mixed)
        addLighting(pixel, scene, material, blend(weights), textureColor, how == Interpolation::Phong ? 1 : 0, 1);
    if (isLayered(scene, material))
        pixel.color +=
            (material.unlit
                 ? textureColor * blend(weights).color * material.diffuse
                 : material.emissive *
                       belowCoat(material, dot(seenNormal, normalize(scene.camera.position - pixel.position)))) -
            material.emissive;
    return pixel;
}

Vec3 orenNayar(double sigma, Vec3 n, Vec3 l, Vec3 v) {
    const double a = 1 - 0.5 * sigma * sigma / (sigma * sigma + 0.33);
    const double b = 0.45 * sigma * sigma / (sigma * sigma + 0.09);
    const double thetaL = std::acos(std::min(dot(n, l), 1.0));
    const double thetaV = std::acos(std::clamp(dot(n, v), -1.0, 1.0));
    const Vec3 flatL = l - n * dot(n, l);
    const Vec3 flatV = v - n * dot(n, v);
    const double cosPhi = glm::length(flatL) * glm::length(flatV) > 1e-12 ? dot(normalize(flatL), normalize(flatV)) : 0;
    return Vec3(a +
                b * std::max(cosPhi, 0.0) * std::sin(std::max(thetaL, thetaV)) * std::tan(std::min(thetaL, thetaV)));
}

} // namespace

Terms reflected(const QString& model, const Material& material, Vec3 tint, Vec3 normal, Vec3 toLight, Vec3 toCamera) {
    const double nl = dot(normal, toLight);
    if (nl <= 0)
        return {};
    const Vec3 half = normalize(toLight + toCamera);
    const double nh = dot(normal, half);
    const Vec3 lambert = tint * material.diffuse * nl;
    if (model == "phong")
        return {lambert, material.specular *
                             std::pow(std::max(dot(2 * nl * normal - toLight, toCamera), 0.0), material.shininess)};
    if (model == "blinn-phong")
        return {lambert, material.specular * std::pow(std::max(nh, 0.0), material.shininess)};
    if (model == "oren-nayar")
        return {lambert * orenNayar(material.roughness, normal, toLight, toCamera), Vec3(0)};
    const double nv = dot(normal, toCamera);
    const double vh = dot(toCamera, half);
    const double a2 = std::pow(material.roughness, 4);
    const auto fresnel = [&](Vec3 f0) { return f0 + (1.0 - f0) * std::pow(1 - vh, 5); };
    if (model == "cook-torrance") {
        const double d =
            std::exp(-std::pow(std::tan(std::acos(std::min(nh, 1.0))), 2) / a2) / (pi * a2 * std::pow(nh, 4));
        return {lambert,
                pi * d * std::min({1.0, 2 * nh * nv / vh, 2 * nh * nl / vh}) * fresnel(material.specular) / (4 * nv)};
    }
    if (model == "pbr") {
        const Vec3 c = tint * material.diffuse;
        const double d = nh > 0 ? a2 / (pi * std::pow(nh * nh * (a2 - 1) + 1, 2)) : 0;
        const double vis =
            0.5 / (std::abs(nv) * std::sqrt(a2 + (1 - a2) * nl * nl) + nl * std::sqrt(a2 + (1 - a2) * nv * nv));
        const Vec3 coat = fresnel(Vec3(0.04));
        return {pi * nl * (1 - material.metallic) * (1.0 - coat) * c / pi,
                pi * nl * glm::mix(coat, fresnel(c), material.metallic) * d * vis};
    }
    return {lambert, Vec3(0)};
}

Vec3 underPanorama(const Panorama& sky, const QString& model, const Material& material, Vec3 normal, Vec3 toCamera) {
    Vec3 sum(0);
    for (int y = 0; y < sky.height; ++y) {
        const double down = (y + 0.5) * pi / sky.height;
        const double solidAngle = std::sin(down) * (pi / sky.height) * (2 * pi / sky.width);
        for (int x = 0; x < sky.width; ++x) {
            const double around = (x + 0.5) * 2 * pi / sky.width;
            const Vec3 toLight(-std::sin(down) * std::sin(around), std::cos(down), std::sin(down) * std::cos(around));
            const Terms terms = reflected(model, material, Vec3(1), normal, toLight, toCamera);
            sum += (terms.diffuse + terms.specular) * Vec3(sky.row(y)[x]) * (solidAngle / pi);
        }
    }
    return sum;
}

Pixel trace(const Stage& stage, Vec2 point, Vec2 size, Vec3 textureColor) {
    const Scene& scene = stage.scene;
    const Mesh& mesh = *stage.model().mesh;
    const Vec3 eye = scene.camera.position;
    const Vec3 forward = normalize(scene.camera.target - eye);
    const Vec3 right = normalize(glm::cross(forward, scene.camera.up));
    const double pixelSize = 2 * std::tan(scene.camera.fov * pi / 360) / size.y;
    const Vec3 ray =
        forward + (right * (point.x - size.x / 2) + glm::cross(right, forward) * (size.y / 2 - point.y)) * pixelSize;
    const auto place = [&](size_t offset) {
        return Vec3(mesh.positions[mesh.indices[offset]]) * scene.model().scale + scene.model().position;
    };

    double nearest = INFINITY;
    size_t first = 0;
    Vec3 weights(0);
    for (size_t triangle = 0; triangle < mesh.indices.size(); triangle += 3) {
        // The ray as a blend of the corners, seen from the eye.
        const Vec3 blend =
            glm::inverse(glm::dmat3(place(triangle) - eye, place(triangle + 1) - eye, place(triangle + 2) - eye)) * ray;
        const double distance = 1 / (blend.x + blend.y + blend.z);
        if (blend.x >= 0 && blend.y >= 0 && blend.z >= 0 && distance < nearest)
            std::tie(nearest, first, weights) = std::tuple(distance, triangle, blend * distance);
    }
    if (nearest == INFINITY)
        return {.color = scene.display.background};

    const double mirror = scene.model().scale.x * scene.model().scale.y * scene.model().scale.z;
    const bool isBack =
        mirror * dot(glm::cross(place(first + 1) - place(first), place(first + 2) - place(first)), ray) > 0;
    std::array<Vertex, 3> corners{};
    for (size_t i = 0; i < 3; ++i) {
        const uint32_t vertex = mesh.indices[first + i];
        corners[i] = {place(first + i),
                      normalize(Vec3(mesh.normals[vertex]) / scene.model().scale) * (isBack ? -1.0 : 1.0),
                      mesh.colors.empty() ? Vec3(1) : Vec3(mesh.colors[vertex])};
    }
    return shade(scene, stage.materials[0], corners, weights, textureColor);
}

Vec3 displayed(const Scene& scene, Vec3 color) {
    color = glm::clamp(color * std::pow(2, scene.display.exposure), 0.0, 1.0);
    for (int i = 0; i < 3 && scene.display.encoding == Encoding::Srgb; ++i)
        color[i] = color[i] <= 0.0031308 ? 12.92 * color[i] : 1.055 * std::pow(color[i], 1 / 2.4) - 0.055;
    return color * 255.0;
}

} // namespace lb::reference
