#pragma once

#include "import/fbx_document.h"
#include "import/import_job.h"

struct aiScene;

namespace lb {

/// A material, and what it takes to read it.
struct FbxMaterial {
    ImportJob& job;
    const aiScene& scene; ///< Holds the embedded pictures.
    const FbxObject& object;
    const FbxObject& geometry; ///< One that uses it, for the names of the UV sets.
    bool isPrincipled;         ///< Written by Blender from its Principled BSDF.
};

MaterialEdits fbxMaterialValues(const FbxMaterial& material);

/// Fills a map from the texture that drives `property`. False if there is none, or if its picture is missing.
bool readFbxMap(const FbxMaterial& material, std::string_view property, const MapEdits& map);
/// Notes the pictures of the material that no map in `values` shows.
void noteOtherFbxMaps(const FbxMaterial& material, const MaterialEdits& values);

} // namespace lb
