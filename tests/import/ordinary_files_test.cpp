#include "support/mesh_files.h"
#include "support/system_support.h"

#include <QDir>
#include <QProcess>
#include <QRegularExpression>

#include <filesystem>

namespace lb::test {
namespace {

void expectTwins(const QString& mesh, const QString& clean) {
    EXPECT_EQ(warningsOf(stageOf(showing(mesh))), "");
    EXPECT_LE(largestDifference(render(showing(mesh)), render(showing(clean))), 2) << mesh.toStdString();
}

TEST(OrdinaryFiles, EachRendersAsItsCleanTwin) {
    const QStringList folders = QDir(ordinary("")).entryList(QDir::Dirs | QDir::NoDotAndDotDot);
    EXPECT_EQ(folders.size(), 20);
    for (const QString& folder : folders) {
        const QString format = folder.section('-', 0, 0);
        expectTwins(ordinary(folder + "/model." + format), ordinary(format + "-clean/model." + format));
    }
}

class ObjVariant : public testing::Test {
protected:
    QString write(const QString& in, const QByteArray& objText, const QByteArray& mtlText,
                  const QString& texture = "tiles.png") const {
        folder.write(in + '/' + texture, contentOf(ordinary("obj-clean/tiles.png")));
        folder.write(in + "/model.mtl", mtlText);
        return folder.write(in + "/model.obj", objText);
    }

    static QByteArray with(QByteArray text, const char* from, const QByteArray& to) { return text.replace(from, to); }

    const Folder folder;
    const QString clean = ordinary("obj-clean/model.obj");
    const QByteArray obj = contentOf(clean);
    const QByteArray mtl = contentOf(ordinary("obj-clean/model.mtl"));
};

TEST_F(ObjVariant, TexturesAreFoundHoweverTheyAreNamed) {
    const std::vector<std::pair<QByteArray, QString>> cases{{R"(C:\Users\Ann\Desktop\tiles.png)", "tiles.png"},
                                                            {"/home/ann/Maps/TILES.PNG", "maps/tiles.png"},
                                                            {"file:///old/my%20tiles.png", "my tiles.png"},
                                                            {R"(my\ tiles.png)", "my tiles.png"},
                                                            {"  'tiles.png' \t", "tiles.png"},
                                                            {"tiles.png", "Textures/tiles.png"},
                                                            {"tiles.png", "../textures/tiles.png"},
                                                            {"gr\xFCn.png", "grün.png"},
                                                            {"\xEF\xEE\xEB.png", "пол.png"},
                                                            {"\x8F\xB0.png", "床.png"},
                                                            {"gru\xCC\x88n.png", "grün.png"},
                                                            {"-blendu on -s 1 1 1 -o 0 0 2 tiles.png", "tiles.png"},
                                                            {"tiles.png -mm 0 1 # floor", "tiles.png"}};
    int count = 0;
    for (const auto& [reference, file] : cases)
        expectTwins(write(QString("ö %1/mesh").arg(++count), obj, with(mtl, "tiles.png", reference), file), clean);
}

TEST_F(ObjVariant, ATextureWhoseOwnNameIsInALegacyCodePageIsFound) {
    needsUnix("On Windows, every file's name is Unicode.");
    const QString mesh = write("a", obj, with(mtl, "tiles.png", "gr\xFCn.png"));
    const std::string legacy = folder.path("a").toStdString() + "/gr\xFCn.png";
    std::filesystem::rename(folder.path("a/tiles.png").toStdString(), legacy);
    expectTwins(mesh, clean);
    std::filesystem::remove(legacy);
}

TEST_F(ObjVariant, TextIsReadAsEditorsSaveIt) {
    const auto commas = [](const QByteArray& text) {
        return QString(text).replace(QRegularExpression(R"((\d)\.(\d))"), R"(\1,\2)").toUtf8();
    };
    const std::vector<std::function<QByteArray(const QByteArray&)>> savers{
        asUtf16,
        commas,
        [](const QByteArray& text) { return text.toUpper(); },
        [](const QByteArray& text) { return with(text, "\n", "\r"); },
        [](const QByteArray& text) { return with(with(text, " ", " \t "), "\n", " \r\n\r\n  "); },
        [](const QByteArray& text) { return QByteArray("\xEF\xBB\xBFshadow_obj x\n" + text + QByteArray(64, '\0')); }};
    int count = 0;
    for (const auto& save : savers)
        expectTwins(write(QString::number(++count), save(obj), save(mtl)), clean);
    expectTwins(write("joined", with(obj, "f 1/1 2/2", "f 1/1 \\\n2/2"), mtl), clean);
    expectTwins(write("renamed", with(obj, "model.mtl", "old name.mtl"), mtl), clean);
}

TEST_F(ObjVariant, FaultyGeometryIsMended) {
    const auto scaled = [&](const char* exponent) {
        return QString(obj).replace(QRegularExpression(R"((\.\d{6}))"), R"(\1)" + QString(exponent)).toUtf8();
    };
    const QByteArray withNormals = QString(obj).replace(QRegularExpression(R"((\d/\d))"), R"(\1/1)").toUtf8();
    int count = 0;
    for (const QByteArray& text :
         {scaled("e-25"), scaled("e25"), QByteArray("vn 0 0 0\n" + withNormals),
          QByteArray("vn nan -nan 1.#QNAN\n" + withNormals), QByteArray(obj + "v 90 0 0\nf 1 1 6\n"),
          with(obj, "f 1/1 2/2 5/3", "f 2/2 1/1 5/3")})
        expectTwins(write(QString::number(++count), text, mtl), clean);
}

TEST_F(ObjVariant, WhatIsMissingIsNamedAndTheMeshStillShows) {
    const Stage noTexture = stageOf(showing(write("a", obj, with(mtl, "tiles", "lost"))));
    EXPECT_THAT(noTexture.warnings.at(0).missingFile, Mentions("lost.png"));
    EXPECT_EQ(noTexture.model().mesh->count(Primitive::Triangles), 6U);

    const Scene alone = showing(folder.write("b/alone.obj", obj));
    EXPECT_THAT(warningsOf(stageOf(alone)), Mentions("model.mtl is missing"));
    Scene located = alone;
    located.model().searchFolders << ordinary("obj-clean");
    EXPECT_EQ(largestDifference(render(located), render(showing(clean))), 0);
}

TEST(OrdinaryFiles, OtherFormatsTakeTheSameVariants) {
    const Folder folder;
    const std::vector<std::pair<QString, QByteArray>> files{
        {"ply", "ply\nformat ascii 1.0\nelement vertex 3\nproperty double x\nproperty double y\nproperty double "
                "z\nelement face 1\n"
                "property list uchar int vertex_indices\nend_header\n5412345.01 0 0\n5412345.75 0 0\n5412345.3 0.5 "
                "0\n3 0 1 2\n"},
        {"stl", "solid a\nfacet normal 0 0 1\nouter loop\nvertex 0.01 0 0\nvertex 0.75 0 0\nvertex 0.3 0.5 "
                "0\nendloop\nendfacet\nendsolid a\n"},
        {"off", "OFF\n3 1 0\n0.01 0 0\n0.75 0 0\n0.3 0.5 0\n3 0 1 2\n"}};
    const QString clean = folder.write("clean.obj", "v 0.01 0 0\nv 0.75 0 0\nv 0.3 0.5 0\nf 1 2 3\n");
    for (const auto& [suffix, text] : files)
        for (const QByteArray& variant : {text, asUtf16(text), QByteArray("\xEF\xBB\xBF\n" + text), text.toUpper(),
                                          QByteArray(text).replace('\n', '\r'), QByteArray(text).replace('.', ',')})
            expectTwins(folder.write("a." + suffix.toUpper(), variant), clean);
    expectTwins(folder.write("a.gltf", asUtf16(contentOf(ordinary("gltf-clean/model.gltf")))),
                ordinary("gltf-clean/model.gltf"));
}

TEST(OrdinaryFiles, AGermanOrTurkishLocaleChangesNothing) {
    needsUnix("It makes its locales with localedef.");
    const Folder folder;
    const QString mesh = folder.write("İı ü.GLTF", contentOf(ordinary("gltf-clean/model.gltf")));
    for (const QString& input : {mesh, dataPath("version-1.lbscene")}) {
        const QStringList arguments{
            "info", input, "--json", "--set", "material.shininess=1.5", "--set", "shading.reflection=BLINN-PHONG"};
        const Finished plain = run(arguments, {"LC_ALL=C.UTF-8"});
        EXPECT_EQ(plain.status, 0);
        for (const QString& locale : QStringList{"de_DE", "tr_TR"}) {
            if (!QFileInfo::exists(folder.path(locale + ".UTF-8"))) {
                ASSERT_EQ(QProcess::execute("localedef", {"-i", locale, "-f", "UTF-8", folder.path(locale + ".UTF-8")}),
                          0);
            }
            EXPECT_EQ(run(arguments, {"LOCPATH=" + folder.path(), "LC_ALL=" + locale + ".UTF-8"}).out, plain.out);
        }
    }
}

} // namespace
} // namespace lb::test
