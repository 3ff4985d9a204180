#include "geometry/variants.h"

#include <algorithm>

namespace lb {

Mesh withVariant(Mesh mesh, uint32_t variant, uint32_t count) {
    for (Part& part : mesh.parts) {
        const auto chosen = std::ranges::find(part.variants, variant, &VariantMaterial::variant);
        if (chosen == part.variants.end())
            continue;
        const uint32_t usual = std::exchange(part.material, chosen->material);
        for (uint32_t other = 0; other < count; ++other)
            if (std::ranges::count(part.variants, other, &VariantMaterial::variant) == 0)
                part.variants.push_back({other, usual});
    }
    return mesh;
}

} // namespace lb
