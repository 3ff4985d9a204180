#include "bake/stage_baking.h"

namespace lb {

Result<Stage> withCurrentLightMaps(Stage stage, LightMaps known, const BakeOne& bake) {
    std::ranges::copy(lightMapsIn(stage), std::back_inserter(known));
    for (Stage* drawn : drawnStages(stage)) {
        if (!drawn->scene.isBaked())
            continue;
        std::shared_ptr<const LightMap> map = currentLightMap(*drawn, known);
        if (!map) {
            const auto baked = bake(withoutLightMap(*drawn));
            if (!baked)
                return fail(baked);
            map = known.emplace_back(*baked);
        }
        *drawn = withLightMap(*drawn, map);
    }
    return stage;
}

} // namespace lb
