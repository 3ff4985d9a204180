#include "output/lesson_text.h"
#include "support/lit_scene.h"
#include "teaching/custom_shader.h"
#include "teaching/lesson.h"

#include <QTextBlock>

namespace lb::test {
namespace {

/// The scene with a random value for one control. None if that value is a file, which does not exist.
std::optional<Scene> playedWith(Scene scene, const QString& control, std::mt19937& random, const Folder& folder) {
    if (const QString name = programUniformNamedBy(control); !name.isEmpty()) {
        scene.program.uniforms[name] = {{std::uniform_real_distribution(0.5, 4.0)(random)}};
        return scene;
    }
    const QString uniform = uniformNamedBy(control);
    const std::vector<Parameter> uniforms = annotatedUniforms(scene.shader.source);
    const Parameter& parameter =
        uniform.isEmpty() ? *parameterAt(control) : *std::ranges::find(uniforms, uniform, &Parameter::key);
    const Value value = parameter.kind == Kind::Flag && uniform.isEmpty()
                            ? Value(!std::get<bool>(ownValue(scene, addressOf(scene, control))))
                            : randomValue(random, parameter, folder.path());
    if (const auto* source = std::get_if<Source>(&value); source && !source->file.isEmpty())
        return std::nullopt;
    if (uniform.isEmpty())
        setValue(scene, addressOf(scene, control), value);
    else
        scene.shader.uniforms[uniform] = value;
    return scene;
}

class ShippedLesson : public testing::TestWithParam<int> {};

TEST_P(ShippedLesson, EveryStepRendersAndEveryControlChangesIt) {
    QStringList warnings;
    const Lesson lesson = must(readLesson(builtinLessons().at(GetParam()), warnings));
    EXPECT_THAT(warnings, testing::IsEmpty());
    EXPECT_TRUE(std::ranges::any_of(lesson.steps, [](const LessonStep& step) { return step.text.contains("$$"); }));
    std::mt19937 random(1);
    const Folder folder;
    for (const LessonStep& step : lesson.steps) {
        SCOPED_TRACE(step.title.toStdString());
        EXPECT_EQ(warningsOf(stageOf(step.scene)), "");
        EXPECT_TRUE(step.isTask() ? !step.hints.isEmpty() : step.text.contains("**Try:**"));
        EXPECT_THAT(htmlOfLessonText(step.text + step.question + step.answer + step.notes + step.hints.join(' '), {}),
                    testing::Not(Mentions("$")));
        const QImage picture = render(step.scene, {120, 120}, 2);
        for (const QString& path : step.controls) {
            int change = 0;
            for (int attempt = 0; attempt < 8 && change < 8; ++attempt)
                if (const std::optional<Scene> played = playedWith(step.scene, path, random, folder))
                    change = largestDifference(render(*played, {120, 120}, 2), picture);
            EXPECT_GE(change, 8) << path.toStdString();
        }
    }
    must(saveLesson(lesson, folder.path("a.lblesson")));
    EXPECT_TRUE(must(readLesson(folder.path("a.lblesson"), warnings)) == lesson);
}

INSTANTIATE_TEST_SUITE_P(
    Lessons, ShippedLesson,
    testing::Range(0, int(QDir(LIGHTBENCH_SOURCE "/resources/lessons").entryList(QDir::Files).size())));

TEST(Lessons, AFileOfVersion1BecomesAHandout) {
    const Folder folder;
    const Finished done = run({"handout", dataPath("version-1.lblesson"), "-o", folder.path("a.pdf")});
    EXPECT_EQ(done.err, "");
    EXPECT_THAT(contentOf(folder.path("a.pdf")).left(5), Mentions("%PDF"));
    EXPECT_GE(contentOf(folder.path("a.pdf")).count("/Subtype /Image"), 3);
}

TEST(Lessons, TheirTextHoldsNoPicturesLinksOrHtml) {
    QTextDocument text;
    setLessonText(text, "**bold** ![a](picture.png) <img src='picture.png'> [link](other.html)");
    EXPECT_THAT(text.toPlainText(), testing::AllOf(Mentions("<img src="), testing::Not(Mentions("**"))));
    for (const QTextLayout::FormatRange& range : text.begin().textFormats())
        EXPECT_FALSE(range.format.isImageFormat() || range.format.isAnchor());
}

TEST(Lessons, AHandoutTakesSet) {
    const Folder folder;
    const auto firstPicture = [&](const QStringList& flags) {
        EXPECT_EQ(run(QStringList{"handout", dataPath("version-1.lblesson"), "-o", folder.path("a.pdf")} + flags).err,
                  "");
        outputOf("pdfimages", {"-png", "-l", "1", folder.path("a.pdf"), folder.path("image")});
        return QImage(folder.path("image-000.png"));
    };
    EXPECT_GT(firstPicture({"--set", "display.background=1", "--set", "display.samples=1"}).pixelColor(2, 2).value(),
              250);
}

} // namespace
} // namespace lb::test
