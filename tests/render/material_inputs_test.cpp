#include "gl/gl.h"
#include "render/shading/map_plan.h"
#include "scene/material_inputs.h"
#include "scene/overlay_editing.h"
#include "support/lit_scene.h"
#include "support/profile_files.h"

namespace lb::test {
namespace {

TEST(Samplers, AnyNumberOfMapsFitsInEight) {
    for (const size_t count : {8U, 9U, 24U, 40U}) {
        std::vector<PlannedMap> maps;
        for (size_t index = 0; index < count; ++index)
            maps.push_back({.texture = std::make_shared<Texture>(filledPicture(Qt::red)),
                            .decodesSrgb = index % 3 == 0,
                            .needsOwnSampler = index + 1 == count});
        maps.push_back(maps[7]);
        shareOutSamplers(maps);

        std::set<std::pair<bool, int>> samplers;
        std::set<std::tuple<bool, bool, int>> places;
        for (const PlannedMap& map : maps) {
            samplers.emplace(map.isPacked, map.isPacked ? int(map.decodesSrgb) : map.place);
            places.emplace(map.isPacked, map.isPacked && map.decodesSrgb, map.place);
        }
        EXPECT_LE(samplers.size(), mapSamplers);
        EXPECT_EQ(places.size(), count);
        EXPECT_FALSE(maps[count - 1].isPacked);
    }
}

void expectPackedMapsToLookAsAlone(const QStringList& wraps, const QString& camera, int tolerance = 2) {
    const Folder folder;
    std::mt19937 random(3);
    std::map<QString, QStringList> settings;
    QStringList all{"shading.reflection=cook-torrance",
                    "model.builtin=cube",
                    "environment=overcast",
                    "occlusion=1",
                    "lights.0.shadow=true",
                    "material.alphaMode=opaque"};
    for (const MaterialInput& input : materialInputs()) {
        if (!input.map || input.isLayers)
            continue; // Those have no views.
        const MapSlot& slot = *input.map;
        QImage picture(16, 16, QImage::Format_RGB32);
        for (int pixel = 0; pixel < 256; ++pixel)
            picture.setPixel(pixel % 16, pixel / 16, QRgb(random()) | 0xff0000c0);
        const QString key = "material." + slot.key;
        all << (settings[slot.key] = {key + '=' + folder.write(slot.key + ".png", picture), key + ".tiling=1.5",
                                      key + ".offset=-0.2", key + ".wrapU=" + wraps[qsizetype(settings.size() % 3)],
                                      key + ".wrapV=" + wraps[0], camera});
    }
    const Scene full = changed(litScene(), all);
    const Stage stage = stageOf(full);
    int packed = 0;
    for (const PlannedMap& map : planMaps(stage, stage.materials[0])) {
        if (!map.isPacked)
            continue;
        ++packed;
        const QString view = "inspect.view=" + (map.slot == "specularMap" ? "specular-color" : map.slot.chopped(3));
        const Scene alone = changed(litScene(), QStringList{"model.builtin=cube", "material.alphaMode=opaque", view} +
                                                    settings[map.slot]);
        EXPECT_LE(
            largestDifference(render(changed(full, {view, "occlusion=0"}), {160, 160}), render(alone, {160, 160})),
            tolerance)
            << map.slot.toStdString();
    }
    EXPECT_GE(packed, 3);

    for (const QString& how : QStringList{"gouraud", "phong"}) {
        const Scene scene = changed(full, {"shading.interpolation=" + how});
        EXPECT_THAT(must(renderer().probe(stageOf(scene), {33, 33}, {16, 16})).color,
                    IsNear(centerRadiance(scene), 0.003));
    }
}

TEST(Samplers, AMapInAnArrayLooksAsItDoesAlone) {
    expectPackedMapsToLookAsAlone({"repeat", "repeat", "repeat"}, "camera.position=[1,1.2,2.6]");
    expectPackedMapsToLookAsAlone({"mirror", "clamp", "repeat"}, "camera.position=[0,0,2.6]");
}

TEST(Samplers, AClampedOrMirroredMapInAnArrayTakesTheRightMipmapAtASlant) {
    // These compute their mipmap level exactly. llvmpipe's logarithm is off by up to 0.043 of a level.
    constexpr int driversError = int(0.043 * 255);
    expectPackedMapsToLookAsAlone({"mirror", "clamp", "repeat"}, "camera.position=[1,1.2,2.6]", driversError);
}

/// Of all the programs that the renderer has linked so far.
int mostSamplersOfAProgram() {
    constexpr GLuint namesToTry = 10000;
    int most = 0;
    for (GLuint program = 1; program < namesToTry; ++program) {
        GLint uniforms = 0;
        if (glIsProgram(program))
            glGetProgramiv(program, GL_ACTIVE_UNIFORMS, &uniforms);
        int samplers = 0;
        for (GLuint uniform = 0; uniform < GLuint(uniforms); ++uniform) {
            GLint type = 0;
            glGetActiveUniformsiv(program, 1, &uniform, GL_UNIFORM_TYPE, &type);
            samplers += int(type == GL_SAMPLER_2D || type == GL_SAMPLER_2D_ARRAY ||
                            type == GL_SAMPLER_2D_ARRAY_SHADOW || type == GL_SAMPLER_3D);
        }
        most = std::max(most, samplers);
    }
    return most;
}

TEST(Samplers, TheFullestMaterialTakesTheSixteenOfOpenGl33) {
    const Folder folder;
    QStringList settings{"environment=studio",       "occlusion=1",
                         "lights.0.shadow=true",     "lights.1.profile=" + folder.write("a.ies", lopsidedIes()),
                         "material.reflection=pbr",  "material.transmission=0.6",
                         "material.thickness=0.5",   "material.clearcoat=1",
                         "material.sheen=0.3",       "material.anisotropy=0.5",
                         "material.iridescence=0.5", "material.diffuseTransmission=0.3",
                         "material.alphaMode=opaque"};
    const QImage unmapped = render(changed(litScene(), settings));
    for (const MapSlot& slot : mapSlots())
        settings << "material." + slot.key + '=' + folder.write(slot.key + ".png", filledPicture({160, 160, 240}));
    const QImage mapped = render(changed(litScene(), settings)); // It fails on any OpenGL error.
    EXPECT_EQ(mostSamplersOfAProgram(), 16);
    render(changed(litScene(), settings + QStringList{"shading.transport=baked", "bake.size=16", "bake.samples=1"}));
    EXPECT_EQ(mostSamplersOfAProgram(), 16);
    EXPECT_GT(largestDifference(mapped, unmapped), 6);

    Scene fullest = changed(litScene(), settings << "material.subsurface=1");
    const Overlay worn{
        .breakUp = 0.5,
        .material = {{"diffuseMap", Source{.builtin = "wood"}}, {"normalMap", Source{.builtin = "noise-normals"}}}};
    setOverlays(fullest.model(), {}, std::vector(maxOverlays, worn));
    for (size_t number = 0; number < maxDecals; ++number)
        fullest.model().decals.push_back(
            {{.file = folder.write(QString("%1.png").arg(number), filledPicture(Qt::red))}});
    EXPECT_GT(largestDifference(render(fullest), mapped), 6);
    EXPECT_EQ(mostSamplersOfAProgram(), 16);
}

TEST(TangentFrame, FollowsTheUvsOrCirclesTheYAxisUnderEveryInterpolation) {
    const Folder folder;
    const QByteArray square = "v -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nvt 0 0\nvt 0 1\nvt 1 1\nvt 1 0\n";
    for (const auto& [face, tangent, bitangent] :
         {std::tuple("f 1/1 2/2 3/3 4/4\n", Vec3(0, 1, 0), Vec3(1, 0, 0)), {"f 1 2 3 4\n", {1, 0, 0}, {0, 1, 0}}}) {
        Scene scene =
            changed(withMesh({}, folder.write("a.obj", square + face)),
                    {"shading.reflection=custom", R"(lights=[{"type": "directional", "direction": [0, 0, -1]}])",
                     "camera.target=[0.2,0.1,0]"});
        scene.shader.source =
            "Reflected reflection(Surface s, vec3 L) { return Reflected(s.tangent, 2.0 * s.bitangent); }";
        for (const QString& setting : QStringList{"interpolation=flat", "interpolation=gouraud", "interpolation=mixed",
                                                  "pipeline=forward", "pipeline=deferred"}) {
            const Scene shaded = changed(scene, {"shading." + setting});
            EXPECT_THAT(centerRadiance(shaded), IsNear(tangent + 2.0 * bitangent, 1e-4)) << setting.toStdString();
            EXPECT_THAT(must(renderer().probe(stageOf(shaded), {33, 33}, {16, 16})).lights[0].diffuse,
                        IsNear(tangent, 1e-4));
        }
    }
}

} // namespace
} // namespace lb::test
