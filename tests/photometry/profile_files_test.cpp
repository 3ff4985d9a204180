#include "generators/lamps.h"
#include "photometry/profile_files.h"
#include "scene/parameters.h"
#include "support/profile_files.h"
#include "support/support.h"

#include <numbers>
#include <set>

namespace lb::test {
namespace {

/// Four planes of three angles, and lamps of 2000 lm. The intensities start on line 50.
QByteArray eulumdatFile(int symmetry, const QByteArray& intensities) {
    QByteArray text = "Maker|1|" + QByteArray::number(symmetry) + "|4|90|3|45||Lamp 7|||" +
                      QByteArray("|0").repeated(9) + "|100|100|1,0|0|1|1|LED|2000|3000|80|20" +
                      QByteArray("|0,5").repeated(10) + "|0|90|180|270|0|45,0|90|" + intensities;
    return text.replace('|', "\r\n");
}

std::vector<double> aroundAt(const LightProfile& profile, double fromAxis) {
    std::vector<double> found;
    found.reserve(4);
    for (const double around : {0, 90, 180, 270})
        found.push_back(std::round(profile.candela(fromAxis, around) * 1000) / 1000);
    return found;
}

TEST(Profiles, LumensAreTheSumOverAllDirections) {
    EXPECT_NEAR(must(readIes(iesFile("0 180", "0", "100 100"))).lumens(), 400 * std::numbers::pi, 0.01);
    EXPECT_NEAR(must(readIes(iesFile("90 180", "0 90", "100 100 100 100"))).lumens(), 200 * std::numbers::pi, 0.01);
    // 1 − θ / 90° over a half space gives 2π − 4.
    EXPECT_NEAR(must(readIes(iesFile("0 90", "0", "100 0"))).lumens(), 100 * (2 * std::numbers::pi - 4), 0.01);
    for (const int type : {2, 3})
        EXPECT_NEAR(must(readIes(iesFile("-90 90", "0 90", "100 100 100 100", type))).lumens(), 200 * std::numbers::pi,
                    0.01);
}

TEST(Profiles, IesPlanesAreCompletedByTheirSymmetry) {
    using testing::ElementsAre;
    const auto around = [](const QByteArray& planes, const QByteArray& candelas) {
        return aroundAt(must(readIes(iesFile("0 90", planes, candelas))), 90);
    };
    EXPECT_THAT(around("0", "9 1"), ElementsAre(1, 1, 1, 1));
    EXPECT_THAT(around("0 90", "9 1 9 2"), ElementsAre(1, 2, 1, 2));
    EXPECT_THAT(around("0 90 180", "9 1 9 2 9 3"), ElementsAre(1, 2, 3, 2));
    EXPECT_THAT(around("90 180 270", "9 1 9 2 9 3"), ElementsAre(2, 1, 2, 3));
    EXPECT_THAT(around("0 90 180 270 360", "9 1 9 2 9 3 9 4 9 1"), ElementsAre(1, 2, 3, 4));
    EXPECT_EQ(must(readIes(lopsidedIes())).candela(20, 315), 700); // Its ring is left open.
    EXPECT_EQ(must(readIes(lopsidedIes())).candela(91, 0), 0);
}

TEST(Profiles, FloodlightsCountTheirAnglesAboutAnotherAxis) {
    // Its candelas are the vertical angle plus 90. At 60° from the axis, halfway between width and height:
    const auto at = [](int type) {
        return must(readIes(iesFile("-90 90", "0 90", "0 180 0 180", type))).candela(60, 45) - 90;
    };
    EXPECT_NEAR(at(2), glm::degrees(std::atan(std::sqrt(1.5))), 1e-6);
    EXPECT_NEAR(at(3), glm::degrees(std::asin(std::sqrt(0.375))), 1e-6);
}

TEST(Profiles, TheHabitsOfRealIesFilesAreRead) {
    const LightProfile profile =
        must(readIes("10\xb0 lamp\r\nTILT=INCLUDE\r\n1 2\r\n0 90\r\n1 .9\r\n1,900,2,2,\r\n1,1,1,-.1,0,0 .5 1\r\n9 "
                     "0,90\r\n0 300 -0.01\r\nEND\x1a"));
    EXPECT_THAT(profile.candelas, testing::ElementsAre(300, 0));
}

TEST(Profiles, EulumdatHasFiveSymmetries) {
    using testing::ElementsAre;
    const auto around = [](int symmetry, const QByteArray& intensities) {
        return aroundAt(must(readEulumdat(eulumdatFile(symmetry, intensities))), 45);
    };
    EXPECT_THAT(around(0, "9|1|0|9|2|0|9|3|0|9|4|0"), ElementsAre(2, 4, 6, 8));
    EXPECT_THAT(around(1, "9|1,5|0"), ElementsAre(3, 3, 3, 3));
    EXPECT_THAT(around(2, "9|1|0|9|2|0|9|3|0"), ElementsAre(2, 4, 6, 4));
    EXPECT_THAT(around(3, "9|1|0|9|2|0|9|3|0"), ElementsAre(4, 6, 4, 2));
    EXPECT_THAT(around(4, "9|1|0|9|2|0"), ElementsAre(2, 4, 2, 4));
}

TEST(Profiles, ABrokenFileNamesItsLine) {
    EXPECT_EQ(errorOf(readIes(iesFile("0 9o", "0", "1 1"))), R"(line 6: expected a vertical angle, found "9o")");
    EXPECT_THAT(errorOf(readIes(iesFile("0 90", "90 0", "1 1 1 1"))), Mentions("line 7: angles must ascend"));
    EXPECT_THAT(errorOf(readIes(iesFile("0 90", "0 90", "1 1\n1"))), Mentions("line 9: the file ends"));
    EXPECT_THAT(errorOf(readIes(iesFile("0 90", "0", "1 nan"))), Mentions("line 8: expected"));
    EXPECT_THAT(errorOf(readIes(iesFile("0 90", "0", "0 0"))), Mentions("no light"));
    EXPECT_THAT(errorOf(readIes(iesFile("0 90", "0", "1 1", 4))), Mentions("line 4: the photometric type"));
    EXPECT_THAT(errorOf(readIes("TILT=NONE\n1 1 1 2000000000 1")), Mentions("line 2: the count of vertical angles"));
    EXPECT_THAT(
        errorOf(readIes(iesFile(QByteArray("0 ").repeated(2000) + '1', QByteArray("0 ").repeated(2000) + '1', "1"))),
        Mentions("limit"));
    EXPECT_THAT(errorOf(readIes("a\nb\n")), Mentions("line 2: the file ends with no line that starts with TILT="));
    EXPECT_THAT(errorOf(readEulumdat(eulumdatFile(5, "1"))), Mentions("line 3: the symmetry"));
    EXPECT_THAT(errorOf(readEulumdat(eulumdatFile(1, "9|x|0"))), Mentions("line 51: expected"));
}

TEST(Profiles, AFileThatIsCutShortAnywhereIsRefused) {
    const QByteArray ies = iesFile("0 90", "0", "9 1").trimmed();
    for (qsizetype size = 0; size < ies.size(); ++size)
        EXPECT_THAT(errorOf(readIes(ies.left(size))), Mentions("line ")) << size;
    const QByteArray eulumdat = eulumdatFile(3, "9|1|0|9|2|0|9|3|0");
    for (qsizetype size = 0; size < eulumdat.size(); ++size)
        EXPECT_THAT(errorOf(readEulumdat(eulumdat.left(size))), Mentions("line ")) << size;
}

TEST(Profiles, EveryBuiltInOneIsDifferent) {
    std::set<double> lumens;
    const std::vector<Choice>& choices = lightParameters().find("profile")->choices;
    for (const Choice& choice : choices) {
        const LightProfile profile = must(generatedProfile(choice.key));
        EXPECT_EQ(profile.peakCandela(), 1000);
        lumens.insert(profile.lumens());
    }
    EXPECT_EQ(lumens.size(), choices.size());
}

TEST(Profiles, InfoTellsLumensAndThePeak) {
    const Folder folder;
    const Json json =
        must(parseJson(run({"info", folder.write("a.IES", iesFile("0 180", "0", "100 100")), "--json"}).out.toUtf8()));
    EXPECT_NEAR(json["lumens"].get<double>(), 1256.64, 0.01);
    EXPECT_EQ(json["peakCandela"], 100);
    const Finished broken = run({"info", folder.write("b.ldt", eulumdatFile(5, "1"))});
    EXPECT_EQ(broken.status, 1);
    EXPECT_THAT(broken.err, Mentions("b.ldt: line 3"));
}

TEST(Profiles, OneLampReadsAlikeFromBothFormats) {
    const LightProfile ies = must(loadProfile(dataPath("light-profiles/lamp.ies")));
    const LightProfile eulumdat = must(loadProfile(dataPath("light-profiles/lamp.ldt")));
    EXPECT_EQ(ies.horizontal, eulumdat.horizontal);
    EXPECT_EQ(ies.candelas, eulumdat.candelas);
}

} // namespace
} // namespace lb::test
