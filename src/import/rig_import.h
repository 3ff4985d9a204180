#pragma once

#include "import/import_job.h"

// What the readers of all formats need to fill `MeshAsset::rig`.

namespace lb {

struct RigCounts {
    double joints = 0;
    double morphTargets = 0;
    double morphShifts = 0;
    double keys = 0;
};

/// If they are not, it warns and drops the rig. A reader asks with the counts that the file claims, before it reads
/// them.
bool keepsToRigLimits(ImportJob& job, const RigCounts& counts);

/// Ties the vertices of one part to their joints, in the order in which the mesh gets them.
class SkinWeights {
public:
    /// A vertex that has no usable weight follows `rigid`.
    SkinWeights(ImportJob& job, Joint rigid);

    void addVertex(std::span<const Influence> influences);
    void noteMissingJoint() { m_missesJoints = true; }
    /// Of what was wrong.
    void warn(const QString& part) const;

private:
    ImportJob& m_job;
    uint32_t m_rigid;
    bool m_missesJoints = false;
    bool m_hasOddSums = false;
};

/// A channel of a node that does not exist has this target.
constexpr uint32_t missingNode = ~0U;

void warnOfClip(ImportJob& job, const QString& name, const QString& problem);
/// A name that no earlier clip has.
QString nameOfNextClip(const Rig& rig, const QString& given);
/// Mends the clips, and ties the rig to the mesh. It comes after the reader, before any vertex is dropped or split.
void finishRig(ImportJob& job);

} // namespace lb
