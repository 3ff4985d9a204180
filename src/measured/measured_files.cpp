#include "measured/measured_files.h"

#include "base/files.h"

namespace lb {
namespace {

Result<Measurement> measurementIn(const QByteArray& bytes, bool isNamedRgl) {
    if (!isNamedRgl && !bytes.startsWith("tensor_file"))
        return readMerl(bytes);
    return readRgl(bytes).map([](const auto& read) {
        const auto& [brdf, isAnisotropic] = read;
        return Measurement::of(brdf,
                               isAnisotropic ? Measurement::Cell{64, 15, 16, 128} : Measurement::Cell{128, 60, 72, 1});
    });
}

} // namespace

QStringList measuredSuffixes() {
    return {"bsdf", "binary"};
}

bool isMeasuredFile(const QString& path) {
    return measuredSuffixes().contains(suffixOf(path));
}

Result<Measurement> loadMeasurement(const QString& path) {
    constexpr qint64 mostBytes = 512 << 20;
    return readFile(path, mostBytes).and_then([&](const QByteArray& bytes) {
        auto read = measurementIn(bytes, suffixOf(path) == "bsdf");
        return read ? std::move(read) : fail(path, read);
    });
}

} // namespace lb
