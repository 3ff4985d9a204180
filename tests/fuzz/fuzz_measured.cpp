// The readers of MERL, RGL and .brdf files must refuse what they cannot read, and stay within what they have read.

#include "measured/measured_files.h"
#include "teaching/brdf_file.h"

#include <cstdlib>

extern "C" int LLVMFuzzerTestOneInput(const char* data, size_t size) { // NOLINT(readability-identifier-naming)
    using namespace lb;
    const QByteArray bytes(data, qsizetype(size));
    if (const auto table = readMerl(bytes);
        table && !std::isfinite(table->likeness.roughness + table->likeness.glossy.r))
        std::abort();
    if (const auto read = readRgl(bytes))
        for (const double angle : {0.0, 0.4, 0.75})
            std::apply(read->first, directionsAt(angle, 0.75 - angle, 7 * angle, 5 * angle));
    asCustomModel(QString::fromUtf8(bytes));
    return 0;
}
