#include "analysis/diagnosis/report.h"
#include "scene/mistake_kinds.h"
#include "support/support.h"
#include "teaching/comparisons.h"
#include "teaching/lesson.h"

#include <QRegularExpression>

namespace lb::test {
namespace {

Lesson lessonOfCourse(int number) {
    QStringList warnings;
    return must(readLesson(builtinLessons().at(number - 1), warnings));
}

TEST(CourseText, EveryMistakeHasAStepThatShowsItBesideTheRightPicture) {
    const std::map<QString, TeachingStep> teaching = stepsThatTeachMistakes();
    const QString manual = contentOf(LIGHTBENCH_SOURCE "/docs/course.md");
    EXPECT_GE(mistakeKinds().size(), 15U);
    for (const MistakeKind& kind : mistakeKinds()) {
        SCOPED_TRACE(kind.id);
        ASSERT_TRUE(teaching.contains(kind.id));
        const TeachingStep& place = teaching.at(kind.id);
        QStringList warnings;
        const LessonStep step = must(readLesson(place.lessonPath, warnings)).steps.at(size_t(place.step) - 1);
        EXPECT_EQ(step.title, kind.label);
        EXPECT_THAT(step.text, testing::AllOf(Mentions("**Symptom:**"), Mentions("**Cause:**"), Mentions("**Fix:**")));

        Mistakes alone;
        alone.*kind.member = true;
        const std::vector<Variation>& pictures = step.scene.compare.variations;
        ASSERT_EQ(pictures.size(), 2U);
        EXPECT_TRUE(varied(step.scene, pictures[0]).mistakes == Mistakes());
        EXPECT_TRUE(varied(step.scene, pictures[1]).mistakes == alone);
        EXPECT_TRUE(manual.contains(QString("| %1 | %2 |").arg(place.title.section(' ', 0, 0), kind.label)));
    }
}

TEST(CourseText, ReleasedLessonsKeepTheirTitlesAndSteps) {
    const std::vector<std::pair<QString, size_t>> released{{"Light and colour", 3},
                                                           {"Lambert's cosine law", 3},
                                                           {"Ambient and emissive", 3},
                                                           {"Phong highlights", 3},
                                                           {"Blinn's half vector", 4},
                                                           {"Directional, point and spot lights", 3},
                                                           {"Face and vertex normals", 3},
                                                           {"Flat, Gouraud and per-pixel", 5},
                                                           {"Textures and normal maps", 3},
                                                           {"The classic mistakes", 7},
                                                           {"Rough surfaces", 5},
                                                           {"Environments and shadows", 3},
                                                           {"Forward and deferred shading", 3},
                                                           {"Layers and glass", 8},
                                                           {"The size of a light", 5},
                                                           {"Direct and bounced light", 5},
                                                           {"What ambient light stands in for", 4},
                                                           {"Paths and noise", 5},
                                                           {"Light maps", 5},
                                                           {"Measured materials", 5},
                                                           {"Homework: from Lambert to Cook-Torrance", 7}};
    int number = 0;
    for (const auto& [title, steps] : released) {
        const Lesson lesson = lessonOfCourse(++number);
        EXPECT_EQ(lesson.title, title);
        EXPECT_GE(lesson.steps.size(), steps) << number;
    }
}

TEST(CourseText, TheManualListsEveryLessonAndEachStepsTextSuitsAProjector) {
    static const QRegularExpression displayedMaths(R"(\$\$.*?\$\$)");
    static const QRegularExpression word(R"(\$[^$]+\$\S*|\S+)");
    const QString manual = contentOf(LIGHTBENCH_SOURCE "/docs/course.md");
    for (int number = 1; number <= builtinLessons().size(); ++number) {
        const Lesson lesson = lessonOfCourse(number);
        EXPECT_TRUE(manual.contains(QString("| %1 | %2 |").arg(number).arg(lesson.title))) << number;
        for (const LessonStep& step : lesson.steps) {
            if (step.goal)
                continue;
            const QString shown = QString(step.text + ' ' + step.question).remove(displayedMaths);
            const qsizetype words = shown.split(word).size() - 1;
            EXPECT_THAT(words, testing::AllOf(testing::Ge(45), testing::Le(100))) << step.title.toStdString();
        }
    }
}

} // namespace
} // namespace lb::test
