#include "output/lesson_text.h"
#include "output/math_layout.h"
#include "support/support.h"

#include <QTextBlock>

namespace lb::test {
namespace {

QString plainTextOf(const QString& markdown, const LessonPictures& pictures = {}) {
    QTextDocument text;
    setLessonText(text, markdown, {pictures});
    return text.toPlainText().replace(QChar::ObjectReplacementCharacter, '@');
}

TEST(LessonMaths, IsSetAsLettersOrAsAPictureAndPricesAreNot) {
    EXPECT_EQ(plainTextOf(R"(a $\alpha_i$ and *$K_d$* or $\frac{1}{2}$.)"), "a αi and Kd or @.");
    EXPECT_EQ(plainTextOf(R"(from $5 to $6, \$x\$ and `$y$`)"), "from $5 to $6, $x$ and $y$");
    EXPECT_THAT(plainTextOf(R"($\frak{a}$)"), Mentions(R"(\frak is not known)"));
    EXPECT_THAT(htmlOfLessonText(R"($$\sqrt[3]{\vec{N}^2} < \text{<b>}$$ <script>)", {}),
                testing::AllOf(Mentions("<mroot>"), Mentions("<mover"), Mentions("&lt;b&gt;"),
                               testing::Not(Mentions("<script"))));
}

TEST(LessonMaths, PartsStandWhereTheyBelong) {
    const auto box = [](const QString& tex) { return layOutMath(must(parseMath(tex)), QFont(), true); };
    EXPECT_GT(box("x^2").ascent, box("x").ascent + 0.2);
    EXPECT_GT(box("x_2").descent, box("x").descent + 0.1);
    EXPECT_LT(box(R"(\frac{xxxx}{xxxx})").width, box("xxxxxxxx").width);
    EXPECT_GT(box(R"(\frac{x}{x})").descent, 0.4);
    EXPECT_GT(box(R"(\left(\frac{x}{x}\right))").ascent, box(R"(\frac{x}{x})").ascent);
    EXPECT_FALSE(parseMath(QString(500, '{')));

    std::mt19937 random(3);
    const QStringList pieces{"{", "}",      "^",       "_",      "\\",    "\\frac", "\\sqrt", "[",
                             "]", "\\left", "\\right", "\\text", "\\vec", "x",      "-",      " "};
    for (int attempt = 0; attempt < 500; ++attempt) {
        QString tex;
        for (size_t count = random() % 7; count > 0; --count)
            tex += pieces[qsizetype(random() % pieces.size())];
        if (const auto formula = parseMath(tex)) {
            EXPECT_TRUE(std::isfinite(layOutMath(*formula, QFont(), false).width) &&
                        mathMlOf(*formula, false).endsWith("</math>"));
        }
    }
}

TEST(LessonFiles, PicturesAndFilesTravelInOnePackAndIntoBothHandouts) {
    const Folder away;
    QStringList warnings;
    {
        const Folder home;
        home.write("outside.png", filledPicture(Qt::blue));
        home.write("course/a picture.png", filledPicture(Qt::green, {40, 30}));
        home.write("course/map.png", filledPicture(Qt::red));
        const QString file =
            home.write("course/a.lblesson", R"json({"title": "T <i>", "steps": [{"title": "One", "panel": "probe",
            "text": "See ![it](a%20picture.png) ![](../outside.png) ![](https://example.invalid/a.png) $$\\frac{a}{b}$$",
            "question": "Why?", "answer": "Because", "notes": "Secret", "preset": {"ambient": 1, "display": {"samples": 1},
            "lights": [{}], "inspect": {"probe": true, "probeAt": [0.3, 0.3, 0.9]}, "material": {"diffuseMap": "map.png"}}}]})json");
        EXPECT_THAT(run({"collect", file, "-o", away.path("a.lbpack")}).err,
                    testing::AllOf(Mentions("../outside.png"), Mentions("example.invalid")));
    }
    EXPECT_EQ(away.entries(), QStringList{"a.lbpack"});
    const Lesson lesson = must(readLesson(away.path("a.lbpack"), warnings));
    EXPECT_EQ(lesson.pictures.size(), 1U);
    EXPECT_EQ(plainTextOf(lesson.steps[0].text, lesson.pictures).count('@'), 2);
    EXPECT_EQ(centerRadiance(changed(lesson.steps[0].scene, {"inspect.probe=false", "lights=[]"})).g, 0);

    EXPECT_EQ(run({"handout", away.path("a.lbpack"), "-o", away.path("a.html")}).status, 0);
    const QString html = contentOf(away.path("a.html"));
    EXPECT_EQ(html.count("src=\"data:"), 2);
    EXPECT_EQ(html.count("src="), 2);
    EXPECT_THAT(html, testing::AllOf(Mentions("<mfrac>"), Mentions("T &lt;i&gt;"), Mentions("diffuse = "),
                                     Mentions("<details>"), testing::Not(Mentions("Secret"))));

    EXPECT_EQ(run({"handout", away.path("a.lbpack"), "-o", away.path("a.pdf")}).status, 0);
    EXPECT_THAT(QString(outputOf("pdftotext", {away.path("a.pdf"), "-"})),
                testing::AllOf(Mentions("Page 2"), Mentions("diffuse ="), Mentions("Because")));
    outputOf("pdfimages", {"-png", "-l", "1", away.path("a.pdf"), away.path("image")});
    EXPECT_EQ(QImage(away.path("image-000.png")).pixelColor(1100, 500), QColor(Qt::white));

    away.write("cut.lbpack", contentOf(away.path("a.lbpack")).chopped(30));
    EXPECT_THAT(errorOf(readLesson(away.path("cut.lbpack"), warnings)),
                testing::AllOf(Mentions("cut.lbpack"), Mentions("cut short")));
}

} // namespace
} // namespace lb::test
