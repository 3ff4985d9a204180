#include "analysis/report_card.h"
#include "support/support.h"
#include "teaching/brdf_file.h"
#include "teaching/custom_shader.h"

namespace lb::test {
namespace {

const QByteArray explorerFile =
    "# a comment\r\nanalytic\r\n\r\n::begin parameters\r\nfloat n 1 10 2\r\n# another\r\nbool on 0\r\ncolor tint .1 "
    "0.2 -1\r\n"
    "::end parameters\r\n::begin shader\r\nconst float PI = 4.0;\r\nfloat ggx(float x) { return x; }\r\n"
    "vec3 reflect(vec3 I, vec3 N) { return 2*dot(I,N)*N - I; }\r\n"
    "vec3 BRDF(vec3 L, vec3 V, vec3 N, vec3 X, vec3 Y) {\r\n"
    "  return tint * ggx(on ? n : 1) * dot(reflect(L, N), V) / PI;\r\n}\r\n::end shader\r\n";

TEST(BrdfFile, DrawsWithItsOwnNamesAndItsControls) {
    const Folder folder;
    const QString file = folder.write("a.brdf", explorerFile);
    const Scene scene =
        changed({}, {"shader=" + file, "shading.reflection=custom", "model=plane", "camera.position=[0,3,0.001]",
                     R"(lights=[{"type": "directional", "direction": [0, -1, 0], "specular": 0}])"});
    EXPECT_THAT(centerRadiance(scene), IsNear(M_PI_4 * Vec3(0.1, 0.2, 0), 1e-3));
    EXPECT_THAT(centerRadiance(changed(scene, {"shader.uniforms.on=true", "shader.uniforms.n=3"})),
                IsNear(M_PI_4 * Vec3(0.3, 0.6, 0), 1e-3));
    EXPECT_EQ(annotatedUniforms(stageOf(scene).customSource).size(), 3U);
    EXPECT_EQ(run({"render", file, "-o", folder.path("a.png"), "--size", "16x16", "--samples", "1", "--set",
                   "environment=none"})
                  .err,
              "");
}

TEST(BrdfFile, AnErrorNamesTheFilesOwnLine) {
    for (const auto& [right, wrong, message] :
         {std::tuple("1 10 2", "1 10", "line 5: "), {"/ PI", "/ oops", "line 15: "}})
        EXPECT_THAT(errorOf(renderer().checkCustomShader(asCustomModel(QString(explorerFile).replace(right, wrong)))),
                    Mentions(message));
    EXPECT_THAT(errorOf(renderer().checkCustomShader(asCustomModel(explorerFile.left(60)))), Mentions("custom model"));
}

std::vector<Verdict> cardOfBrdf(const QString& expression) {
    Scene scene = changed({}, {"shading.reflection=custom"});
    scene.shader.source = "analytic\n::begin shader\nvec3 BRDF(vec3 L, vec3 V, vec3 N, vec3 X, vec3 Y) { return vec3(" +
                          expression + "); }\n::end shader";
    const Stage stage = stageOf(scene);
    return must(reportCard(renderer(), stage, stage.materials[0]));
}

TEST(ReportCard, FindsEachFaultAloneAndWhere) {
    const auto failed = [](const std::vector<Verdict>& card) {
        QStringList keys;
        for (const Verdict& verdict : card)
            keys << (verdict.passes ? QString() : verdict.key);
        return keys.join("");
    };
    EXPECT_EQ(failed(cardOfBrdf("1.0 / 3.14159")), "");
    const auto bright = cardOfBrdf("0.5");
    EXPECT_EQ(failed(bright), "energy");
    EXPECT_NEAR(bright[0].worst, M_PI_2, 0.01);
    const auto oneWay = cardOfBrdf("L.z < 0.5 ? 0.2 : 0.1");
    EXPECT_EQ(failed(oneWay), "reciprocity");
    EXPECT_GT(anglesOf(oneWay[1].where).x, 60);
    EXPECT_EQ(failed(cardOfBrdf("0.1 * dot(L, V)")), "negative");
    const auto undefined = cardOfBrdf("0.1 * length(L - V) / length(V - L)");
    EXPECT_EQ(failed(undefined), "nan");
    EXPECT_EQ(undefined[3].where.toLight, undefined[3].where.toCamera);

    const Json json = must(parseJson(
        run({"check", dataPath("version-1.lbscene"), "--json", "--set", "shading.reflection=phong"}).out.toUtf8()));
    EXPECT_EQ(json["reciprocity"]["passes"], false);
    EXPECT_EQ(json["nan"]["passes"], true);
}

} // namespace
} // namespace lb::test
