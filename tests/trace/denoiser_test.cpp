#include "support/lit_scene.h"
#include "trace/denoiser.h"

#include <QThreadPool>

#include <functional>
#include <random>

namespace lb::test {
namespace {

constexpr int noisySide = 48;

/// A picture whose true samples are known, with noise of mean 0 laid over them.
struct NoisyPicture {
    using Truth = std::function<PixelSample(int x, int y)>;

    NoisyPicture(const Truth& sampleAt, int count, float noise, glm::vec4 noisyChannels = {1, 1, 1, 0})
        : samples(count) {
        std::mt19937 random(7); // NOLINT(cert-msc32-c,cert-msc51-cpp)
        for (int pixel = 0; pixel < noisySide * noisySide; ++pixel) {
            const PixelSample exact = sampleAt(pixel % noisySide, pixel / noisySide);
            truth.push_back(exact.color);
            glm::dvec4 sum(0);
            PixelStatistics sums;
            for (int index = 0; index < count; ++index) {
                PixelSample sample = exact;
                sample.color *= 1.0F + noisyChannels * noise * (float(random() % 2001) / 1000 - 1);
                sum += sample.color;
                sums.add(sample);
            }
            means.emplace_back(sum / double(count));
            statistics.push_back(sums);
        }
    }

    std::vector<glm::vec4> filtered() const { return denoised(means, statistics, {noisySide, noisySide}, samples); }

    int samples;
    std::vector<glm::vec4> truth, means;
    std::vector<PixelStatistics> statistics;
};

double rmsBetween(const std::vector<glm::vec4>& first, const std::vector<glm::vec4>& second) {
    double sum = 0;
    for (size_t pixel = 0; pixel < first.size(); ++pixel)
        sum += glm::dot(first[pixel] - second[pixel], first[pixel] - second[pixel]);
    return std::sqrt(sum / double(first.size()));
}

PixelSample litSample(float light, glm::vec3 albedo = glm::vec3(0.5F), glm::vec3 normal = {0, 0, 1},
                      float distance = 2) {
    return {glm::vec4(light * albedo, 1), albedo, normal, distance};
}

PixelSample onARamp(int x, int y) {
    return litSample(1 + float(x + y) / 200);
}

TEST(Denoiser, TakesMostOfTheNoiseEvenOfOneSample) {
    for (const int samples : {1, 2, 32}) {
        const NoisyPicture picture(onARamp, samples, 1);
        EXPECT_LT(rmsBetween(picture.filtered(), picture.truth), rmsBetween(picture.means, picture.truth) / 4)
            << samples;
    }
}

TEST(Denoiser, KeepsDetailThatIsFainterThanTheNoiseIfTheSurfaceShowsIt) {
    // Each has a step of a tenth, under noise of a fifth.
    const auto isOdd = [](int x, int y) { return (x / 6 + y / 6) % 2 == 1; };
    const std::vector<NoisyPicture::Truth> details{
        [](int x, int y) { return litSample(1, glm::vec3((x + y) % 2 == 1 ? 0.55F : 0.5F)); },
        [&](int x, int y) {
            return isOdd(x, y) ? litSample(1.1F, glm::vec3(0.5F), {1, 0, 0}) : litSample(1);
        },
        [&](int x, int y) {
            return isOdd(x, y) ? litSample(1.1F, glm::vec3(0.5F), {0, 0, 1}, 3) : litSample(1);
        }};
    for (const NoisyPicture::Truth& detail : details) {
        const NoisyPicture picture(detail, 8, 1);
        const std::vector<glm::vec4> filtered = picture.filtered();
        double step = 0, trueStep = 0;
        for (size_t pixel = 0; pixel < filtered.size(); ++pixel) {
            const float side = picture.truth[pixel].r > 0.525F ? 1 : -1;
            step += side * filtered[pixel].r;
            trueStep += side * picture.means[pixel].r;
        }
        EXPECT_NEAR(step / trueStep, 1, 0.15);
    }
}

TEST(Denoiser, KeepsTheEdgeOfAShadow) {
    const NoisyPicture picture([](int x, int) { return litSample(x < noisySide / 2 ? 0.4F : 1); }, 32, 1);
    const std::vector<glm::vec4> filtered = picture.filtered();
    for (size_t pixel = 0; pixel < filtered.size(); ++pixel)
        ASSERT_NEAR(filtered[pixel].r, picture.truth[pixel].r, 0.05);
}

TEST(Denoiser, LeavesAPictureWithoutNoiseAlone) {
    const auto shadowed = [](int x, int y) {
        return litSample(x < 20 ? 0.4F : 1 + float(y) / 50, glm::vec3(y % 2 == 1 ? 0.2F : 0.7F));
    };
    for (const int samples : {1, 32}) {
        const NoisyPicture picture(shadowed, samples, 0);
        EXPECT_LT(rmsBetween(picture.filtered(), picture.truth), 1e-3) << samples;
    }
}

TEST(Denoiser, FadesAsSamplesGrow) {
    // Ripples of light that no surface shows are lost in the noise at first.
    const auto rippled = [](int x, int y) {
        return litSample(1 + 0.1F * std::sin(float(x) * 1.3F) * std::sin(float(y) * 1.1F));
    };
    double before = 1;
    for (const int samples : {16, 128, 1024}) {
        const NoisyPicture picture(rippled, samples, 0.5F);
        const double change = rmsBetween(picture.filtered(), picture.means);
        EXPECT_LT(change, before / 2) << samples;
        EXPECT_LT(rmsBetween(picture.filtered(), picture.truth), 1.2 * rmsBetween(picture.means, picture.truth))
            << samples;
        before = change;
    }
}

TEST(Denoiser, TakesAwayALoneFireflyAndKeepsTheLightOfACaustic) {
    const auto lightAddedBy = [](int side) {
        constexpr float added = 100;
        NoisyPicture picture([](int, int) { return litSample(1); }, 32, 1);
        const std::vector<glm::vec4> without = picture.filtered();
        for (int index = 0; index < side * side; ++index) { // Each has one bright sample.
            const int pixel = (noisySide / 2 + index / side) * noisySide + noisySide / 2 + index % side;
            picture.means[size_t(pixel)] += glm::vec4(added, added, added, 0);
            picture.statistics[size_t(pixel)].lightSquared += 3 * (32 * added) * (32 * added);
        }
        const std::vector<glm::vec4> with = picture.filtered();
        double kept = 0;
        for (size_t pixel = 0; pixel < with.size(); ++pixel)
            kept += with[pixel].r - without[pixel].r;
        return kept / added / side / side;
    };
    EXPECT_LT(lightAddedBy(1), 0.02);
    EXPECT_NEAR(lightAddedBy(3), 1, 0.001);
}

TEST(Denoiser, FiltersTheAlphaOfAShadow) {
    const NoisyPicture picture(
        [](int, int) {
            return PixelSample{{0, 0, 0, 0.4F}, glm::vec3(0), {0, 1, 0}, 2};
        },
        16, 2, {0, 0, 0, 1});
    EXPECT_LT(rmsBetween(picture.filtered(), picture.truth), rmsBetween(picture.means, picture.truth) / 4);
}

TEST(Denoiser, GivesTheSamePixelsOnOneThread) {
    const NoisyPicture picture(onARamp, 4, 1);
    const std::vector<glm::vec4> onAll = picture.filtered();
    QThreadPool& pool = *QThreadPool::globalInstance();
    const int threads = pool.maxThreadCount();
    pool.setMaxThreadCount(1);
    EXPECT_TRUE(picture.filtered() == onAll);
    pool.setMaxThreadCount(threads);
}

Scene noisyScene() {
    return changed(litScene(), {"shading.transport=traced", "ground.kind=solid", "ambient=0.5"});
}

TEST(Denoiser, BringsATracedPictureNearerToTheConvergedOne) {
    const QImage converged = render(noisyScene(), {64, 48}, 256);
    EXPECT_LT(meanDifference(render(changed(noisyScene(), {"trace.denoise=true"}), {64, 48}, 8), converged),
              0.7 * meanDifference(render(noisyScene(), {64, 48}, 8), converged));
}

TEST(Denoiser, ATiledPictureEqualsTheUntiledOne) {
    const Stage stage = stageOf(changed(noisyScene(), {"trace.denoise=true"}));
    Progress progress;
    for (const int samples : {1, 4})
        EXPECT_TRUE(must(renderSnapshot(renderer(), stage, {{161, 123}, samples, {Depth::Float}, 54}, progress)) ==
                    must(renderSnapshot(renderer(), stage, {{161, 123}, samples, {Depth::Float}}, progress)));
}

TEST(Denoiser, KeepsTheShadingOfFaintBumps) {
    const auto bumpy = [](int x, int y) {
        const float tilt = 0.06F * std::sin(float(x) * 1.7F) * std::sin(float(y) * 1.5F);
        return litSample(1 + 2 * tilt, glm::vec3(0.5F), {tilt, 0, std::sqrt(1 - tilt * tilt)});
    };
    const NoisyPicture picture(bumpy, 32, 1);
    const std::vector<glm::vec4> filtered = picture.filtered();
    Vec2 contrasts(0);
    for (size_t pixel = 0; pixel < filtered.size(); ++pixel)
        contrasts += Vec2(filtered[pixel].r - 0.5, picture.truth[pixel].r - 0.5) * (picture.truth[pixel].r - 0.5);
    EXPECT_GT(contrasts.x / contrasts.y, 0.7);
}

} // namespace
} // namespace lb::test
