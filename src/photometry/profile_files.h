#pragma once

#include "base/result.h"
#include "photometry/light_profile.h"

namespace lb {

QStringList profileSuffixes();
bool isProfileFile(const QString& path);

/// An IES or EULUMDAT file. An error names the file and the line.
Result<LightProfile> loadProfile(const QString& path);

/// IES LM-63, of any year.
Result<LightProfile> readIes(const QByteArray& bytes);
Result<LightProfile> readEulumdat(const QByteArray& bytes);

} // namespace lb
