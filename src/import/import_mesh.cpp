#include "import/import_mesh.h"

#include "base/files.h"
#include "base/text.h"
#include "geometry/labels.h"
#include "geometry/normals.h"
#include "geometry/shells.h"
#include "geometry/winding.h"
#include "import/foreign_formats.h"
#include "import/helper_parts.h"
#include "import/material_repair.h"
#include "import/readers.h"
#include "import/rig_import.h"
#include "import/zip_import.h"

#include <QFileInfo>
#include <assimp/Importer.hpp>

namespace lb {
namespace {

/// A signature counts for more than the extension, since downloads get renamed.
auto readerFor(const QString& path, const QByteArray& bytes) {
    const QString suffix = suffixOf(path);
    const QByteArray head = narrowed(bytes.left(64)).simplified().toLower();
    if (head.startsWith("ply format") || head.startsWith("ply comment") ||
        (suffix == "ply" && !bytes.startsWith("glTF")))
        return readPly;
    if (bytes.startsWith("glTF\x02") || suffix == "gltf" || suffix == "glb" || suffix == "vrm")
        return readGltf;
    if (suffix == "3mf")
        return readThreeMf;
    if (suffix == "stl")
        return readStl;
    if (bytes.startsWith("DRACO") || suffix == "drc")
        return readDracoFile;
    if (suffix == "xyz")
        return readXyz;
    if (suffix == "amf")
        return readAmf;
    if (suffix == "off")
        return readOff;
    return suffix == "obj" ? readObj : readWithAssimp;
}

void warnOfLostPrecision(ImportJob& job) {
    constexpr double visibleShare = 2e-4; // Of the model's radius: a tenth of a pixel when it fills a screen.
    const double spacing = job.largestFloatCoordinate * std::numeric_limits<float>::epsilon();
    if (spacing > visibleShare * job.model.mesh.unit)
        job.warn("lies so far from the origin that its 32-bit coordinates have lost precision: details under about " +
                 formatNumber(spacing, 2) + " units. OBJ, and PLY with doubles, keep them");
}

} // namespace

Result<MeshAsset> importBytes(ImportJob& job, QByteArray bytes) {
    if (bytes.isEmpty())
        return fail("is empty");
    if (bytes.startsWith("version https://git-lfs"))
        return fail("is a Git LFS pointer, not the mesh itself; fetch it with \"git lfs pull\"");
    if (bytes.left(64).trimmed().toLower().startsWith("<!doctype html"))
        return fail("is a web page, not a mesh; the download may have failed");
    const auto read = readerFor(job.path, bytes);
    // assimp reads some old Blender files and some STEP files, so it is asked first.
    const auto advice = foreignFormat(suffixOf(job.path), bytes.left(4096));
    if (auto done = read(job, std::move(bytes)); !done || (advice && !job.builder.hasFaces()))
        return advice ? fail(*advice) : fail(done);

    if (!job.builder.hasFaces() && !(job.model.lights.empty() && job.model.cameras.empty())) {
        job.warn("holds lights or cameras, but no geometry");
        job.model.materials.clear();
        job.model.rig = {};
        return std::move(job.model);
    }
    QStringList warnings;
    finishRig(job);
    setHelperPartsAside(job);
    job.builder.separateTwoSidedPairs([&] {
        return job.assumes("two-sided-pairs", "Faces that lie back to back are each seen from their front only");
    });
    auto mesh =
        job.builder.finish(warnings, job.options.subjectOnly ? MeshBuilder::Fit::Subject : MeshBuilder::Fit::All);
    if (!mesh)
        return fail(mesh);
    for (const QString& warning : warnings)
        job.warn(warning);
    MeshAsset& model = job.model;
    model.mesh = std::move(*mesh);
    repairMaterials(job);
    for (Part& part : model.mesh.parts) {
        const MaterialEdits& values = model.materials[part.material].values;
        if (!part.oneSided) // Its winding is what tells it from the face on its back.
            windLikeNormals(model.mesh, part,
                            !values.contains("doubleSided") || std::get<bool>(values.at("doubleSided")));
        if (part.name.isEmpty())
            part.name = model.materials.size() > 1 ? model.materials[part.material].name
                                                   : QFileInfo(job.path).completeBaseName();
        if (part.aside == Aside::Strays)
            part.name += " (strays)";
    }
    if (!model.mesh.faceted)
        fillMissingNormals(model.mesh, defaultCreaseAngle);
    model.mesh.smoothing = std::vector<SmoothingGroup>();
    liftLabels(model.mesh, [&] {
        return job.assumes("labels", "A part that lies in the surface of a larger one is a label, and is shown on top");
    });
    findShells(model.mesh);
    warnOfLostPrecision(job);
    model.files.removeDuplicates();
    model.namedFiles.removeDuplicates();
    return std::move(model);
}

Result<MeshAsset> importMesh(const QString& path, const ImportOptions& options, const ImportObserver& observer) {
    ImportJob job(path, options, observer);
    auto bytes = job.read(filePathOf(path));
    if (!bytes)
        return fail(path, bytes);
    const bool isZip = suffixOf(path) == "zip" && bytes->startsWith("PK");
    auto model = (isZip ? importZip : importBytes)(job, std::move(*bytes));
    if (!model)
        return fail(path, model);
    return model;
}

QStringList meshSuffixes() {
    std::string patterns;
    Assimp::Importer().GetExtensionList(patterns);
    return QString::fromStdString(patterns).remove("*.").split(';') + QStringList{"drc", "vrm", "xyz", "zip"};
}

} // namespace lb
