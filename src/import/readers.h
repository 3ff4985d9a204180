#pragma once

#include "import/import_job.h"

namespace lb {

// Each reader fills the job's builder and model from a file's bytes. Errors do not name the file.
// The common formats have readers of our own: assimp misreads their everyday variants and rounds them to 32 bits.

Result<> readObj(ImportJob& job, QByteArray bytes);
Result<> readPly(ImportJob& job, QByteArray bytes);
Result<> readStl(ImportJob& job, QByteArray bytes);
Result<> readGltf(ImportJob& job, QByteArray bytes);
Result<> readThreeMf(ImportJob& job, QByteArray bytes);
Result<> readOff(ImportJob& job, QByteArray bytes);
Result<> readDracoFile(ImportJob& job, QByteArray bytes);
Result<> readXyz(ImportJob& job, QByteArray bytes);
Result<> readAmf(ImportJob& job, QByteArray bytes);
Result<> readWithAssimp(ImportJob& job, QByteArray bytes);

/// The materials of an OBJ file's library, which lies in `folder`.
std::vector<MeshMaterial> readMtl(ImportJob& job, const QByteArray& bytes, const FilePath& folder);

} // namespace lb
