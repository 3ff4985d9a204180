#pragma once

#include "base/progress.h"
#include "base/result.h"
#include "trace/denoiser.h"

#include <memory>

namespace lb {

/// Its network looks this far, so tiles that overlap by as much leave no seam that can be seen.
constexpr int oidnReach = 128;

/// Intel's Open Image Denoise 2, which is loaded when it is first needed. Lightbench is built without it.
class OpenImageDenoise {
public:
    /// If it is not installed, the error says how to get it.
    static Result<OpenImageDenoise> load();

    /// As denoised(). `brightness` is about the factor that exposes the picture well.
    Result<std::vector<glm::vec4>> denoised(const std::vector<glm::vec4>& means,
                                            const std::vector<PixelStatistics>& statistics, QSize size, int samples,
                                            float brightness, const Progress& progress) const;

private:
    struct Library;
    std::shared_ptr<const Library> m_library;
};

} // namespace lb
