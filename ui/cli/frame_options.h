#pragma once

#include "cli/picture_job.h"
#include "output/turntable.h"

// The flags that `turntable` and `movie` share.

namespace lb {

constexpr int mostFrames = 100'000;

QList<QCommandLineOption> frameOptions(const QString& helpOfSpin, const QString& helpOfFrames);
Outcome<TurntableSettings> turnFrom(const QCommandLineParser& arguments, int usualFrames);

} // namespace lb
