#include "output/lesson_text.h"
#include "support/lit_scene.h"
#include "teaching/custom_shader.h"
#include "teaching/lesson.h"

#include <QTextBlock>

namespace lb::test {
namespace {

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
        EXPECT_THAT(step.text, Mentions("**Try:**"));
        EXPECT_THAT(htmlOfLessonText(step.text + step.question + step.answer + step.notes, {}),
                    testing::Not(Mentions("$")));
        const QImage picture = render(step.scene, {120, 120}, 2);
        for (const QString& path : step.controls) {
            const QString uniform = uniformNamedBy(path);
            const std::vector<Parameter> uniforms = annotatedUniforms(step.scene.shader.source);
            const Parameter& parameter =
                uniform.isEmpty() ? *parameterAt(path) : *std::ranges::find(uniforms, uniform, &Parameter::key);
            int change = 0;
            for (int attempt = 0; attempt < 8 && change < 8; ++attempt) {
                Scene played = step.scene;
                const Value value = randomValue(random, parameter, folder.path());
                if (const auto* source = std::get_if<Source>(&value); source && !source->file.isEmpty())
                    continue;
                if (uniform.isEmpty())
                    setValue(played, addressOf(played, path), value);
                else
                    played.shader.uniforms[uniform] = value;
                change = largestDifference(render(played, {120, 120}, 2), picture);
            }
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
