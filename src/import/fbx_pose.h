#pragma once

#include "import/fbx_document.h"
#include <map>

namespace lb {

struct FbxPlace {
    glm::dmat4 fileFromModel{1};
    bool hidden = false;
    const FbxObject* parent = nullptr;
    uint32_t number = 0; ///< It is higher than its parent's.
};

/// The values that an animation gives to properties at one moment. A single number is the first of three.
using FbxMoment = std::map<std::pair<const FbxObject*, std::string_view>, Vec3>;

using FbxPlaces = std::unordered_map<const FbxObject*, FbxPlace>;

/// Where each model of the scene is, and whether the file shows it. That holds only where `now` is empty.
FbxPlaces placeFbxModels(const FbxDocument& document, const FbxMoment& now = {});
/// The part of a model's transform that its children do not inherit.
glm::dmat4 fbxModelFromGeometry(const FbxObject& model);
/// One for each shape of the geometry's blend shapes, in the file's order.
std::vector<double> fbxMorphWeights(const FbxObject& geometry, const FbxMoment& now = {});
/// Turns the declared up axis into +Y.
glm::dmat3 fbxUpright(const FbxDocument& document);

} // namespace lb
