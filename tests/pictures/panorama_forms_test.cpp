#include "import/import_mesh.h"
#include "output/model_export.h"
#include "pictures/panorama.h"
#include "support/reported_files.h"

#include <ImfEnvmap.h>
#include <ImfRgbaFile.h>
#include <ImfStandardAttributes.h>
#include <QPainter>

namespace lb::test {
namespace {

/// Each direction has a colour of its own.
Vec3 skyColorIn(Vec3 direction) {
    return 0.5 + 0.4 * glm::normalize(direction);
}

QString writeExrSky(const QString& path, const Imf::Header& header, const std::function<Vec3(int x, int y)>& colorAt) {
    const Imath::V2i size = header.dataWindow().size() + Imath::V2i(1);
    std::vector<Imf::Rgba> texels;
    for (int index = 0; index < size.x * size.y; ++index) {
        const glm::vec3 color = colorAt(index % size.x, index / size.x);
        texels.emplace_back(color.r, color.g, color.b);
    }
    Imf::RgbaOutputFile file(qPrintable(path), header, Imf::WRITE_RGB);
    file.setFrameBuffer(texels.data(), 1, size_t(size.x));
    file.writePixels(size.y);
    return path;
}

void expectTheSky(const Panorama& panorama) {
    EXPECT_EQ(panorama.warning, "");
    for (int y = 0; y < panorama.height; y += 3)
        for (int x = 0; x < panorama.width; x += 3)
            ASSERT_THAT(panorama.row(y)[x], IsNear(skyColorIn(panorama.directionOf(x, y)), 0.03)) << x << ' ' << y;
}

TEST(CubeMaps, CrossesAndStripsUnfoldToTheSameSky) {
    constexpr int side = 24;
    const Folder folder;
    // The faces of OpenGL's specification, with Z reversed, by their places in its list. A dot is blank, and b is the
    // back upside down.
    for (const QStringList& rows : {QStringList{".2..", "1405", ".3.."}, QStringList{"..2.", "5140", "..3."},
                                    QStringList{".2.", "140", ".3.", ".b."}, QStringList{"012345"}}) {
        SCOPED_TRACE(rows.join('/').toStdString());
        expectTheSky(must(loadPanorama(
            writeExrSky(folder.path("a.exr"), {side * int(rows[0].size()), side * int(rows.size())}, [&](int x, int y) {
                const char face = rows[y / side][x / side].toLatin1();
                const Vec2 place =
                    ((Vec2(x % side, y % side) + 0.5) / double(side) * 2.0 - 1.0) * (face == 'b' ? -1.0 : 1.0);
                const double s = place.x, t = place.y;
                const std::array<Vec3, 6> directions{
                    {{1, -t, -s}, {-1, -t, s}, {s, 1, t}, {s, -1, -t}, {s, -t, 1}, {-s, -t, -1}}};
                return face == '.' ? Vec3(0)
                                   : skyColorIn(directions[face == 'b' ? 5 : size_t(face - '0')] * Vec3(1, 1, -1));
            }))));
    }
}

TEST(CubeMaps, OpenExrsStripGivesWhatItsOwnPanoramaGives) {
    constexpr int side = 24;
    const Folder folder;
    const Imf::Header wide(128, 64);
    const auto colorOfExr = [](const Imath::V3f& direction) {
        return skyColorIn({-direction.x, direction.y, -direction.z});
    };
    expectTheSky(must(loadPanorama(writeExrSky(folder.path("a.exr"), wide, [&](int x, int y) {
        return colorOfExr(Imf::LatLongMap::direction(wide.dataWindow(), {float(x), float(y)}));
    }))));

    const Imf::Header strip(side, 6 * side);
    std::map<std::pair<int, int>, Vec3> colors;
    for (int index = 0; index < 6 * side * side; ++index) {
        const auto face = Imf::CubeMapFace(index / (side * side));
        const Imath::V2f inFace(Imath::V2i(index % side, index / side % side));
        const Imath::V2f texel = Imf::CubeMap::pixelPosition(face, strip.dataWindow(), inFace);
        colors[{int(texel.x), int(texel.y)}] = colorOfExr(Imf::CubeMap::direction(face, strip.dataWindow(), inFace));
    }
    expectTheSky(must(loadPanorama(writeExrSky(folder.path("a.exr"), strip, [&](int x, int y) {
        return colors.at({x, y});
    }))));
}

TEST(CubeMaps, APhotographOfThatShapeOnlyGetsAWarning) {
    const Folder folder;
    for (const QSize size : {QSize(80, 60), QSize(64, 64)})
        EXPECT_THAT(warningsOf(stageOf(changed({}, {"environment=" + folder.write("a.png", noisePicture(size))}))),
                    testing::AllOf(Mentions("a.png"), Mentions("twice as wide")));
}

TEST(Primaries, AreConvertedInPanoramasAndColourMapsButNotInData) {
    const Folder folder;
    Imf::Header header(2, 1);
    Imf::addChromaticities(header,
                           {{0.713F, 0.293F}, {0.165F, 0.83F}, {0.128F, 0.044F}, {0.32168F, 0.33767F}}); // ACEScg
    Imf::addAdoptedNeutral(header, {0.32168F, 0.33767F});
    const Vec3 redOfSrgb(0.6131, 0.0702, 0.0206);
    const QString path =
        writeExrSky(folder.path("a.exr"), header, [&](int x, int) { return x == 0 ? redOfSrgb : Vec3(0.5); });
    const Panorama panorama = must(loadPanorama(path));
    EXPECT_THAT(panorama.texels[0], IsNear(Vec3(1, 0, 0), 0.003));
    EXPECT_THAT(panorama.texels[1], IsNear(Vec3(0.5), 0.001));
    const auto texelIn = [&](const QString& slot) {
        return stageOf(changed({}, {"material." + slot + '=' + path})).textures.at(path)->at({0, 0.5});
    };
    EXPECT_THAT(texelIn("diffuseMap"), IsNear(Vec3(1, 0, 0), 0.003));
    EXPECT_THAT(texelIn("roughnessMap"), IsNear(redOfSrgb, 0.001));

    const auto radiance = [](const QByteArray& lines, const char* texel) {
        return must(decodePanorama("#?RADIANCE\n" + lines + "\n-Y 1 +X 2\n" + QByteArray(texel, 4).repeated(2)))
            .texels[0];
    };
    EXPECT_THAT(radiance("FORMAT=32-bit_rle_xyze\n", "\x7a\x80\x8b\x81"), IsNear(Vec3(1), 0.02)); // D65
    EXPECT_THAT(radiance("FORMAT=32-bit_rle_rgbe\nPRIMARIES=0 0 0 0 0 0 0 0\n", "\x80\x40\x20\x81"),
                IsNear(Vec3(1, 0.5, 0.25), 0.01));
    EXPECT_THAT(radiance("FORMAT=32-bit_rle_rgbe\nPRIMARIES= 0.713 0.293 0.165 0.83 0.128 0.044 0.32168 0.33767\n",
                         "\x9d\x12\x05\x80"),
                IsNear(Vec3(1, 0, 0), 0.02));
}

TEST(NormalMaps, APictureThatCannotBeOneGetsAWarning) {
    EXPECT_THAT(warningsOf(stageOf(reportedScene("glb-height-as-normal"))),
                testing::AllOf(Mentions("model.glb"), Mentions("normal map, but cannot be one")));
    const Folder folder;
    QImage grooves = filledPicture({245, 128, 178}, {2048, 1});
    for (int x = 0; x < grooves.width(); x += 2)
        grooves.setPixelColor(x, 0, {11, 128, 178});
    EXPECT_EQ(warningsOf(stageOf(changed({}, {"material.normalMap=" + folder.write("b.png", grooves)}))), "");
    QImage atlas = filledPicture(Qt::black, {64, 64});
    QPainter(&atlas).fillRect(0, 0, 16, 16, QColor(128, 128, 255));
    EXPECT_EQ(warningsOf(stageOf(changed({}, {"material.normalMap=" + folder.write("a.png", atlas)}))), "");
}

TEST(NormalMaps, OneOfTwoChannelsIsExportedWhole) {
    const Folder folder;
    must(exportModel(stageOf(reportedScene("obj-two-channel-normal")), folder.path("a.glb")));
    const MeshAsset exported = must(importMesh(folder.path("a.glb"), {}));
    EXPECT_TRUE(must(decodeTexture(exported.pictures.at(0))).looksLikeNormals());
}

} // namespace
} // namespace lb::test
