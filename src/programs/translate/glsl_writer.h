#pragma once

#include "programs/translate/recorded_stores.h"

namespace lb {

struct WrittenStage {
    /// GLSL 3.30 without its version. Its inputs and outputs are plain globals, its main() is lbUsersMain(), and its
    /// loops are guarded.
    QString code;
    bool hasLoops = false;

    /// HLSL keeps textures and samplers apart, and GLSL has one uniform for each pair that is used.
    struct Pair {
        uint32_t texture = 0;
        QString sampler; ///< As the user calls it.
        QString glslName;
    };
    std::vector<Pair> pairs;
};

/// It adds the places of the stage's loops to those of the program.
Translated<WrittenStage> writeStage(const StageModule& module, const std::map<uint32_t, RecordedStore>& stores,
                                    ShaderProgram& program);

} // namespace lb
