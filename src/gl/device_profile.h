#pragma once

#include <QString>

#include <optional>

namespace lb {

/// How to draw on this device. It is the only place that knows a software renderer from a GPU.
struct DeviceProfile {
    enum class Kind { Software, Hardware };

    /// Of the current context. The environment variable LIGHTBENCH_PROFILE can force either kind.
    static DeviceProfile ofCurrentContext();
    static DeviceProfile of(const QString& renderer, std::optional<Kind> forced = {});

    /// The renderer, the driver and the profile, a line each, for a bug report.
    QString report() const;

    QString renderer;
    QString driver;
    Kind kind = Kind::Software;
    bool isForced = false;

    /// Whether lights and switches are uniforms. A software renderer runs both sides of a branch, so it needs
    /// constants.
    bool usesGeneralShaders = false;
    /// Whether a moving frame takes the last occlusion that was traced. Otherwise it traces a coarse one.
    bool reprojectsOcclusion = false;
    /// Whether the system resets the driver when one batch of drawing takes too long. Windows allows two seconds.
    bool hasWatchdog = false;
    /// Whether a vertex shader poses a mesh, so that playing a clip uploads only its joints. In software, that would be
    /// slower than copying the mesh that the CPU has posed for the rays.
    bool posesMeshes = false;
    float anisotropy = 1; ///< The most samples of a map that is seen at a slant.
    /// When a full frame is measured to take longer than this, moving frames become drafts.
    double slowFrameMilliseconds = 33;
    double draftMilliseconds = 0;  ///< What a draft may take before it is made smaller.
    double refineMilliseconds = 0; ///< How long samples are added before they are shown.

    // Workarounds follow the real driver, whichever kind is forced.
    /// Mesa's software renderer queues a large draw whole, at 150 bytes a triangle.
    bool queuesWholeDraws = false;
    /// It also lets vertex and geometry shaders read a texture that is still being drawn.
    bool racesVertexTextures = false;
    /// Its anisotropic filter visits every repeat of a map under a pixel, which takes hours where there are thousands.
    bool filtersEveryRepeat = false;
};

} // namespace lb
