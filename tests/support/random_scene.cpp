#include "scene/color.h"
#include "scene/overlay_editing.h"
#include "scene/parameters.h"
#include "support/support.h"
#include "teaching/comparisons.h"

namespace lb::test {
namespace {

QString randomName(std::mt19937& random) {
    const QStringList names{"Key", "a.b.001", "<b>ü & \"ß\"</b>", "-x %1 [*]", "光\t\\n"};
    return names[qsizetype(random() % names.size())];
}

} // namespace

Value randomValue(std::mt19937& random, const Parameter& parameter, const QString& folder) {
    const auto number = [&] {
        return std::uniform_real_distribution(parameter.slider.min, parameter.slider.max)(random);
    };
    const auto choice = [&] { return parameter.choices[random() % parameter.choices.size()].key; };
    switch (parameter.kind) {
    case Kind::Flag:
        return random() % 2 == 0;
    case Kind::Integer:
        return std::round(number());
    case Kind::Number:
        return number();
    case Kind::Pair:
        return Vec2(number(), number());
    case Kind::Vector:
        return Vec3(number(), number(), number());
    case Kind::Color:
        return std::array{Color(number(), number(), number()), Color(0.25),
                          linearFromSrgb(Color(200, 60, 40) / 255.0)}[random() % 3];
    case Kind::Choice:
        return choice();
    case Kind::Text:
        return randomName(random);
    case Kind::Names:
        return QStringList{randomName(random), randomName(random)};
    case Kind::Folders:
        return QStringList{folder, folder + "/some where"};
    case Kind::Source:
        if (parameter.choices.empty() || random() % 2 == 0)
            return Source{.file = folder + (random() % 2 == 0 ? "/sub/ä b.png" : "/sphere")};
        return parameter.nonZero || random() % 3 != 0 ? Source{.builtin = choice()} : Source{};
    }
    return {};
}

Scene randomScene(std::mt19937& random, const QString& folder) {
    Scene scene;
    const auto scatter = [&](Address address) {
        for (const Parameter* parameter : parametersOf(address.scope)) {
            address.key = parameter->key;
            if (random() % 2 == 0)
                setValue(scene, address, randomValue(random, *parameter, folder));
        }
    };
    scatter({Scope::Scene});
    scatter({Scope::Material});
    scatter({Scope::Material, {}, {}, randomName(random)});
    const auto scatterIn = [&](auto& record, const auto& table) {
        for (const auto& field : table)
            if (random() % 4 == 0)
                field.set(record, randomValue(random, field, folder));
    };
    std::vector<Overlay> overlays(random() % 3);
    for (Overlay& overlay : overlays)
        scatterIn(overlay, overlayParameters());
    setOverlays(scene.model(), {}, overlays);
    scene.model().decals.resize(random() % 3);
    for (Decal& decal : scene.model().decals)
        scatterIn(decal, decalParameters());
    scene.lights.replace(std::vector<Light>(random() % 4));
    for (size_t count = random() % 3; count > 0; --count) {
        const ObjectId prop = scene.objects.add({});
        scatter({.scope = Scope::Object, .object = prop});
        scatter({Scope::Material, {}, {}, count == 1 ? QString() : randomName(random), prop});
    }
    if (random() % 2 == 0) {
        scene.compare.variations = pinnedVariations(scene);
        scene.compare.variations.push_back({randomName(random),
                                            {{addressOf(scene, "lights.1.color"), Color(0.5)},
                                             {addressOf(scene, "props.0.material.opacity"), 0.5},
                                             {addressOf(scene, "environment"), Source{.file = folder + "/sky.exr"}}}});
        scene.shader.uniforms = {{"k", 0.5}, {"tint", Color(0.25)}};
    }
    for (int light = 0; light < int(scene.lights.size()); ++light)
        scatter({Scope::Light, {}, {light}});
    return scene;
}

} // namespace lb::test
