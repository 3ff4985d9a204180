#pragma once

#include "import/fbx_document.h"

namespace lb {

struct FbxPlace {
    glm::dmat4 fileFromModel{1};
    bool hidden = false;
};

using FbxPlaces = std::unordered_map<const FbxObject*, FbxPlace>;

/// Where each model of the scene is, and whether the file shows it.
FbxPlaces placeFbxModels(const FbxDocument& document);
/// The part of a model's transform that its children do not inherit.
glm::dmat4 fbxModelFromGeometry(const FbxObject& model);
/// One for each shape of the geometry's blend shapes, in the file's order.
std::vector<double> fbxMorphWeights(const FbxObject& geometry);
/// Turns the declared up axis into +Y.
glm::dmat3 fbxUpright(const FbxDocument& document);

} // namespace lb
