#pragma once

#include "analysis/submissions.h"

namespace lb {

struct ShaderFile {
    size_t index = 0; ///< Among the class's files.
    QString path;     ///< Within one student's submission.
    QString text;
    QString whyUnused;
};

/// The reflection models and programs in one student's files, with the tasks that each may answer. An `#include` is
/// replaced by the text of another of these files, and can reach nothing else. It fills in `whyUnused`.
std::vector<OfferedAnswer> answersInShaders(std::vector<ShaderFile>& files, const Lesson& lesson);

} // namespace lb
