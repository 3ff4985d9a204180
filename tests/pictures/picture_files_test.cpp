#include "output/model_export.h"
#include "pictures/panorama.h"
#include "support/twins.h"

#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfOutputFile.h>
#include <tiffio.h>

namespace lb::test {
namespace {

QImage sceneFilePicture(const QString& folder) {
    const auto file = must(readSceneFile(dataPath("exporter-files/" + folder + "/scene.lbscene")));
    return render(must(file.appliedTo({})).scene, {96, 72}, 2);
}

/// One row, with each channel's numbers.
QString writeExrRow(const QString& path, std::map<std::string, std::vector<float>> channels) {
    Imf::Header header(int(channels.begin()->second.size()), 1);
    Imf::FrameBuffer slices;
    for (auto& [name, numbers] : channels) {
        header.channels().insert(name, Imf::Channel(Imf::FLOAT));
        slices.insert(name, Imf::Slice::Make(Imf::FLOAT, numbers.data(), header.dataWindow()));
    }
    Imf::OutputFile file(qPrintable(path), header);
    file.setFrameBuffer(slices);
    file.writePixels(1);
    return path;
}

TEST(PictureFiles, EachSampleEqualsItsTwin) {
    for (const char* folder : {"obj-exr-colour-texture", "obj-dds-texture", "obj-float-tiff-bump", "obj-udim-token",
                               "obj-udim-first-tile"}) {
        expectLikeItsTwin(folder);
        const Finished info = run({"info", exporterFile(folder)});
        EXPECT_EQ(info.err, "") << folder;
    }
    for (const QString folder : {"hdr-bottom-up", "hdr-layered-exr"})
        EXPECT_LE(meanDifference(sceneFilePicture(folder), sceneFilePicture(folder + "/twin")), 0.25)
            << folder.toStdString();
}

TEST(PictureFiles, EachKindOfDdsGivesItsColour) {
    const std::map<QString, QColor> expected{{"bc1", {170, 0, 85}},           {"bc1-holes", {0, 0, 255}},
                                             {"bc2", {170, 0, 85, 102}},      {"bc3-dx10", {170, 0, 85, 150}},
                                             {"bc4", {102, 102, 102}},        {"bc4-signed", {219, 219, 219}},
                                             {"bc5", {204, 128, 229}},        {"bgr", {10, 20, 30}},
                                             {"rgba-dx10", {10, 20, 30, 40}}, {"half-dx10", {51, 102, 153}}};
    for (const auto& [name, color] : expected) {
        const QByteArray bytes = contentOf(dataPath("pictures/" + name + ".dds"));
        EXPECT_EQ(must(decodeTexture(bytes)).image.pixelColor(2, 2).name(QColor::HexArgb), color.name(QColor::HexArgb))
            << name.toStdString();
        EXPECT_THAT(errorOf(decodeTexture(bytes.chopped(1))), Mentions("cut short"));
    }
    EXPECT_EQ(must(loadTexture(dataPath("pictures/bc1-holes.dds"))).alpha, AlphaContent::Holes);
    EXPECT_THAT(errorOf(loadTexture(dataPath("pictures/bc7.dds"))), Mentions("bc7.dds: is a DDS picture in BC7"));
}

TEST(PictureFiles, ATiledPlanarBigEndianFloatTiffIsRead) {
    const Folder folder;
    TIFF* tiff = TIFFOpen(qPrintable(folder.path("a.tif")), "wb");
    for (const auto& [tag, value] : std::map<uint32_t, int>{{TIFFTAG_IMAGEWIDTH, 20},
                                                            {TIFFTAG_IMAGELENGTH, 3},
                                                            {TIFFTAG_TILEWIDTH, 16},
                                                            {TIFFTAG_TILELENGTH, 16},
                                                            {TIFFTAG_SAMPLESPERPIXEL, 3},
                                                            {TIFFTAG_BITSPERSAMPLE, 32},
                                                            {TIFFTAG_SAMPLEFORMAT, SAMPLEFORMAT_IEEEFP},
                                                            {TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_RGB},
                                                            {TIFFTAG_COMPRESSION, COMPRESSION_LZW},
                                                            {TIFFTAG_PLANARCONFIG, PLANARCONFIG_SEPARATE}})
        TIFFSetField(tiff, tag, value);
    for (uint32_t tile = 0; tile < 6; ++tile) {
        std::vector<float> numbers(256, float(tile));
        TIFFWriteEncodedTile(tiff, tile, numbers.data(), 1024);
    }
    TIFFClose(tiff);
    const Panorama panorama = must(loadPanorama(folder.path("a.tif")));
    EXPECT_EQ(panorama.row(2)[15], glm::vec3(0, 2, 4));
    EXPECT_EQ(panorama.row(2)[19], glm::vec3(1, 3, 5));
    EXPECT_THAT(must(loadTexture(folder.path("a.tif"))).warning, Mentions("clipped"));
}

TEST(PictureFiles, AnExrGivesItsBestLayerAndHeightsAreScaled) {
    const Folder folder;
    const QString layers = writeExrRow(folder.path("a.exr"), {{"A.Depth.Z", {9}},
                                                              {"A.AO.R", {1}},
                                                              {"A.AO.G", {1}},
                                                              {"A.AO.B", {1}},
                                                              {"A.Combined.R", {2}},
                                                              {"A.Combined.G", {3}},
                                                              {"A.Combined.B", {4}}});
    EXPECT_EQ(must(loadPanorama(layers)).texels[0], glm::vec3(2, 3, 4));
    const Texture heights = must(loadTexture(writeExrRow(folder.path("b.exr"), {{"Z", {-2, 0, 6}}})));
    EXPECT_NEAR(heights.image.pixelColor(1, 0).blueF(), 0.25, 1e-4);
    EXPECT_THAT(heights.warning, Mentions("from -2 to 6"));
}

TEST(PictureFiles, ARadianceFileMayRunInAnyDirection) {
    const std::map<QByteArray, QByteArray> orders{{"-Y 2 +X 3", "123456"}, {"+Y 2 +X 3", "456123"},
                                                  {"-Y 2 -X 3", "321654"}, {"+Y 2 -X 3", "654321"},
                                                  {"+X 3 -Y 2", "142536"}, {"-X 3 +Y 2", "635241"}};
    for (const auto& [line, order] : orders) {
        QByteArray bytes = "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n" + line + '\n';
        for (const char level : order)
            bytes += QByteArray(3, level) + '\x88';
        const Panorama panorama = must(decodePanorama(bytes));
        ASSERT_EQ(panorama.width, 3);
        for (size_t index = 0; index < 6; ++index)
            EXPECT_EQ(panorama.texels[index].r, float('1' + index)) << line.toStdString();
    }
}

TEST(PictureFiles, ARepeatingPictureNumbered1001IsNoTile) {
    const Folder folder;
    folder.write("p_1001.png", filledPicture(Qt::red));
    folder.write("p_1002.png", filledPicture(Qt::blue));
    folder.write("a.mtl", "newmtl m\nmap_Kd p_1001.png\n");
    const Stage stage = stageOf(withMesh({}, folder.write("a.obj", "mtllib a.mtl\nusemtl m\nv 0 0 0\nv 1 0 0\nv 0 1 0\n"
                                                                   "vt 0 0\nvt 4 0\nvt 0 1\nf 1/1 2/2 3/3\n")));
    EXPECT_EQ(stage.materials[0].map("diffuseMap").source.file, folder.path("p_1001.png"));
}

TEST(PictureFiles, TilesAndLinearColoursAreExportedAndCollected) {
    for (const char* sample : {"obj-udim-token", "obj-udim-first-tile", "obj-exr-colour-texture"}) {
        const Folder folder;
        const QString mesh = exporterFile(sample);
        for (const char* name : {"a.glb", "a.obj"}) {
            must(exportModel(stageOf(withMesh({}, mesh)), folder.path(name)));
            EXPECT_LE(meanDifference(firstLook(folder.path(name)), firstLook(mesh)), 0.25) << sample << name;
        }
        EXPECT_EQ(run({"collect", mesh, "-o", folder.path("all")}).err, "");
        EXPECT_EQ(largestDifference(firstLook(folder.path("all/files/model/model.obj")), firstLook(mesh)), 0);
    }
}

TEST(PictureFiles, AnInvertedMapEqualsItsNegativeAlsoWhenExported) {
    const Folder folder;
    const QString map = folder.write("a.png", filledPicture(QColor(51, 102, 255)));
    const QString mesh = exporterFile("obj-dds-texture/twin");
    const Scene base = changed(withMesh(startupScene(), mesh), {"material.reflection=pbr", "material.roughness=1"});
    const std::map<QString, QColor> negatives{
        {"roughnessMap", {204, 0, 0}}, {"normalMap", {204, 153, 255}}, {"diffuseMap", {251, 239, 0}}};
    for (const auto& [slot, negative] : negatives) {
        const Scene inverted = changed(base, {"material." + slot + '=' + map, "material." + slot + ".invert=true"});
        const QImage expected =
            render(changed(base, {"material." + slot + '=' + folder.write(slot + ".png", filledPicture(negative))}));
        EXPECT_LE(largestDifference(render(inverted), expected), 1) << slot.toStdString();
        must(exportModel(stageOf(inverted), folder.path(slot + ".glb")));
        EXPECT_LE(meanDifference(render(withMesh(startupScene(), folder.path(slot + ".glb"))), expected), 0.25)
            << slot.toStdString();
    }
}

} // namespace
} // namespace lb::test
