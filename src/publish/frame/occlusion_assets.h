#pragma once

#include "publish/web/page_assets.h"
#include "stage/stage.h"

namespace lb {

// The renderer traces occlusion for each view. A page cannot, so it gets the occlusion of the surfaces themselves,
// which shaders/page/ draws into the same picture. `progress` must outlive the assets.

std::string idOfOcclusion(PageAssets& assets, const QString& key, const Stage& stage, size_t object,
                          const Progress& progress);
std::string idOfGroundOcclusion(PageAssets& assets, const QString& key, const Stage& stage, const Progress& progress);

} // namespace lb
