#pragma once

#include "import/assimp_scene.h"

namespace lb {

/// A morph controller whose weights are animated.
struct ColladaMorph {
    QByteArray geometry;
    std::vector<float> restWeights;
    std::vector<std::vector<double>> shifts; ///< For each target, three numbers for each of the geometry's positions.
    std::vector<ClipChannel> channels;       ///< Their targets count among its own.
};

struct ColladaFile {
    /// With each morph controller applied to its geometry and taken out, since assimp refuses files that have one.
    QByteArray xml;
    std::vector<ColladaMorph> morphs;
};

ColladaFile withColladaMorphsApplied(ImportJob& job, QByteArray xml);
/// After addAssimpRig(). The weights play in the first clip.
void addColladaMorphs(ImportJob& job, const aiScene& scene, const ColladaFile& file,
                      std::vector<AssimpInstance>& instances);

} // namespace lb
