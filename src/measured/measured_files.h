#pragma once

#include "base/result.h"
#include "measured/measurement.h"

#include <QStringList>

namespace lb {

QStringList measuredSuffixes();
bool isMeasuredFile(const QString& path);

/// A MERL or an RGL file, whatever its extension.
Result<Measurement> loadMeasurement(const QString& path);

// Errors of these do not name the file.
Result<Measurement> readMerl(const QByteArray& bytes);
/// f from the tables of Dupuy and Jakob (2018), and whether it changes as the surface turns about its normal.
Result<std::pair<Measurement::Brdf, bool>> readRgl(const QByteArray& bytes);

} // namespace lb
