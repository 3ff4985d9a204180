#pragma once

#include "output/input_pictures.h"

namespace lb {

/// The maps that some materials were baked into.
struct BakedSet {
    QString name; ///< Of its material, or of its object where it has several.
    bool isUnwrapped = false;
    std::vector<InputPicture> pictures;
};

struct BakedStage {
    Stage stage; ///< It looks as before, with ordinary maps and UVs.
    std::vector<BakedSet> sets;
    QStringList warnings;
};

/// Whether a model that is exported would lose its overlays, decals or triplanar maps without baking.
bool needsMapsBaked(const Stage& stage);

/// The maps have the size `export.mapSize`. Progress has a part for each set, and a last one that is left for writing.
Result<BakedStage> withMapsBaked(Renderer& renderer, Stage stage, BakedMaterials which, Progress& progress);

} // namespace lb
