#include "programs/binding.h"
#include "base/text.h"
#include <map>

namespace lb {

namespace {

const QStringList& lightListKeys() {
    static const QStringList keys{"lights", "directionalLights", "pointLights", "spotLights"};
    return keys;
}

const QStringList& spaceKeys() {
    static const QStringList keys{"world", "view", "object"};
    return keys;
}

const QStringList& coneKeys() {
    static const QStringList keys{"cosine", "radians", "degrees"};
    return keys;
}

constexpr std::array<std::pair<const char*, bool Binding::*>, 5> bindingFlags{
    {{"reversed", &Binding::reversed},
     {"inverse", &Binding::inverse},
     {"transposed", &Binding::transposed},
     {"alone", &Binding::alone},
     {"withShininess", &Binding::withShininess}}};

QString keyOfBinding(const Binding& binding) {
    const char* own = kindOfFeed(binding.feed).key;
    if (binding.group() != FeedGroup::Light)
        return own;
    return lightListKeys()[int(binding.lights)] + '.' +
           (binding.isOfOneLight() ? QString::number(binding.light) + '.' : QString()) + own;
}

Result<Binding> bindingOfKey(const QString& key) {
    Binding binding;
    binding.lights = LightList(std::max<qsizetype>(lightListKeys().indexOf(key.section('.', 0, 0)), 0));
    binding.light = key.section('.', 1, 1).toUShort();
    QStringList known;
    for (const FeedKind& kind : feedKinds()) {
        binding.feed = kind.feed;
        known << keyOfBinding(binding);
        if (known.last() == key)
            return binding;
    }
    return fail("there is no " + inQuotes(key) + " to bind; the nearest is " + inQuotes(nearestWord(key, known)));
}

} // namespace

const std::vector<FeedKind>& feedKinds() {
    using Group = FeedGroup;
    static const std::vector<FeedKind> kinds{
        {Feed::Control, Group::Constant, "control", "a control"},
        {Feed::One, Group::Constant, "one", "1, which changes nothing"},

        {Feed::Position, Group::Mesh, "mesh.position", "position of the vertex", true},
        {Feed::Normal, Group::Mesh, "mesh.normal", "normal of the vertex", true},
        {Feed::Tangent, Group::Mesh, "mesh.tangent", "tangent of the vertex", true},
        {Feed::Bitangent, Group::Mesh, "mesh.bitangent", "bitangent of the vertex", true},
        {Feed::Uv, Group::Mesh, "mesh.uv", "texture coordinates"},
        {Feed::SecondUv, Group::Mesh, "mesh.uv2", "second texture coordinates"},
        {Feed::VertexColor, Group::Mesh, "mesh.color", "colour of the vertex"},
        {Feed::FaceNormal, Group::Mesh, "mesh.faceNormal", "normal of the triangle", true},
        {Feed::FaceCenter, Group::Mesh, "mesh.faceCenter", "centre of the triangle", true},
        {Feed::FaceColor, Group::Mesh, "mesh.faceColor", "mean colour of the triangle's vertices"},

        {Feed::Model, Group::Matrix, "matrix.model", "model matrix"},
        {Feed::View, Group::Matrix, "matrix.view", "view matrix"},
        {Feed::Projection, Group::Matrix, "matrix.projection", "projection matrix"},
        {Feed::ModelView, Group::Matrix, "matrix.modelView", "model-view matrix"},
        {Feed::ViewProjection, Group::Matrix, "matrix.viewProjection", "view-projection matrix"},
        {Feed::ModelViewProjection, Group::Matrix, "matrix.modelViewProjection", "model-view-projection matrix"},
        {Feed::NormalMatrix, Group::Matrix, "matrix.normal", "normal matrix", true},

        {Feed::CameraPosition, Group::Scene, "camera.position", "position of the camera", true},
        {Feed::CameraDirection, Group::Scene, "camera.direction", "direction of the camera", true, true},
        {Feed::NearPlane, Group::Scene, "camera.near", "distance of the near plane"},
        {Feed::FarPlane, Group::Scene, "camera.far", "distance of the far plane"},
        {Feed::Time, Group::Scene, "time", "time of the animation, in seconds"},
        {Feed::PictureSize, Group::Scene, "picture.size", "size of the picture, in pixels"},
        {Feed::PictureWidth, Group::Scene, "picture.width", "width of the picture, in pixels"},
        {Feed::PictureHeight, Group::Scene, "picture.height", "height of the picture, in pixels"},
        {Feed::AmbientLight, Group::Scene, "ambient", "ambient light"},
        {Feed::AmbientTerm, Group::Scene, "ambientTerm", "ambient light times Ka"},
        {Feed::SceneColor, Group::Scene, "sceneColor", "ambient light times Ka, plus Ke"},

        {Feed::Diffuse, Group::Material, "material.diffuse", "diffuse colour of the material (Kd)"},
        {Feed::Ambient, Group::Material, "material.ambient", "ambient colour of the material (Ka)"},
        {Feed::Specular, Group::Material, "material.specular", "specular colour of the material (Ks)"},
        {Feed::Emissive, Group::Material, "material.emissive", "emission of the material (Ke)"},
        {Feed::Shininess, Group::Material, "material.shininess", "shininess of the material"},
        {Feed::Roughness, Group::Material, "material.roughness", "roughness of the material"},
        {Feed::Metallic, Group::Material, "material.metallic", "metallic value of the material"},
        {Feed::Opacity, Group::Material, "material.opacity", "opacity of the material"},
        {Feed::HasColorMap, Group::Material, "material.hasDiffuseMap", "whether there is a colour map"},
        {Feed::HasSpecularMap, Group::Material, "material.hasSpecularMap", "whether there is a specular map"},
        {Feed::HasNormalMap, Group::Material, "material.hasNormalMap", "whether there is a normal map"},

        {Feed::ColorMap, Group::Picture, "material.diffuseMap", "colour map"},
        {Feed::SpecularMap, Group::Picture, "material.specularMap", "specular map"},
        {Feed::NormalMap, Group::Picture, "material.normalMap", "normal map"},
        {Feed::EmissiveMap, Group::Picture, "material.emissiveMap", "emission map"},
        {Feed::RoughnessMap, Group::Picture, "material.roughnessMap", "roughness map"},
        {Feed::MetallicMap, Group::Picture, "material.metallicMap", "metallic map"},
        {Feed::OcclusionMap, Group::Picture, "material.occlusionMap", "occlusion map"},
        {Feed::HeightMap, Group::Picture, "material.bumpMap", "bump map"},
        {Feed::OpacityMap, Group::Picture, "material.opacityMap", "opacity map"},
        {Feed::Environment, Group::Picture, "environment", "environment"},
        {Feed::BlurredEnvironment, Group::Picture, "environment.blurred", "environment, blurred"},
        {Feed::White, Group::Picture, "white", "plain white"},
        {Feed::Black, Group::Picture, "black", "plain black"},

        {Feed::LightCount, Group::Light, "count", "number"},
        {Feed::LightPosition, Group::Light, "position", "position", true},
        {Feed::LightDirection, Group::Light, "direction", "direction", true, true},
        {Feed::LightHalfVector, Group::Light, "halfVector", "half vector", true},
        {Feed::LightColor, Group::Light, "color", "colour"},
        {Feed::LightSpecular, Group::Light, "specular", "specular colour"},
        {Feed::LightAmbient, Group::Light, "ambient", "ambient colour"},
        {Feed::DiffuseProduct, Group::Light, "diffuseProduct", "Kd times the colour"},
        {Feed::SpecularProduct, Group::Light, "specularProduct", "Ks times the specular colour"},
        {Feed::AmbientProduct, Group::Light, "ambientProduct", "Ka times the ambient colour"},
        {Feed::Attenuation, Group::Light, "attenuation", "attenuation terms"},
        {Feed::ConstantAttenuation, Group::Light, "constant", "constant attenuation"},
        {Feed::LinearAttenuation, Group::Light, "linear", "linear attenuation"},
        {Feed::QuadraticAttenuation, Group::Light, "quadratic", "quadratic attenuation"},
        {Feed::InnerCone, Group::Light, "innerCone", "inner cone"},
        {Feed::OuterCone, Group::Light, "outerCone", "outer cone"},
        {Feed::SpotExponent, Group::Light, "spotExponent", "exponent for the cone"},
        {Feed::LightRange, Group::Light, "range", "unlimited range"},
        {Feed::LightEnabled, Group::Light, "enabled", "presence"},
        {Feed::LightType, Group::Light, "type", "type (0 directional, 1 point, 2 spot)"}};
    return kinds;
}

const FeedKind& kindOfFeed(Feed feed) {
    const FeedKind& kind = feedKinds()[size_t(feed)];
    Q_ASSERT(kind.feed == feed);
    return kind;
}

std::optional<FeedFactor> factorOfFeed(Feed feed) {
    static const std::map<Feed, FeedFactor> factors{{Feed::ColorMap, {Feed::Diffuse, "Kd"}},
                                                    {Feed::VertexColor, {Feed::Diffuse, "Kd"}},
                                                    {Feed::FaceColor, {Feed::Diffuse, "Kd"}},
                                                    {Feed::SpecularMap, {Feed::Specular, "Ks"}},
                                                    {Feed::EmissiveMap, {Feed::Emissive, "Ke"}},
                                                    {Feed::RoughnessMap, {Feed::Roughness, "the roughness"}},
                                                    {Feed::MetallicMap, {Feed::Metallic, "the metallic value"}},
                                                    {Feed::OpacityMap, {Feed::Opacity, "the opacity"}}};
    return factors.contains(feed) ? std::optional(factors.at(feed)) : std::nullopt;
}

QString textOfBinding(const Binding& binding) {
    QStringList words{keyOfBinding(binding)};
    if (kindOfFeed(binding.feed).hasSpace)
        words << spaceKeys().value(int(binding.space), spaceKeys().first());
    if (binding.cone != ConeUnit::Cosine)
        words << coneKeys()[int(binding.cone)];
    for (const auto& [word, flag] : bindingFlags)
        if (binding.*flag)
            words << word;
    return words.join(' ');
}

Result<Binding> bindingFromText(const QString& text) {
    const QStringList words = text.simplified().split(' ');
    return bindingOfKey(words.first()).and_then([&](Binding binding) -> Result<Binding> {
        if (binding.group() == FeedGroup::Mesh)
            binding.space = Space::Object;
        for (const QString& word : words.mid(1)) {
            const auto flag = std::ranges::find_if(bindingFlags, [&](const auto& each) { return word == each.first; });
            if (flag != bindingFlags.end())
                binding.*flag->second = true;
            else if (spaceKeys().contains(word))
                binding.space = Space(spaceKeys().indexOf(word));
            else if (coneKeys().contains(word))
                binding.cone = ConeUnit(coneKeys().indexOf(word));
            else
                return fail(inQuotes(word) + " cannot follow a binding. Expected world, view, object, reversed, "
                                             "inverse, transposed, alone, withShininess, radians or degrees");
        }
        if (!kindOfFeed(binding.feed).hasSpace)
            binding.space = Space::World;
        return binding;
    });
}

} // namespace lb
