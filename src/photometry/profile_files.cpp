#include "photometry/profile_files.h"

#include "base/files.h"

namespace lb {

QStringList profileSuffixes() {
    return {"ies", "ldt"};
}

bool isProfileFile(const QString& path) {
    return profileSuffixes().contains(suffixOf(path));
}

Result<LightProfile> loadProfile(const QString& path) {
    return readFile(path, 32 << 20).and_then([&](const QByteArray& bytes) -> Result<LightProfile> {
        auto profile = suffixOf(path) == "ldt" ? readEulumdat(bytes) : readIes(bytes);
        if (!profile)
            return fail(path, profile);
        return profile;
    });
}

} // namespace lb
