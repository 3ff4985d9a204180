#include "output/layered_picture.h"
#include "output/shots.h"
#include "storage/scene_file.h"
#include "support/lit_scene.h"

#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfInputFile.h>

#include <thread>

namespace lb::test {
namespace {

using ExrChannels = std::map<QString, std::vector<float>>;

ExrChannels channelsOfExr(const QString& path) {
    Imf::InputFile file(qPrintable(path));
    const Imath::V2i size = file.header().dataWindow().max + Imath::V2i(1);
    ExrChannels channels;
    Imf::FrameBuffer slices;
    for (auto each = file.header().channels().begin(); each != file.header().channels().end(); ++each) {
        std::vector<float>& values = channels[each.name()];
        values.resize(size_t(size.x) * size_t(size.y));
        slices.insert(each.name(), Imf::Slice(Imf::FLOAT, reinterpret_cast<char*>(values.data()), sizeof(float),
                                              sizeof(float) * size_t(size.x)));
    }
    file.setFrameBuffer(slices);
    file.readPixels(0, size.y - 1);
    return channels;
}

Scene sceneWithLayers() {
    return changed(litScene(), {"shading.transport=traced", "trace.bounces=2", "ground.kind=solid", "lights.0.name=Key",
                                "lights.1.name=Fill.001", "lights.2.name=direct"});
}

TEST(LayeredPicture, ItsLayersAddUpToIt) {
    const Folder folder;
    must(saveScene(sceneWithLayers(), folder.path("a.lbscene")));
    ASSERT_EQ(
        run({"render", "a.lbscene", "-o", "a.exr", "--layers", "--transparent", "--size", "40x31", "--samples", "8"},
            {}, folder.path())
            .err,
        "");
    const ExrChannels channels = channelsOfExr(folder.path("a.exr"));
    EXPECT_EQ(channels.size(), 4 + 3 * 8);
    for (const QStringList& layers : {QStringList{"direct", "bounced"}, QStringList{"direct", "bounce1", "bounce2"},
                                      QStringList{"Key", "Fill_001", "direct 2", "surroundings"}}) {
        for (const QString& channel : QStringList{"R", "G", "B"}) {
            std::vector<float> sum(size_t(40) * 31);
            for (const QString& layer : layers) {
                const std::vector<float>& values = channels.at(layer + '.' + channel);
                EXPECT_GT(std::ranges::max(values), 0) << layer.toStdString();
                std::ranges::transform(sum, values, sum.begin(), std::plus());
            }
            EXPECT_THAT(sum, testing::Pointwise(testing::FloatNear(1e-4F), channels.at(channel)));
        }
    }
}

TEST(LayeredPicture, BandsAndTilesLeaveNoTrace) {
    const Folder folder;
    const Stage stage = stageOf(sceneWithLayers());
    const OutputFormat format{Depth::Float, true, true};
    Progress progress;
    must(writeShot(renderer(), stage, {{{40, 31}, 2, format}, folder.path("whole.exr")}, progress));
    must(writeShot(renderer(), stage, {{{40, 31}, 2, format, 14}, folder.path("bands.exr")}, progress));
    EXPECT_NEAR(progress.fraction, 1, 1e-9);
    EXPECT_TRUE(channelsOfExr(folder.path("whole.exr")) == channelsOfExr(folder.path("bands.exr")));
}

TEST(LayeredPicture, AnyNamesOfLightsGiveLayersThatDiffer) {
    Scene scene = sceneWithLayers();
    scene.lights[0].name = scene.lights[1].name = QString("\U0001F4A1").repeated(300);
    scene.lights[2].name = "surroundings";
    QStringList names = layerNames(scene);
    EXPECT_EQ(names.removeDuplicates(), 0);
    EXPECT_EQ(names.last(), "surroundings");
    for (const QString& name : names)
        EXPECT_LE(QString(name + ".R").toUtf8().size(), 255);
}

TEST(LayeredPicture, SaysWhyThereAreNoLayers) {
    const Folder folder;
    must(saveScene(sceneWithLayers(), folder.path("a.lbscene")));
    const auto attempt = [&](const QStringList& flags) {
        return run(QStringList{"render", "a.lbscene", "--layers"} + flags, {}, folder.path()).err;
    };
    EXPECT_THAT(attempt({"-o", "a.png"}), Mentions("a.png: PNG cannot hold layers"));
    EXPECT_THAT(attempt({"-o", "a.exr", "--set", "shading.transport=direct"}),
                Mentions("a.exr: only a traced picture"));
    EXPECT_THAT(folder.entries(), testing::ElementsAre("a.lbscene"));
    Scene compared = sceneWithLayers();
    compared.compare = {.layout = CompareLayout::Grid, .variations = std::vector<Variation>(2)};
    EXPECT_THAT(errorOf(checkLayers(compared)), Mentions("comparison"));
}

TEST(LayeredPicture, ALongOneCanBeCancelledAndLeavesNoFile) {
    const Folder folder;
    Progress progress;
    std::jthread user([&](const std::stop_token& stop) {
        while (progress.fraction == 0 && !stop.stop_requested())
            std::this_thread::sleep_for(std::chrono::milliseconds(10));
        progress.cancelled = true;
    });
    EXPECT_EQ(
        errorOf(writeShot(renderer(), stageOf(sceneWithLayers()),
                          {{{200, 200}, maxSamples, {Depth::Float, false, true}}, folder.path("a.exr")}, progress)),
        "cancelled");
    user.request_stop();
    user.join();
    EXPECT_LT(progress.fraction, 0.01);
    EXPECT_THAT(folder.entries(), testing::IsEmpty());
}

} // namespace
} // namespace lb::test
