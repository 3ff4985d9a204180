#pragma once

#include "import/fbx_pose.h"
#include "import/import_job.h"

namespace lb {

/// The number in the rig of each geometry's first morph target.
using FbxTargets = std::map<const FbxObject*, uint32_t>;

bool hasFbxTakes(const FbxDocument& document);
/// The rig's node 0 is the root, and each model's is one more than its number.
void addFbxNodes(Rig& rig, const FbxPlaces& places);
/// A model's place comes from a dozen properties and its parent's scale, so each take is sampled into plain keys.
void addFbxClips(ImportJob& job, const FbxDocument& document, const FbxTargets& targets);

} // namespace lb
