#include "output/model_export.h"

#include "base/text.h"
#include "geometry/normals.h"
#include "scene/parameters.h"
#include "storage/scene_writer.h"

namespace lb {

void ModelFiles::warn(const QString& material, const QString& what) {
    warnings << "material " + inQuotes(material) + ": " + what;
}

Result<> checkModelFormat(const QString& path) {
    if (suffixOf(path) != "glb" && suffixOf(path) != "obj")
        return fail(path + ": the extension must be .glb or .obj");
    return {};
}

Material exportedMaterial(const Stage& stage, size_t index) {
    Material material = stage.materials[index];
    material.reflection = stage.scene.reflectionOf(material);
    return material;
}

Json ownValues(const Material& material, const QStringList& keys) {
    MaterialEdits edits;
    for (const QString& key : keys)
        if (const Value value = materialParameters().find(key)->get(material); isSet(value))
            edits[key] = value;
    return jsonFromEdits(edits, {});
}

Result<QStringList> exportModel(const Stage& stage, const QString& path, const Progress& progress) {
    if (auto possible = checkModelFormat(path).and_then([&] { return checkWritable(path); }); !possible)
        return fail(possible);
    if (stage.mesh->parts.empty())
        return fail(path + ": there is no geometry to export");
    Stage withNormals = stage;
    if (stage.mesh->faceted)
        withNormals.mesh = std::make_shared<Mesh>(withNormalsFrom(*stage.mesh, NormalSource::Faces, 0));
    ModelFiles made =
        suffixOf(path) == "glb" ? glbFiles(withNormals, path, progress) : objFiles(withNormals, path, progress);
    for (const Part& part : stage.mesh->parts) {
        const Material& material = stage.materials[part.material];
        if (!part.hasUvs && material.hasMaps())
            made.warn(stage.model->materials[part.material].name,
                      "its mesh has no UVs, and other programs will not map its pictures triplanar");
    }
    QStringList leftOut = stage.model->notImported;
    if (!stage.model->lights.empty())
        leftOut << "lights";
    if (!stage.model->cameras.empty())
        leftOut << "cameras";
    if (!leftOut.isEmpty())
        made.warnings.prepend("it leaves out what " + fileNameOf(stage.scene.model.source.file) +
                              " has of: " + leftOut.join(", "));
    if (progress.cancelled)
        return fail("cancelled");
    made.warnings.removeDuplicates();
    for (QString& warning : made.warnings)
        warning.prepend(path + ": ");
    return writeFiles(made.files).map([&] { return made.warnings; });
}

} // namespace lb
