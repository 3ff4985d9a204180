#include "analysis/diagnosis/report.h"
#include "glsl/shader_source.h"
#include "scene/mistake_kinds.h"
#include "scene/reflection_models.h"
#include "stage/model_as_program.h"
#include "support/programs.h"
#include "support/student_programs.h"

namespace lb::test {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;
using testing::UnorderedElementsAreArray;

StageLoader& diagnosisLoader() {
    static StageLoader loader(LIGHTBENCH_PROGRAM);
    return loader;
}

Diagnosis diagnosisOf(const Scene& scene) {
    Progress progress;
    return must(diagnose(renderer(), diagnosisLoader(), scene, progress));
}

QStringList idsIn(const Diagnosis& diagnosis) {
    QStringList ids;
    std::ranges::transform(diagnosis.mistakes, std::back_inserter(ids), &Finding::id);
    return ids;
}

/// `lighting` has n, l and v, and is on line 7.
Scene sceneThatLights(const QString& lighting) {
    return withFragmentCode({}, "uniform vec3 lightPos, viewPos, objectColor; uniform float shininess;",
                            "vec3 n = normalize(N), l = normalize(lightPos - P), v = normalize(viewPos - P);\n" +
                                lighting);
}

Scene sceneOfCustomModel(const QString& body) {
    return {.shading = {.reflection = customReflection},
            .shader = {.source = "Reflected reflection(Surface s, vec3 L) {\n" + body + "\n}\n"}};
}

void expectWhatWasWritten(const StudentProgram& written, const QStringList& mistakes) {
    const Diagnosis diagnosis = diagnosisOf(written.scene);
    const Json json = jsonOfDiagnosis(diagnosis);
    SCOPED_TRACE(written.text().toStdString() + json.dump());
    EXPECT_THAT(idsIn(diagnosis), UnorderedElementsAreArray(mistakes));
    EXPECT_EQ(diagnosis.model, written.model);
    EXPECT_EQ(json["interpolation"], written.interpolation.toStdString());
    EXPECT_LT(diagnosis.error, 0.25);
    if (!mistakes.isEmpty())
        return;
    Json constants = written.hasConstants ? Json{{"Ka", written.ambient}, {"Kd", written.diffuse}} : Json::object();
    if (written.hasConstants && written.model != "lambert")
        constants.update({{"Ks", written.specular}, {"exponent", written.exponent}});
    EXPECT_EQ(json["constants"], constants);
}

class RightPrograms : public testing::TestWithParam<unsigned> {};

TEST_P(RightPrograms, AreNotAccusedAndTheirConstantsAreFound) {
    std::mt19937 random(GetParam());
    for (int count = 0; count < 25; ++count)
        expectWhatWasWritten(writeStudentProgram(random, count % 2 == 1), {});
}

INSTANTIATE_TEST_SUITE_P(Diagnosis, RightPrograms, testing::Range(0U, 8U));

class OneMistake : public testing::TestWithParam<qsizetype> {};

TEST_P(OneMistake, IsNamedAndNothingElse) {
    const QString id = plantedMistakes()[GetParam()];
    std::mt19937 random(unsigned(100 + GetParam()));
    for (int count = 0; count < 4; ++count)
        expectWhatWasWritten(writeStudentProgram(random, count % 2 == 1, {id}), {id});
}

TEST_P(OneMistake, IsWhatItsSwitchDraws) {
    const QString id = plantedMistakes()[GetParam()];
    const QString model = id == "halfNotNormalized" || id == "viewNotNormalized" ? "blinn-phong" : "phong";
    const Diagnosis diagnosis = diagnosisOf(changed({}, {"mistakes." + id + "=true", "shading.reflection=" + model}));
    EXPECT_THAT(idsIn(diagnosis), ElementsAre(id));
    EXPECT_EQ(diagnosis.model, model);
}

INSTANTIATE_TEST_SUITE_P(Diagnosis, OneMistake, testing::Range(qsizetype(0), plantedMistakes().size()),
                         [](const auto& info) { return plantedMistakes()[info.param].toStdString(); });

TEST(Diagnosis, LooksForEveryMistakeThatIsPlanted) {
    QStringList sought;
    for (const MistakeKind& kind : mistakeKinds())
        if (kind.finding)
            sought << kind.id;
    EXPECT_THAT(sought, UnorderedElementsAreArray(plantedMistakes()));
}

TEST(Diagnosis, FindsTwoMistakesAtOnce) {
    std::mt19937 random(2);
    for (const QStringList& pair : {QStringList{"noClamp", "noRenormalize"},
                                    {"normalsByModelMatrix", "highlightBehind"},
                                    {"eyeAtOrigin", "untransformedNormals"},
                                    {"notANumber", "mixedSpaces"}})
        expectWhatWasWritten(writeStudentProgram(random, pair[0].size() % 2 == 0, pair), pair);
}

TEST(Diagnosis, KnowsEachBuiltInModelAndInterpolationAsAProgram) {
    const QStringList interpolations{"flat", "gouraud", "mixed", "phong"};
    std::vector<std::pair<QString, QString>> cases;
    for (const ReflectionModel& model : reflectionModels())
        cases.emplace_back(model.key, "phong");
    for (const QString& interpolation : interpolations)
        cases.emplace_back("blinn-phong", interpolation);
    for (const auto& [model, interpolation] : cases) {
        Scene scene = plainScene({"shading.interpolation=" + interpolation});
        scene.program = modelAsProgram(stageOf(scene), model, ShaderLanguage::Glsl);
        const Json json = jsonOfDiagnosis(diagnosisOf(scene));
        EXPECT_EQ(json["model"], model.toStdString()) << json;
        EXPECT_EQ(json["interpolation"], interpolation.toStdString()) << json;
        EXPECT_THAT(json["mistakes"], IsEmpty()) << json;
    }
}

TEST(Diagnosis, AStyleIsNoMistakeButIsSaidToDiffer) {
    for (const char* lighting :
         {"result = vec4(objectColor * floor(max(dot(n, l), 0.0) * 4.0) / 4.0, 1);",
          "result = vec4(objectColor * max(dot(n, l), 0.0) + 0.3 * pow(1.0 - max(dot(n, v), 0.0), 3.0), 1);",
          "result = vec4(objectColor * (0.5 * dot(n, l) + 0.5), 1);",
          "result = vec4(objectColor * (abs(dot(n, l)) + 0.1), 1);", "result = vec4(objectColor, 1);"}) {
        const Diagnosis diagnosis = diagnosisOf(sceneThatLights(lighting));
        EXPECT_THAT(idsIn(diagnosis), IsEmpty()) << lighting;
        EXPECT_EQ(diagnosis.model, "") << lighting;
        EXPECT_TRUE(diagnosis.difference) << lighting;
        EXPECT_THAT(summaryOf(diagnosis), Mentions("differs from every built-in model"));
    }
}

TEST(Diagnosis, AnAttenuationOrALightOfItsOwnIsOnlyRemarkedOn) {
    const Diagnosis falling = diagnosisOf(sceneThatLights(
        "float d = distance(lightPos, P);\n"
        "result = vec4(objectColor * (0.1 + max(dot(n, l), 0.0) / (1.0 + 0.09 * d + 0.032 * d * d)), 1);"));
    EXPECT_THAT(summaryOf(falling),
                testing::AllOf(Mentions("Lambert"), Mentions("attenuation"), Mentions("No mistake")));

    const Diagnosis fixed = diagnosisOf(withFragmentCode(
        {}, {}, "result = vec4(vec3(0.8, 0.3, 0) * (0.3 + dot(normalize(N), normalize(vec3(3, 4, 5) - P))), 1);"));
    EXPECT_THAT(summaryOf(fixed), Mentions("one of its own, which is fixed in the world"));
    EXPECT_THAT(idsIn(fixed), ElementsAre("noClamp"));
}

TEST(Diagnosis, NDotLFromTheVerticesIsNotTakenForAShortNormal) {
    const Diagnosis diagnosis = diagnosisOf(withProgram(
        {}, R"(
        attribute vec3 position, normal; uniform mat4 modelView, projection; uniform mat3 normalMatrix;
        uniform vec3 lightDir; varying float cosine;
        void main() {
            cosine = dot(normalize(normalMatrix * normal), lightDir);
            gl_Position = projection * modelView * vec4(position, 1.0);
        })",
        "varying float cosine; void main() { gl_FragColor = vec4(vec3(0.1 + 0.8 * max(cosine, 0.0)), 1.0); }"));
    EXPECT_THAT(idsIn(diagnosis), IsEmpty());
    EXPECT_EQ(diagnosis.interpolation, Interpolation::Gouraud);
}

TEST(Diagnosis, PointsToTheVariableThatGivesAMistakeAway) {
    const QString usual =
        "\nresult = vec4(objectColor * (0.2 + d) + 0.5 * (d > 0.0 ? pow(max(dot(r, v), 0.0), 20.0) : 0.0), 1);";
    for (const auto& [lines, id, variable, line] :
         {std::tuple("float d = dot(n, l);\nvec3 r = reflect(-l, n);", "noClamp", "d", 7),
          {"float d = max(dot(n, l), 0.0);\nvec3 r = reflect(l, n);", "highlightReversed", "r", 8},
          {"\nl = normalize(P - lightPos); float d = max(dot(n, l), 0.0); vec3 r = reflect(-l, n);", "lightReversed",
           "l", 8},
          {"float d = max(dot(n, l), 0.0); vec3 r = reflect(-l, n);\nv = viewPos - P;", "viewNotNormalized", "v", 8}}) {
        const Diagnosis diagnosis = diagnosisOf(sceneThatLights(lines + usual));
        ASSERT_THAT(idsIn(diagnosis), ElementsAre(id));
        ASSERT_TRUE(diagnosis.mistakes[0].clue) << id;
        EXPECT_EQ(diagnosis.mistakes[0].clue->variable, variable);
        EXPECT_EQ(diagnosis.mistakes[0].clue->place.line, line);
    }
}

TEST(Diagnosis, BlamesTheVertexShaderForAVarying) {
    const QString vertex = QString(worldVertexShader).replace("transpose(inverse(mat3(uModel)))", "mat3(uModel)");
    const Clue clue = diagnosisOf(withProgram({}, vertex, phongFragmentShader)).mistakes.at(0).clue.value();
    EXPECT_EQ(clue.variable, "N");
    EXPECT_EQ(clue.place, (SourcePlace{0, 10}));
}

TEST(Diagnosis, ItsEvidenceDiffersOnlyWhereTheMistakeShows) {
    const Diagnosis diagnosis =
        diagnosisOf(sceneThatLights("result = vec4(objectColor * (0.4 + 0.8 * dot(n, l)), 1);"));
    const Evidence& evidence = diagnosis.mistakes.at(0).evidence;
    Progress progress;
    const EvidencePictures pictures = must(drawEvidence(renderer(), diagnosisLoader(), evidence, 128, progress));
    const auto differenceAt = [&](Vec3 point) {
        const Vec3 place = evidence.theirs.camera.project(point, Vec2(128));
        return pictures.difference.pixelColor(int(place.x), int(place.y)).blue();
    };
    EXPECT_GT(differenceAt(evidence.worstPoint), 200);
    const Vec3 center = evidence.theirs.model().position;
    const Vec3 toLight = glm::normalize(evidence.theirs.lights[0].position - center);
    const Vec3 toCamera = glm::normalize(evidence.theirs.camera.position - center);
    EXPECT_LE(differenceAt(center + 0.85 * glm::normalize(toLight + 0.5 * toCamera)), 4);
    EXPECT_THAT(pictures.probe, Mentions("the Lambert model draws"));
}

TEST(Diagnosis, EachOfTwoMistakesIsShownByItself) {
    const Diagnosis diagnosis =
        diagnosisOf(sceneThatLights("float shine = dot(n, l) > 0.0 ? pow(max(dot(reflect(l, n), v), 0.0), 2.0) : 0.0;\n"
                                    "result = vec4(objectColor * (0.3 + 0.6 * dot(n, l)) + 0.2 * shine, 1);"));
    ASSERT_THAT(idsIn(diagnosis), ElementsAre("noClamp", "highlightReversed"));
    EXPECT_EQ(diagnosis.mistakes[0].evidence.right.mistakes, Mistakes{.highlightReversed = true});
    EXPECT_EQ(diagnosis.mistakes[1].evidence.right.mistakes, Mistakes{.noClamp = true});
    EXPECT_EQ(diagnosis.mistakes[1].evidence.rightLabel, "Without this mistake");
}

TEST(Diagnosis, JudgesCustomModels) {
    const QString matte = "return Reflected(s.Kd * dot(s.N, L), ";
    const Diagnosis steep =
        diagnosisOf(sceneOfCustomModel(matte + "s.Ks * cosinePower(dot(s.N, unit(L + s.V)), 4.0 * s.n));"));
    EXPECT_EQ(jsonOfDiagnosis(steep)["constants"], (Json{{"exponentFactor", 4.0}}));
    EXPECT_THAT(idsIn(steep), IsEmpty());

    const Diagnosis unclamped = diagnosisOf(sceneOfCustomModel(
        "vec3 R = reflect(-L, s.N);\nfloat peak = pow(dot(R, s.V), s.n);\n" + matte + "s.Ks * peak);"));
    ASSERT_THAT(idsIn(unclamped), ElementsAre("notANumber"));
    EXPECT_EQ(unclamped.model, "phong");
    EXPECT_EQ(unclamped.mistakes[0].clue.value().place.line, 3);

    for (const char* cosine : {"max(dot(s.N, -L), 0.0)", "dot(s.N, -L)"})
        EXPECT_THAT(
            idsIn(diagnosisOf(sceneOfCustomModel(QString("return Reflected(s.Kd * %1, vec3(0));").arg(cosine)))),
            ElementsAre("lightReversed"))
            << cosine;
}

TEST(Diagnosis, AccusesNoneOfTheExampleModels) {
    for (const char* name : {"toon", "gooch", "minnaert", "ward"}) {
        const Scene scene{.shading = {.reflection = customReflection},
                          .shader = {.source = shaderFile(QString("examples/%1.glsl").arg(name))}};
        EXPECT_THAT(idsIn(diagnosisOf(scene)), IsEmpty()) << name;
    }
}

TEST(DiagnoseCommand, PrintsFindingsAsTextAndJsonAndWritesTheirPictures) {
    const Folder folder;
    const QString vertex = folder.write("lit.vert", worldVertexShader.toUtf8());
    const QString fragment =
        folder.write("lit.frag", QString(phongFragmentShader).replace("max(dot(n, l), 0.0)", "dot(n, l)").toUtf8());
    const Finished text = run({"diagnose", vertex, fragment, "-o", folder.path("found.png")});
    EXPECT_EQ(text.status, 0) << text.err.toStdString();
    EXPECT_THAT(text.out, testing::AllOf(Mentions("Phong"), Mentions("Negative light"), Mentions("line 9 of lit.frag"),
                                         Mentions("step 10.")));
    EXPECT_EQ(QImage(folder.path("found.png")).size(), QSize(960, 320));

    const Json json = Json::parse(run({"diagnose", fragment, "--json"}).out.toStdString());
    EXPECT_EQ(json["interpolation"], "phong");
    EXPECT_EQ(json["mistakes"].at(0)["id"], "noClamp");
    EXPECT_EQ(json["mistakes"].at(0)["line"], 9);
}

TEST(DiagnoseCommand, SaysWhyThereIsNothingToJudge) {
    const Folder folder;
    folder.write("broken.vert", worldVertexShader.toUtf8());
    for (const auto& [path, cause] :
         {std::pair(folder.write("plain.lbscene", R"({"lightbench": 1})"), "has no program and no custom model"),
          {folder.write("broken.frag", QString(phongFragmentShader).replace("vec3 n =", "vec3 m =").toUtf8()),
           "broken.frag, line 9"}}) {
        const Finished finished = run({"diagnose", path});
        EXPECT_EQ(finished.status, 1);
        EXPECT_THAT(finished.err, Mentions(cause));
    }
}

} // namespace
} // namespace lb::test
