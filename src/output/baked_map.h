#pragma once

#include "base/progress.h"
#include "stage/stage.h"

namespace lb {

/// A picture file for an exported material.
struct BakedMap {
    QByteArray bytes;
    QString suffix;
    /// Only how it lies on the mesh counts: channel, inversion, green axis and factor strength are baked in.
    TextureMap placement;
};

// Both give nothing for empty slots, or once cancelled. A PNG or JPEG file that needs no change is passed on as it is.

/// One slot's picture as other programs expect it: one number as grey, normals with green up.
std::optional<BakedMap> bakeMap(const Stage& stage, const Material& material, const QString& slot,
                                const Progress& progress);

/// The slots that share a picture in glTF, each in its channel. It lies like the first that is filled.
std::optional<BakedMap> bakeForGltf(const Stage& stage, const Material& material, const QStringList& sharing,
                                    const Progress& progress);

/// Makes the file of some slots once, however many materials fill them alike.
class BakedMaps {
public:
    std::optional<BakedMap> of(const Material& material, const QStringList& keys,
                               const std::function<std::optional<BakedMap>()>& bake);

private:
    std::vector<std::pair<Material, std::optional<BakedMap>>> m_made;
};

bool liesLike(const TextureMap& first, const TextureMap& second);

} // namespace lb
