#pragma once

#include "publish/frame/texture_assets.h"
#include "render/gpu.h"

namespace lb {

/// What describing a page's frames needs. The renderer's context must be current for as long as it lives.
struct FrameTools {
    explicit FrameTools(const Progress& ofWork) : progress(ofWork) {}

    const Progress& progress;
    PageAssets assets;
    TextureAssets textures{assets};
    /// It is never told to forget anything, so its textures can be read back at the end.
    Gpu gpu;
    std::map<QString, GpuLightPatterns> lightPatterns;
    std::set<QString> mapsLookedAt;
    /// Assets are known by their addresses, so whatever brought a new one is kept alive.
    std::vector<Stage> keptStages;
};

} // namespace lb
