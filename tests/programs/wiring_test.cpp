#include "scene/color.h"
#include "storage/scene_reader.h"
#include "storage/scene_writer.h"
#include "support/programs.h"

namespace lb::test {
namespace {

/// What a program gets, as the colour that it writes.
Vec3 fed(const Scene& scene, const QString& declarations, const QString& expression) {
    return centerRadiance(withFragmentCode(scene, declarations, "result = vec4(vec3(" + expression + "), 1);"));
}

TEST(ProgramWiring, ADirectionHasTheSignThatTheProgramComputesWith) {
    for (const auto& [term, binding] : {std::pair("max(dot(N, lightDir), 0.0)", "world reversed"),
                                        {"max(dot(N, -lightDir), 0.0)", "world"},
                                        {"max(0.0, -dot(lightDir, N))", "world"},
                                        {"clamp(dot(N, normalize(-1.0 * lightDir)), 0.0, 1.0)", "world"}})
        EXPECT_EQ(
            bindingOf(withFragmentCode(plainScene(), "uniform vec3 lightDir;", QString("result = vec4(%1);").arg(term)),
                      "lightDir"),
            QString("directionalLights.0.direction ") + binding)
            << term;
}

TEST(ProgramWiring, APositionIsInTheSpaceThatTheProgramComputesIn) {
    for (const auto& [difference, space] : {std::pair("lightPos - (view * model * p).xyz", "view"),
                                            {"lightPos - (model * p).xyz", "world"},
                                            {"lightPos - p.xyz", "object"},
                                            {"(view * vec4(lightPos, 1) - view * model * p).xyz", "world"},
                                            {"(inverse(model) * vec4(lightPos, 1) - p).xyz", "world"}}) {
        const QString vertex =
            QString("#version 330\nin vec4 p; uniform mat4 model, view, projection; uniform vec3 lightPos; out vec3 L;"
                    "void main() { L = %1; gl_Position = projection * view * model * p; }")
                .arg(difference);
        EXPECT_EQ(bindingOf(withProgram(plainScene(), vertex, "in vec3 L; void main() { gl_FragColor = vec4(L, 1); }"),
                            "lightPos"),
                  QString("pointLights.0.position ") + space)
            << difference;
    }
}

TEST(ProgramWiring, NamesThatSayNothingAreGuessedByUseAndMarked) {
    QString fragment = phongFragmentShader;
    for (const auto& [name, foreign] :
         {std::pair("lampPos", "fuente"), {"eye", "ojo"}, {"shininess", "brillo"}, {"lampColor", "luz"}})
        fragment.replace(name, foreign);
    const Scene scene = withProgram(plainScene(), worldVertexShader, fragment);
    EXPECT_LE(largestDifference(render(scene), render(plainScene())), 2);
    const auto program = stageOf(scene).program;
    EXPECT_TRUE(std::ranges::find(program->inputs, "fuente", &ProgramInput::name)->isDoubtful);
    EXPECT_FALSE(std::ranges::find(program->inputs, "kd", &ProgramInput::name)->isDoubtful);
}

TEST(ProgramWiring, AProgramWithoutAModelMatrixGetsItsVerticesInTheWorld) {
    const QString vertex = R"(#version 330
        in vec3 aPos, aNormal; uniform mat4 view, projection; out vec3 P, N;
        void main() { P = aPos; N = aNormal; gl_Position = projection * view * vec4(aPos, 1); })";
    EXPECT_LE(largestDifference(render(withProgram(plainScene(), vertex, phongFragmentShader)), render(plainScene())),
              2);
}

TEST(ProgramWiring, ArraysTakeTheLightsOfTheirKindInOrderAndSpareOnesAreBlack) {
    const Scene scene =
        plainScene({R"(lights=[{"type": "directional"}, {"type": "point", "color": [0.1, 0.2, 0.3], "intensity": 2},
        {"type": "point", "enabled": false}, {"type": "point", "color": [0.5, 0, 0]}])"});
    const QString lights =
        "struct PointLight { vec3 position, color; }; uniform PointLight lights[3]; uniform int numLights;";
    EXPECT_THAT(fed(scene, lights, "lights[0].color + 0.0 * (lights[0].position - P)"),
                IsNear(Vec3(0.2, 0.4, 0.6), 1e-6));
    EXPECT_THAT(fed(scene, lights, "lights[1].color + 0.0 * (lights[1].position - P)"), IsNear(Vec3(0.5, 0, 0), 1e-6));
    EXPECT_THAT(fed(scene, lights,
                    "lights[0].color * lights[0].position * 0.0 + lights[2].color / distance(lights[2].position, P)"),
                IsNear(Vec3(0), 0));
    EXPECT_THAT(fed(scene, lights, "float(numLights) + 0.0 * lights[numLights].position"), IsNear(Vec3(2), 0));
}

TEST(ProgramWiring, AnotherKindOfLightStandsInWhereThereWouldBeNone) {
    const Scene scene =
        withProgram(plainScene({sunLight, "lights.0.name=Key"}), worldVertexShader, phongFragmentShader);
    EXPECT_LT(meanDifference(render(scene), render(plainScene({sunLight}))), 5);
    const Stage stage = stageOf(scene);
    EXPECT_EQ(Wiring(*stage.program, stage.scene).describe({Feed::LightPosition, LightList::Point}),
              "position of Key, standing in for a point light, world space");
}

TEST(ProgramWiring, ConesAreCosinesUnlessTheUseSaysAngles) {
    for (const auto& [test, unit] : {std::pair("along > cutoff", ""),
                                     {"along > cos(cutoff)", " radians"},
                                     {"along > cos(radians(cutoff))", " degrees"},
                                     {"acos(along) < cutoff", " radians"},
                                     {"degrees(acos(along)) < cutoff", " degrees"}}) {
        const Scene scene = withFragmentCode(
            plainScene(), "uniform vec3 lightPos, spotDir; uniform float cutoff;",
            QString("float along = dot(normalize(P - lightPos), spotDir); result = vec4(%1);").arg(test));
        EXPECT_EQ(bindingOf(scene, "cutoff"), QString("spotLights.0.outerCone") + unit) << test;
        EXPECT_EQ(bindingOf(scene, "spotDir"), "spotLights.0.direction world");
    }
}

TEST(ProgramWiring, AMapCarriesTheMaterialsValueExactlyOnce) {
    const Folder folder;
    const Vec3 kd(0.7, 0.5, 0.4);
    const Scene mapped =
        plainScene({"material.diffuseMap=" + folder.write("grey.png", filledPicture(QColor(51, 102, 204)))});
    const QString both = "uniform sampler2D diffuseMap; uniform vec3 Kd;";
    EXPECT_THAT(fed(mapped, both, "texture(diffuseMap, uv)"), IsNear(kd * Vec3(0.2, 0.4, 0.8), 1e-3));
    EXPECT_THAT(fed(mapped, both, "Kd * texture(diffuseMap, uv).rgb"), IsNear(kd * Vec3(0.2, 0.4, 0.8), 1e-3));
    EXPECT_THAT(fed(plainScene(), both, "texture(diffuseMap, uv)"), IsNear(kd, 1e-6));
    EXPECT_THAT(fed(plainScene(), both, "Kd * texture(diffuseMap, uv).rgb"), IsNear(kd, 1e-6));
    EXPECT_THAT(fed(plainScene(), "uniform sampler2D second;", "texture(second, uv).rgb * 2.0 - 1.0"),
                IsNear(Vec3(0, 0, 1), 1e-6));
    EXPECT_THAT(fed(plainScene(), "uniform float Kd;", "Kd"), IsNear(Vec3(1.6 / 3), 1e-6));
}

TEST(ProgramWiring, ACubeMapIsTheEnvironment) {
    const Scene sky = plainScene({"environment=studio", "environment.rotation=40", "environment.visible=true"});
    for (const Vec3& direction : {Vec3(1, 0.4, 0.2), Vec3(-1, 0.5, 0.3), Vec3(0.3, 1, 0.5), Vec3(0.2, -1, 0.4),
                                  Vec3(0.3, 0.6, 1), Vec3(-0.4, 0.2, -1)}) {
        Scene looking = changed(sky, {"model.visible=false", "camera.fov=1"});
        looking.camera.target = looking.camera.position + direction;
        const Vec3 seen = centerRadiance(looking);
        EXPECT_THAT(
            fed(sky, "uniform samplerCube anything;",
                QString("texture(anything, vec3(%1, %2, %3))").arg(direction.x).arg(direction.y).arg(direction.z)),
            IsNear(seen, 0.03 * seen.g + 0.003));
    }
}

TEST(ProgramWiring, WhatItWritesGoesToTheScreenAsItIs) {
    const Scene scene = withFragmentCode(
        plainScene({R"(display={"encoding": "srgb", "exposure": 2, "toneMap": "aces", "background": "#404040"})",
                    "material.diffuse=#c86432"}),
        "uniform vec3 objectColor = vec3(0);", "result = vec4(objectColor, 0.1);");
    const QImage picture = render(scene);
    EXPECT_EQ(picture.pixelColor(32, 32), QColor(0xc8, 0x64, 0x32));
    EXPECT_EQ(picture.pixelColor(0, 0), QColor(0x40, 0x40, 0x40));
    EXPECT_NEAR(render(changed(scene, {"material.opacity=0.5", "material.doubleSided=false"}), {64, 64}, 1,
                       {.transparent = true})
                    .pixelColor(32, 32)
                    .alphaF(),
                0.1, 0.01);
}

TEST(ProgramWiring, WhatIsLeftIsAControlAndTheSceneOverrulesEverything) {
    const QString declarations = "uniform float rimWidth = 0.25; uniform bool shouts; uniform vec3 lightColor;";
    const QString sum = "rimWidth + (shouts ? 10.0 : 0.0) + lightColor";
    EXPECT_THAT(fed(plainScene(), declarations, sum), IsNear(Vec3(0.9, 0.72, 0.54) + 0.25, 1e-6));
    EXPECT_THAT(fed(plainScene({R"(program.uniforms={"rimWidth": 1, "shouts": true, "lightColor": [1, 2, 3]})"}),
                    declarations, sum),
                IsNear(Vec3(12, 13, 14), 1e-6));
    EXPECT_THAT(fed(plainScene({"program.bindings.rimWidth=material.shininess", "program.bindings.lightColor=control"}),
                    declarations, sum),
                IsNear(Vec3(18), 1e-6));
    EXPECT_THAT(fed(plainScene({"animation.time=0.25"}), "uniform float uTime; uniform vec2 resolution;",
                    "uTime, resolution.x / resolution.y, 0"),
                IsNear(Vec3(2, 1, 0), 1e-6));
}

TEST(ProgramWiring, ABindingOrValueThatCannotApplyIsNamed) {
    const auto warnings = [](const QString& change) {
        return warningsOf(stageOf(withProgram(plainScene({change}), worldVertexShader, phongFragmentShader)));
    };
    EXPECT_THAT(warnings("program.uniforms.shinyness=3"), Mentions("the nearest is \"shininess\""));
    EXPECT_THAT(warnings("program.uniforms.kd=[1, 2]"), Mentions("has 2 numbers, but is a vec3"));
    EXPECT_THAT(warnings("program.bindings.eye=camera.positon"), Mentions("the nearest is \"camera.position\""));
    EXPECT_THAT(warnings("program.bindings.eye=matrix.view"), Mentions("cannot feed a uniform of the type vec3"));
    EXPECT_THAT(warnings("shading.transport=traced"), Mentions("neither traced nor baked"));
}

TEST(ProgramWiring, EveryBindingReadsBackFromItsText) {
    for (const FeedKind& kind : feedKinds()) {
        Binding binding{kind.feed};
        EXPECT_EQ(kindOfFeed(kind.feed).feed, kind.feed);
        binding.space = kind.hasSpace ? Space::View : Space::World;
        binding.reversed = kind.hasSign;
        binding.lights = kind.group == FeedGroup::Light ? LightList::Spot : LightList::All;
        binding.light = binding.isOfOneLight() ? 3 : 0;
        EXPECT_TRUE(must(bindingFromText(textOfBinding(binding))) == binding) << kind.key;
    }
}

TEST(ProgramWiring, AProgramIsSavedWithItsScene) {
    const Scene scene =
        sceneOf(R"({"program": {"vertex": "/a/lit.vs", "fragment": {"file": "/a/lit.fs", "source": "typed"},
        "bindings": {"light": {"pos": "lights.1.position view"}}, "uniforms": {"blinn": true, "material.A": 30, "m": [[1, 2], [3, 4]]}}})");
    EXPECT_EQ(scene.program.bindings.at("light.pos"), "lights.1.position view");
    EXPECT_EQ(scene.program.uniforms.at("m").numbers, std::vector<double>({1, 2, 3, 4}));
    const Json saved = jsonFromScene(scene, "/a");
    EXPECT_EQ(saved["program"]["uniforms"]["blinn"], true);
    EXPECT_TRUE(must(applyJson({}, saved, "/a")).scene == scene);
}

} // namespace
} // namespace lb::test
