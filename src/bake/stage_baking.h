#pragma once

#include "bake/light_map.h"

#include <functional>

namespace lb {

/// Bakes a stage that has no light map.
using BakeOne = std::function<Result<std::shared_ptr<const LightMap>>(const Stage&)>;

/// The stage with an up-to-date light map wherever it is drawn with one. Only those are baked that neither it nor
/// `known` has.
Result<Stage> withCurrentLightMaps(Stage stage, LightMaps known, const BakeOne& bake);

} // namespace lb
