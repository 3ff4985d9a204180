#include "output/lesson_text.h"
#include "support/support.h"
#include "widgets/fitted_text.h"

namespace lb::test {
namespace {

TEST(FittedText, TriesNoSizesForATextThatCannotFit) {
    FittedText text;
    text.setLetterSizes(12, 40);
    int fills = 0;
    text.showText([&](QTextDocument& into) {
        ++fills;
        into.setPlainText(QString("word ").repeated(5000));
    });
    EXPECT_LE(fills, 2);
    EXPECT_EQ(text.document()->defaultFont().pixelSize(), 12);
    text.showText([](QTextDocument& into) { into.setPlainText("Short"); });
    EXPECT_EQ(text.document()->defaultFont().pixelSize(), 40);
}

TEST(FittedText, AVeryLongWordCanBeBrokenAndLosesNoLetter) {
    QTextDocument text;
    setLessonText(text, QString(100'000, 'x'));
    EXPECT_EQ(text.toPlainText().count('x'), 100'000);
    EXPECT_FALSE(text.toPlainText().contains(QString(1001, 'x')));
}

} // namespace
} // namespace lb::test
