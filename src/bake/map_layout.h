#pragma once

#include "base/progress.h"
#include "stage/stage.h"

#include <set>

namespace lb {

/// Which materials an export bakes into texture maps.
enum class BakedMaterials { ThoseThatNeedIt, All };

/// Parts of one object that share a set of texture maps.
struct MapSet {
    std::vector<size_t> parts;
    std::set<size_t> materials; ///< Among the stage's.
    bool isUnwrapped = false;   ///< Otherwise the mesh's own UVs are kept.
};

/// Where an object's baked materials lie in their maps.
struct MapLayout {
    std::vector<MapSet> sets;
    std::shared_ptr<const Mesh> source; ///< With its own UVs, and the new ones as `lightUvs`.
    std::shared_ptr<const Mesh> baked;  ///< With the new UVs as its first set, and tangents that go with them.
};

/// The object's materials, among the stage's, that show something which no format can hold: overlays, decals, or maps
/// on a mesh without UVs.
std::set<size_t> materialsToBake(const Stage& stage, size_t object, BakedMaterials which);

/// A material keeps its UVs if they lie in one square and do not overlap. All others are unwrapped into one set.
Result<MapLayout> layOutMaps(const Stage& stage, size_t object, const std::set<size_t>& materials,
                             const Progress& progress);

} // namespace lb
