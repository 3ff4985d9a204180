// Whatever reads as a light profile must give a finite intensity in every direction.

#include "photometry/profile_files.h"

extern "C" int LLVMFuzzerTestOneInput(const char* data, size_t size) { // NOLINT(readability-identifier-naming)
    using namespace lb;
    const QByteArray bytes(data, qsizetype(size));
    for (const auto& profile : {readIes(bytes), readEulumdat(bytes)})
        for (int step = 0; profile && step <= 180; ++step)
            if (const double share = profile->candela(step, 37.5 * step - 360) / profile->peakCandela();
                !(share >= 0 && share < 1.001))
                std::abort();
    return 0;
}
