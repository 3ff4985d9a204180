#include "trace/open_image_denoise.h"

#include "stage/oidn_library.h"

#include <QLibrary>

namespace lb {
namespace {

using OidnHandle = std::unique_ptr<void, void (*)(void*)>;
using OidnImage = std::vector<glm::vec3>;

/// The network does not know how noisy a pixel is, and blurs small highlights that had all but converged. So where it
/// has changed a patch by more than the noise explains, that part of the change is taken back (James and Stein, 1961).
void restoreDetail(OidnImage& filtered, const OidnImage& noisy, const std::vector<PixelStatistics>& statistics,
                   QSize size) {
    constexpr int reach = 2;
    std::vector<glm::vec2> noiseAndChange(noisy.size());
    for (size_t pixel = 0; pixel < noisy.size(); ++pixel) {
        const PixelStatistics& sums = statistics[pixel];
        const glm::vec3 change = noisy[pixel] - filtered[pixel];
        const glm::vec3 light = noisy[pixel] - sums.glow / sums.samples;
        const float spread = std::max(sums.lightSquared / sums.samples - glm::dot(light, light), 0.0F);
        noiseAndChange[pixel] = glm::vec2(spread / (sums.samples - 1), glm::dot(change, change)) /
                                (glm::dot(filtered[pixel], filtered[pixel]) + 1e-3F);
    }
    const auto indexOf = [&](int x, int y) {
        return size_t(std::clamp(y, 0, size.height() - 1)) * size_t(size.width()) +
               size_t(std::clamp(x, 0, size.width() - 1));
    };
    for (int y = 0; y < size.height(); ++y) {
        for (int x = 0; x < size.width(); ++x) {
            glm::vec2 sums(0);
            for (int down = -reach; down <= reach; ++down)
                for (int right = -reach; right <= reach; ++right)
                    sums += noiseAndChange[indexOf(x + right, y + down)];
            const size_t pixel = indexOf(x, y);
            filtered[pixel] =
                glm::mix(noisy[pixel], filtered[pixel], std::min(0.9F * sums.x / (sums.y + 1e-12F), 1.0F));
        }
    }
}

} // namespace

/// The functions of its C interface that are needed, and a device.
struct OpenImageDenoise::Library {
    void* (*newDevice)(int type) = nullptr;
    void (*setDeviceBool)(void*, const char*, bool) = nullptr;
    void (*commitDevice)(void*) = nullptr;
    int (*getDeviceError)(void*, const char** message) = nullptr;
    void (*releaseDevice)(void*) = nullptr;
    void* (*newBuffer)(void* device, size_t bytes) = nullptr;
    void (*writeBuffer)(void*, size_t offset, size_t bytes, const void*) = nullptr;
    void (*readBuffer)(void*, size_t offset, size_t bytes, void*) = nullptr;
    void (*releaseBuffer)(void*) = nullptr;
    void* (*newFilter)(void* device, const char* type) = nullptr;
    void (*setFilterImage)(void*, const char*, void* buffer, int format, size_t width, size_t height, size_t offset,
                           size_t pixelStride, size_t rowStride) = nullptr;
    void (*setFilterBool)(void*, const char*, bool) = nullptr;
    void (*setFilterFloat)(void*, const char*, float) = nullptr;
    void (*setProgressMonitor)(void*, bool (*goesOn)(void*, double), void*) = nullptr;
    void (*commitFilter)(void*) = nullptr;
    void (*executeFilter)(void*) = nullptr;
    void (*releaseFilter)(void*) = nullptr;
    OidnHandle device{nullptr, nullptr};

    bool resolve(QLibrary& file) {
        const auto find = [&]<class Function>(Function& function, const char* name) {
            function = reinterpret_cast<Function>(file.resolve(name));
            return function != nullptr;
        };
        return find(newDevice, "oidnNewDevice") && find(setDeviceBool, "oidnSetDeviceBool") &&
               find(commitDevice, "oidnCommitDevice") && find(getDeviceError, "oidnGetDeviceError") &&
               find(releaseDevice, "oidnReleaseDevice") && find(newBuffer, "oidnNewBuffer") &&
               find(writeBuffer, "oidnWriteBuffer") && find(readBuffer, "oidnReadBuffer") &&
               find(releaseBuffer, "oidnReleaseBuffer") && find(newFilter, "oidnNewFilter") &&
               find(setFilterImage, "oidnSetFilterImage") && find(setFilterBool, "oidnSetFilterBool") &&
               find(setFilterFloat, "oidnSetFilterFloat") &&
               find(setProgressMonitor, "oidnSetFilterProgressMonitorFunction") &&
               find(commitFilter, "oidnCommitFilter") && find(executeFilter, "oidnExecuteFilter") &&
               find(releaseFilter, "oidnReleaseFilter");
    }

    Result<> takeError() const {
        const char* message = nullptr;
        if (getDeviceError(device.get(), &message) != 0)
            return fail("Open Image Denoise: " + QString::fromUtf8(message ? message : "it failed"));
        return {};
    }

    /// `images` are the colour, the albedo and the normal. The colour is filtered in its place.
    Result<> filter(std::array<OidnImage, 3>& images, QSize size, float brightness, bool hasCleanGuides,
                    const Progress& progress) const {
        constexpr int threeFloats = 3;
        const size_t bytes = images[0].size() * sizeof(glm::vec3);
        const OidnHandle buffer(newBuffer(device.get(), 4 * bytes), releaseBuffer);
        const OidnHandle network(newFilter(device.get(), "RT"), releaseFilter);
        if (!buffer || !network)
            return takeError().and_then([] { return Result<>(fail("Open Image Denoise could not be started")); });
        const std::array names{"color", "albedo", "normal", "output"};
        for (size_t index = 0; index < names.size(); ++index) {
            if (index < images.size())
                writeBuffer(buffer.get(), index * bytes, bytes, images[index].data());
            setFilterImage(network.get(), names[index], buffer.get(), threeFloats, size_t(size.width()),
                           size_t(size.height()), index * bytes, 0, 0);
        }
        setFilterBool(network.get(), "hdr", true);
        setFilterBool(network.get(), "cleanAux", hasCleanGuides);
        setFilterFloat(network.get(), "inputScale", brightness); // Its own guess would differ from tile to tile.
        const Progress* watched = &progress;
        setProgressMonitor(
            network.get(), [](void* given, double) { return !(*static_cast<const Progress**>(given))->cancelled; },
            static_cast<void*>(&watched));
        commitFilter(network.get());
        executeFilter(network.get());
        readBuffer(buffer.get(), 3 * bytes, bytes, images[0].data());
        const Result<> done = takeError();
        return progress.cancelled ? failAsCancelled() : done;
    }
};

Result<OpenImageDenoise> OpenImageDenoise::load() {
    constexpr int fastestDevice = 0;
    const Result<QString> path = findOidn();
    if (!path)
        return fail(path);
    QLibrary file(*path);
    const auto library = std::make_shared<Library>();
    if (!library->resolve(file))
        return fail(*path + ": this is not version 2 of Open Image Denoise");
    library->device = {library->newDevice(fastestDevice), library->releaseDevice};
    if (library->device) {
        library->setDeviceBool(library->device.get(), "setAffinity", false);
        library->commitDevice(library->device.get());
    }
    OpenImageDenoise loaded;
    loaded.m_library = library;
    return library->takeError().map([&] { return loaded; });
}

Result<std::vector<glm::vec4>> OpenImageDenoise::denoised(const std::vector<glm::vec4>& means,
                                                          const std::vector<PixelStatistics>& statistics, QSize size,
                                                          int samples, float brightness,
                                                          const Progress& progress) const {
    std::array<OidnImage, 3> images;
    for (size_t pixel = 0; pixel < means.size(); ++pixel) {
        const float weight = 1 / statistics[pixel].samples;
        images[0].push_back(glm::max(glm::vec3(means[pixel]), 0.0F));
        images[1].push_back(glm::clamp((statistics[pixel].albedo + statistics[pixel].glow) * weight, 0.0F, 1.0F));
        images[2].push_back(statistics[pixel].normal * weight);
    }
    const OidnImage noisy = images[0];
    return m_library->filter(images, size, brightness, samples >= 16, progress).map([&] {
        if (samples > 1)
            restoreDetail(images[0], noisy, statistics, size);
        // It knows no alpha, which holds the shadows on a ground that catches them. Our own filter does that.
        bool hasCaughtShadows = false;
        for (size_t pixel = 0; pixel < means.size(); ++pixel)
            hasCaughtShadows =
                hasCaughtShadows || means[pixel].a < statistics[pixel].hits / statistics[pixel].samples - 1e-3F;
        std::vector<glm::vec4> colors = hasCaughtShadows ? lb::denoised(means, statistics, size, samples) : means;
        for (size_t pixel = 0; pixel < colors.size(); ++pixel)
            if (const PixelStatistics& sums = statistics[pixel];
                sums.hits > 0 && (sums.lightSquared > 0 || means[pixel].a == 1))
                colors[pixel] = {images[0][pixel], colors[pixel].a};
        return colors;
    });
}

} // namespace lb
