#pragma once

#include "base/progress.h"
#include "trace/path.h"
#include "trace/wave.h"

namespace lb {

/// Follows many paths at once, in waves: all go on to their next hit, and then all hits are shaded.
class Tracer {
public:
    /// Fills in the answers of a wave.
    using Shade = std::function<Result<>(Wave&)>;

    /// No result depends on the threads, or on the other paths of the job.
    Result<> run(const TraceJob& job, const Shade& shade, const Progress& progress);

private:
    /// Some of the paths under way, which one thread at a time works on.
    struct Lane {
        std::span<Path> paths;
        size_t next = 0; ///< The lane starts the job's paths from here to `end` as its own end.
        size_t end = 0;
        std::vector<size_t> places; ///< For each group: how many of the paths wait for it, and then where they go.
    };

    std::vector<Lane> lanesFor(const TraceJob& job);
    void shareOutRows(std::vector<Lane>& lanes);

    std::vector<Path> m_paths;
    Wave m_wave;
};

} // namespace lb
