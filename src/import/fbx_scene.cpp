#include "base/text.h"
#include "import/assimp_scene.h"
#include "import/fbx_cameras.h"
#include "import/fbx_clips.h"
#include "import/fbx_materials.h"
#include "import/fbx_pose.h"
#include "import/rig_import.h"
#include "scene/color.h"

#include <glm/gtc/type_ptr.hpp>

#include <deque>
#include <set>

namespace lb {
namespace {

using FbxModels = std::unordered_map<const aiNode*, const FbxObject*>;

/// Finds the model behind each of assimp's nodes. Names may repeat, so both trees are walked together.
FbxModels matchFbxModels(const aiScene& scene, const FbxDocument& document) {
    FbxModels models{{scene.mRootNode, &document.root()}};
    for (std::vector<const aiNode*> open{scene.mRootNode}; !open.empty();) {
        const aiNode* parent = open.back();
        open.pop_back();
        std::multimap<std::string_view, const FbxObject*> unmatched;
        for (const FbxObject* model : models[parent]->attached("Model"))
            unmatched.emplace(model->name(), model);
        for (std::deque<const aiNode*> nodes(parent->mChildren, parent->mChildren + parent->mNumChildren);
             !nodes.empty();) {
            const aiNode* node = nodes.front();
            nodes.pop_front();
            const std::string_view name = node->mName.C_Str();
            if (name.find("_$AssimpFbx$_") != std::string_view::npos) { // One step of a transform.
                nodes.insert(nodes.begin(), node->mChildren, node->mChildren + node->mNumChildren);
            } else if (const auto found = unmatched.lower_bound(name);
                       found != unmatched.end() && found->first == name) {
                models[node] = found->second;
                unmatched.erase(found);
                open.push_back(node);
            }
        }
    }
    return models;
}

/// assimp makes one mesh for each material slot, in the order in which the faces first use them.
std::vector<double> fbxSlotsInUse(const FbxObject& geometry) {
    const FbxRecord& layer = (*geometry.record)["LayerElementMaterial"];
    std::vector<double> used;
    std::set<double> seen;
    for (const double slot : layer["Materials"].value().numbers())
        if ((used.empty() || slot != used.back()) && seen.insert(slot).second)
            used.push_back(slot);
    if (used.empty() || layer["MappingInformationType"].value().bytes == "AllSame")
        used.resize(1, -1);
    return used;
}

/// What the file says of one instance.
struct FbxUse {
    AssimpInstance* instance;
    const FbxObject* model;
    const FbxObject* geometry;
    const FbxObject* material; ///< Null if it has none.
    double slot;               ///< Of the material among the model's.
};

/// Leaves out what is not a plain mesh, such as lines. That stays as assimp gives it.
std::vector<FbxUse> fbxUsesOf(std::vector<AssimpInstance>& instances, const FbxModels& models) {
    std::vector<FbxUse> uses;
    std::unordered_map<const FbxObject*, std::vector<double>> slotsOfGeometry;
    for (auto first = instances.begin(), end = first; first != instances.end(); first = end) {
        end = std::find_if(first, instances.end(), [&](const auto& next) { return next.node != first->node; });
        const auto model = models.find(first->node);
        if (model == models.end())
            continue;
        const auto geometries = model->second->attached("Geometry");
        if (geometries.size() != 1 || geometries[0]->subkind() != "Mesh")
            continue;
        std::vector<double>& used = slotsOfGeometry[geometries[0]];
        if (used.empty())
            used = fbxSlotsInUse(*geometries[0]);
        const auto materials = model->second->attached("Material");
        for (size_t i = 0; std::ssize(used) == end - first && i < used.size(); ++i)
            uses.push_back({&*first + i, model->second, geometries[0],
                            used[i] >= 0 && used[i] < double(materials.size()) ? materials[size_t(used[i])] : nullptr,
                            used[i]});
    }
    return uses;
}

/// assimp gives all instances the materials of the first. Those keep their places, which settle equal names.
void addFbxMaterials(ImportJob& job, const aiScene& scene, const FbxDocument& document,
                     const std::vector<AssimpInstance>& instances, const std::vector<FbxUse>& uses) {
    const bool isPrincipled = document.blenderVersion() >= 2.8;
    std::vector<MeshMaterial>& materials = job.model.materials;
    materials.resize(scene.mNumMaterials);
    std::map<const FbxObject*, uint32_t> indexOf;
    std::set<uint32_t> filled;
    const auto fill = [&](const FbxUse& use, uint32_t index) {
        indexOf[use.material] = index;
        filled.insert(index);
        materials.resize(std::max<size_t>(materials.size(), index + 1));
        if (use.material)
            materials[index] = {decodedText(use.material->name()),
                                fbxMaterialValues({job, scene, *use.material, *use.geometry, isPrincipled})};
    };
    for (const FbxUse& use : uses)
        if (!indexOf.contains(use.material) && !filled.contains(use.instance->material))
            fill(use, use.instance->material);
    for (const FbxUse& use : uses) {
        if (!indexOf.contains(use.material))
            fill(use, uint32_t(materials.size()));
        use.instance->material = indexOf[use.material];
    }
    for (const AssimpInstance& instance : instances)
        if (instance.material < scene.mNumMaterials && filled.insert(instance.material).second)
            materials[instance.material] = assimpMaterial(job, scene, *scene.mMaterials[instance.material]);
}

/// For each face of the instance, or empty.
std::vector<bool> fbxHolesOf(const FbxUse& use) {
    const FbxRecord& geometry = *use.geometry->record;
    const std::vector<double> flags = geometry["LayerElementHole"]["Hole"].value().numbers();
    const std::vector<double> slotOfFace =
        flags.empty() ? flags : geometry["LayerElementMaterial"]["Materials"].value().numbers();
    std::vector<bool> holes;
    for (size_t face = 0; face < flags.size(); ++face)
        if (slotOfFace.size() < flags.size() || slotOfFace[face] == use.slot)
            holes.push_back(flags[face] != 0);
    return holes.size() == use.instance->mesh->mNumFaces ? holes : std::vector<bool>();
}

/// assimp gives a line the first material of the file, and closes one whose last point is not marked as an end.
void mendFbxLine(ImportJob& job, AssimpInstance& instance, const FbxObject& model) {
    const auto geometries = model.attached("Geometry");
    if (geometries.size() != 1 || geometries[0]->subkind() != "Line" || instance.mesh->mNumFaces == 0)
        return;
    if (const auto indices = (*geometries[0]->record)["PointsIndex"].value().numbers();
        !indices.empty() && indices.back() >= 0) {
        instance.holes.resize(instance.mesh->mNumFaces);
        instance.holes.back() = true;
    }
    const auto materials = model.attached("Material");
    const auto color = !materials.empty()             ? materials[0]->vector("DiffuseColor")
                       : geometries[0]->sets("Color") ? geometries[0]->vector("Color")
                                                      : std::nullopt;
    MeshMaterial material{color ? decodedText((materials.empty() ? &model : materials[0])->name()) : QString()};
    if (color)
        material.values["diffuse"] = materials.empty() ? linearFromSrgb(*color) : *color;
    instance.material = uint32_t(job.model.materials.size());
    job.model.materials.push_back(std::move(material));
}

/// assimp's bind matrices are right only near the root, so they are taken from the clusters.
void placeFbxBones(const FbxUse& use, const FbxPlaces& places) {
    const aiMesh& mesh = *use.instance->mesh;
    std::multimap<std::string_view, std::pair<glm::dmat4, uint32_t>> fileFromModel; // With its node in the rig.
    for (const FbxObject* skin : use.geometry->attached("Deformer"))
        for (const FbxObject* cluster : skin->attached("Deformer")) {
            const std::vector<double> jointFromModel = (*cluster->record)["Transform"].value().numbers();
            for (const FbxObject* joint : cluster->attached("Model"))
                if (const auto place = places.find(joint); place != places.end() && jointFromModel.size() == 16)
                    fileFromModel.emplace(joint->name(),
                                          std::pair(place->second.fileFromModel * glm::make_mat4(jointFromModel.data()),
                                                    place->second.number + 1));
        }
    const glm::dmat4 modelFromGeometry = fbxModelFromGeometry(*use.model);
    std::vector<glm::dmat4> bones;
    std::vector<uint32_t> nodes;
    for (const aiBone* bone : std::span(mesh.mBones, mesh.mNumBones)) {
        const auto found = fileFromModel.lower_bound(bone->mName.C_Str());
        if (found == fileFromModel.end() || found->first != bone->mName.C_Str())
            return;
        bones.push_back(found->second.first * modelFromGeometry);
        nodes.push_back(found->second.second);
        fileFromModel.erase(found);
    }
    use.instance->bones = std::move(bones);
    use.instance->boneNodes = std::move(nodes);
}

void addFbxRig(ImportJob& job, const FbxDocument& document, const FbxPlaces& places, const std::vector<FbxUse>& uses) {
    Rig& rig = job.model.rig;
    RigCounts counts{double(places.size())};
    FbxTargets targets;
    for (const FbxUse& use : uses) {
        const std::vector<double>& weights = use.instance->morphWeights;
        if (weights.empty())
            continue;
        const auto [first, isNew] = targets.try_emplace(use.geometry, uint32_t(rig.restWeights.size()));
        if (isNew)
            rig.restWeights.insert(rig.restWeights.end(), weights.begin(), weights.end());
        use.instance->shifts = morphShiftsOf(*use.instance->mesh, first->second);
        counts.morphShifts += double(use.instance->shifts.size());
    }
    if (!keepsToRigLimits(job, counts))
        return;
    addFbxNodes(rig, places);
    addFbxClips(job, document, targets);
}

} // namespace

Result<> addFbxScene(ImportJob& job, const aiScene& scene, const QByteArray& bytes) {
    const FbxDocument document(bytes);
    const FbxModels models = matchFbxModels(scene, document);
    const FbxPlaces places = placeFbxModels(document);
    job.model.upright = fbxUpright(document);
    if (const double centimetres = document.settings().number("UnitScaleFactor").value_or(1);
        centimetres > 1e-9 && centimetres < 1e9)
        job.model.metresPerUnit = centimetres / 100;
    job.model.cameras = fbxCameras(document, places);

    std::vector<AssimpInstance> instances = assimpInstances(scene);
    std::set<const FbxObject*> placed;
    const aiNode* previous = nullptr;
    bool isFirstUse = false;
    for (AssimpInstance& instance : instances) {
        const auto model = models.find(instance.node);
        const auto place = model == models.end() ? places.end() : places.find(model->second);
        if (place == places.end())
            continue;
        if (std::exchange(previous, instance.node) != instance.node)
            isFirstUse = placed.insert(place->first).second;
        if (isFirstUse) // A model with several parents has but one place of ours.
            instance.fileFromMesh = place->second.fileFromModel * fbxModelFromGeometry(*place->first);
        instance.rigNode = place->second.number + 1;
        instance.aside = place->second.hidden ? Aside::ByFile : Aside::No;
    }
    const std::vector<FbxUse> uses = fbxUsesOf(instances, models);
    for (const FbxUse& use : uses) {
        if (use.instance->mesh->HasBones())
            placeFbxBones(use, places);
        if (auto weights = fbxMorphWeights(*use.geometry); weights.size() == use.instance->mesh->mNumAnimMeshes)
            use.instance->morphWeights = std::move(weights);
        use.instance->holes = fbxHolesOf(use);
    }
    if (hasFbxTakes(document))
        addFbxRig(job, document, places, uses);
    embedAssimpPictures(job, scene);
    addFbxMaterials(job, scene, document, instances, uses);
    for (AssimpInstance& instance : instances)
        if (const auto model = models.find(instance.node); model != models.end())
            mendFbxLine(job, instance, *model->second);
    return addAssimpInstances(job, instances);
}

} // namespace lb
