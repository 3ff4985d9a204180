#include "publish/page_control.h"
#include "stage/stage_loader.h"
#include "stage/traced_stage.h"
#include "storage/scene_file.h"
#include "support/browser.h"
#include "support/homework_answers.h"
#include "support/lit_scene.h"
#include "support/programs.h"

#include <QRegularExpression>

namespace lb::test {
namespace {

TEST(Publish, ALessonIsFoundByItsNumberAndItsPageIsSmall) {
    const Folder folder;
    const Finished done = run({"publish", "2", "-o", folder.path("cosine.html")});
    EXPECT_EQ(done.status, 0) << qPrintable(done.err);
    EXPECT_EQ(done.out, "");
    const QByteArray page = contentOf(folder.path("cosine.html"));
    EXPECT_LT(page.size(), 2'000'000);
    EXPECT_FALSE(QString(page).contains(QRegularExpression(R"((src|href)="(?!data:))")));
}

TEST(Publish, AScenesPageCallsThePbrColourWhatTheMaterialPanelCallsIt) {
    const auto labelWith = [](const QStringList& changes) {
        return PageControl::of(stageOf(changed({}, changes)), "material.diffuse").value().parameter.label;
    };
    const QString ticked = R"(page.controls=["material.diffuse"])";
    EXPECT_EQ(labelWith({"material.reflection=pbr", ticked}), "Base colour");
    EXPECT_EQ(labelWith({"material.reflection=phong", ticked}), "Diffuse Kd");
    EXPECT_EQ(labelWith({"material.reflection=pbr"}), "Diffuse Kd") << "as in a lesson";
}

TEST(Publish, WrongUseAndMissingFilesWriteNothing) {
    const Folder folder;
    const std::vector<std::tuple<QString, int, QString>> cases{
        {"publish 2", 2, "needs -o PAGE.html"},
        {"publish 2 -o a.png", 2, "needs -o PAGE.html"},
        {"publish course -o a.html", 2, "needs -o FOLDER"},
        {"publish 21 --title Other -o a.html", 2, "cannot rename homework"},
        {"publish 2 --camera Top -o a.html", 2, "--camera is for a scene"},
        {"publish missing.obj -o a.html", 1, "missing.obj"},
        {"publish . -o site", 1, "holds no lessons"}};
    for (const auto& [line, status, message] : cases) {
        const Finished done = run(line.split(' '), {}, folder.path());
        EXPECT_EQ(done.status, status) << qPrintable(line);
        EXPECT_THAT(done.err, Mentions(message));
    }
    EXPECT_TRUE(folder.entries().isEmpty());
}

TEST(Publish, WhatIsNotLiveIsListedAndMarkedOnThePage) {
    const Folder folder;
    must(
        saveScene(changed(litScene(), {"shading.transport=traced", "trace.samples=1", "trace.denoise=false",
                                       R"(page={"controls": ["ambient", "lights.9.intensity"], "cameras": ["Gone"]})"}),
                  folder.path("a.lbscene")));
    const Finished done = run({"publish", "a.lbscene", "-o", "a.html"}, {}, folder.path());
    EXPECT_EQ(done.status, 0) << qPrintable(done.err);
    for (const char* note :
         {"Traced light is shown as a still picture", "it would change traced light", "the scene has no such value"}) {
        EXPECT_THAT(done.out, Mentions(note));
        EXPECT_TRUE(contentOf(folder.path("a.html")).contains(note)) << note;
    }
    EXPECT_THAT(done.out, Mentions(R"(The camera "Gone" is left out)"));
}

TEST(Publish, AProgramThatWebGlCannotRunIsAStill) {
    const Folder folder;
    Scene scene = withFragmentCode(plainScene(), "noperspective in vec3 flatPlace;", "result = vec4(flatPlace, 1);");
    scene.program.vertex.source = replacedIn(worldVertexShader, "void main() {",
                                             "noperspective out vec3 flatPlace;\nvoid main() {\nflatPlace = inNormal;");
    EXPECT_THAT(publishTo(folder.path("a.html"), scene).join(' '), Mentions("This is a still picture, because"));
}

TEST(Publish, HomeworkGivesNoSolutionAway) {
    const Folder folder;
    Lesson lesson = shippedTasks();
    lesson.steps = {lesson.steps[3]};
    lesson.steps[0].answer = "The secret answer";
    lesson.steps[0].notes = "The secret notes";
    publishTo(folder.path("a.html"), lesson);
    const QString page = contentOf(folder.path("a.html"));
    const QByteArray packed = QByteArray::fromBase64(page.section(R"(id="page">)", 1).section('<', 0, 0).toLatin1());
    const QString data = qUncompress(QByteArray(4, 0) + packed);
    EXPECT_THAT(data, Mentions("from task 2"));
    EXPECT_FALSE((page + data).contains("The secret"));
    EXPECT_FALSE(data.contains("\"goal\""));
}

TEST(Publish, AMissingPictureIsToldToTheAuthorAndNotToTheReader) {
    const Folder folder;
    const Lesson lesson{"Title",
                        {{"Step", "Text", changed(litScene(), {"material.diffuseMap=" + folder.path("gone.png")})}}};
    EXPECT_THAT(publishTo(folder.path("a.html"), lesson).join(' '), Mentions("gone.png"));
    EXPECT_FALSE(contentOf(folder.path("a.html")).contains("gone.png"));
}

TEST(Publish, TickingAControlKeepsATracedPicture) {
    const Scene scene = changed(litScene(), {"shading.transport=traced"});
    StageLoader loader(LIGHTBENCH_PROGRAM);
    Progress progress;
    EXPECT_TRUE(
        developAlike(loader.load(scene, progress),
                     loader.load(changed(scene, {R"(page.controls=["ambient"])", "export.mapSize=64"}), progress)));
}

} // namespace
} // namespace lb::test
