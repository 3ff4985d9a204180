#pragma once

#include "import/import_job.h"

#include <assimp/IOSystem.hpp>

namespace lb {

/// Hands assimp the mesh from memory, and finds and mends the files that it asks for besides.
class AssimpFiles : public Assimp::IOSystem {
public:
    AssimpFiles(ImportJob& job, std::string meshName, QByteArray meshBytes)
        : m_job(job), m_meshName(std::move(meshName)), m_meshBytes(std::move(meshBytes)) {}

    bool Exists(const char* name) const override;
    char getOsSeparator() const override { return '/'; }
    Assimp::IOStream* Open(const char* name, const char* mode) override;
    void Close(Assimp::IOStream* stream) override;

private:
    ImportJob& m_job;
    std::string m_meshName;
    QByteArray m_meshBytes;
};

/// A text format as plain UTF-8 with LF line ends and no padding. Binary files come back unchanged.
QByteArray mendedForAssimp(const QByteArray& bytes, const QString& suffix);

} // namespace lb
