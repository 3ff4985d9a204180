#include "output/lesson_text.h"
#include "output/math_layout.h"
#include "support/support.h"
#include "teaching/lesson_lookup.h"

#include <QDir>
#include <QScopeGuard>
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

TEST(LessonText, CodeOnAWebPageHasTheBrowsersMonospaceFontAtTheSizeOfTheText) {
    const QString html = htmlOfLessonText("Call `main` here.\n\n```glsl\nfloat x;\n```\n", {});
    EXPECT_THAT(html, Mentions(R"(, monospace;">main</span> here.)"));
    EXPECT_THAT(html, Mentions(R"(, monospace;">float x;</span>)"));
    EXPECT_THAT(html, testing::Not(Mentions("font-size")));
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
    const QStringList pieces{"{",
                             "}",
                             "^",
                             "_",
                             "\\",
                             "\\frac",
                             "\\sqrt",
                             "[",
                             "]",
                             "\\left",
                             "\\right",
                             "\\text",
                             "\\vec",
                             "x",
                             "-",
                             " ",
                             "&",
                             "\\\\",
                             "\\begin{cases}",
                             "\\end{cases}",
                             "\\begin{align}",
                             "\\end{align}"};
    for (int attempt = 0; attempt < 3000; ++attempt) {
        QString tex;
        for (size_t count = random() % 7; count > 0; --count)
            tex += pieces[qsizetype(random() % pieces.size())];
        if (const auto formula = parseMath(tex)) {
            EXPECT_TRUE(std::isfinite(layOutMath(*formula, QFont(), false).width) &&
                        mathMlOf(*formula, false).endsWith("</math>"));
        }
    }
}

MathBox boxOfTable(const QString& environment, const QString& cells) {
    return layOutMath(must(parseMath("\\begin{" + environment + '}' + cells + "\\end{" + environment + '}')), QFont(),
                      true);
}

TEST(LessonMaths, MatricesHaveRowsColumnsAndBracketsAsTall) {
    const QString cells = R"(a & b \\ c & d \\ e & f)";
    const MathBox bare = boxOfTable("matrix", cells);
    EXPECT_GT(bare.ascent + bare.descent, 3.3);
    EXPECT_NEAR(bare.ascent - bare.descent, 0.6, 0.01) << "its middle is level with a minus sign";
    EXPECT_GT(boxOfTable("matrix", R"(a & b & c \\ d)").width, bare.width + 0.8);
    EXPECT_EQ(boxOfTable("matrix", R"(a & b \\[2pt] c & d \\ e & f \\)").outline, bare.outline);
    for (const char* name : {"pmatrix", "bmatrix", "vmatrix", "cases"}) {
        const MathBox fenced = boxOfTable(name, cells);
        EXPECT_GT(fenced.width, bare.width + 0.5) << name;
        EXPECT_GT(fenced.outline.boundingRect().height(), bare.ascent + bare.descent) << name;
    }
    const QString html = htmlOfLessonText(R"($\begin{bmatrix} 1 & 0 \\ 0 & \text{<b>} \end{bmatrix}$)", {});
    EXPECT_EQ(html.count("<mtr>"), 2);
    EXPECT_EQ(html.count("<mtd "), 4);
    EXPECT_THAT(html, testing::AllOf(Mentions("<mo>[</mo><mtable>"), Mentions("&lt;b&gt;")));
}

TEST(LessonMaths, AlignedEquationsMeetAtTheirSigns) {
    for (const char* name : {"aligned", "align", "align*"}) {
        // One line has the long left side and the other the long right one, so lined up they are as wide as both.
        EXPECT_NEAR(boxOfTable(name, R"(xxxx &= y \\ x &= yyyy)").width, boxOfTable(name, "xxxx &= yyyy").width, 1e-6);
        const QRectF upperLeft(0, -2, 1, 1.7);
        EXPECT_TRUE(boxOfTable(name, R"(xxxx &= y \\ x &= y)").outline.intersects(upperLeft));
        EXPECT_FALSE(boxOfTable(name, R"(x &= y \\ xxxx &= y)").outline.intersects(upperLeft));
    }
    const QString withoutDollars = "So\n\\begin{align*} a &= b \\\\\n &= c \\end{align*}\nholds.";
    EXPECT_EQ(plainTextOf(withoutDollars), "So\n@\nholds.");
    EXPECT_THAT(
        htmlOfLessonText(withoutDollars, {}),
        testing::AllOf(Mentions("display='block'"), Mentions("columnalign='right'"), Mentions("columnalign='left'")));
}

TEST(LessonMaths, WhatCannotBeSetIsWarnedOf) {
    EXPECT_THAT(mathsWarnings(R"($x$, $5 or $6, `$\no$` and $$\begin{cases} 1 & x > 0 \end{cases}$$)"),
                testing::IsEmpty());
    for (const auto& [text, cause] : {std::pair(R"($\frak{a}$)", R"(\frak is not known)"),
                                      {R"($$\begin{array}{c} a \end{array}$$)", R"(\begin{array} is not known)"},
                                      {R"($$\begin{matrix} a \end{pmatrix}$$)", R"(\end{matrix} is missing)"},
                                      {R"($$a \\ b$$)", R"(needs \begin{aligned})"},
                                      {R"(\begin{align} a)", "does not end"},
                                      {"$$x + y", "does not end"}})
        EXPECT_THAT(mathsWarnings(text), testing::ElementsAre(Mentions(cause)));

    const Folder folder;
    const QString file = folder.write("a.lblesson", R"({"scene": {"display": {"samples": 1}},
        "steps": [{"text": "$x$"}, {"question": "Why?", "answer": "$\\frak{a}$"}]})");
    for (const QStringList& command : {QStringList{"handout", file, "-o", folder.path("a.html")}, {"check", file}}) {
        const auto result = run(command);
        EXPECT_EQ(result.status, 0);
        EXPECT_THAT(result.err, Mentions(R"(step 2, answer: The formula $\frak{a}$ cannot be set)"));
    }
}

TEST(LessonMaths, AllOfTheCourseCanBeSet) {
    QStringList ignored;
    for (const QString& path : builtinLessons())
        EXPECT_THAT(mathsWarnings(must(readLesson(path, ignored))), testing::IsEmpty()) << path.toStdString();
}

TEST(LessonLookup, TakesANumberOrANameUnlessAFileHasIt) {
    const QString fourth = builtinLessons().filter("/04-").value(0);
    for (const char* name : {"4", "04", "Phong highlights", "phong-highlights", "04-phong-highlights", "PHONG HIGH"})
        EXPECT_EQ(must(findLesson(name)), fourth) << name;
    EXPECT_THAT(errorOf(findLesson("light")), testing::AllOf(Mentions("several"), Mentions("19 \"Light maps\"")));
    for (const char* name : {"0", "99", "knitting", "-"})
        EXPECT_THAT(errorOf(findLesson(name)), Mentions("no lesson of the course"));

    const Folder folder;
    const auto goesBack = qScopeGuard([before = QDir::currentPath()] { QDir::setCurrent(before); });
    ASSERT_TRUE(QDir::setCurrent(folder.path()));
    EXPECT_EQ(run({"handout", "4", "-o", "a.html", "--set", "display.samples=1"}).status, 0);
    EXPECT_THAT(contentOf("a.html"), Mentions("<h1>Phong highlights"));
    folder.write("4", R"({"title": "Mine", "steps": [{"preset": {"display": {"samples": 1}}}]})");
    EXPECT_EQ(run({"handout", "4", "-o", "a.html"}).status, 0);
    EXPECT_THAT(contentOf("a.html"), Mentions("<h1>Mine"));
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
