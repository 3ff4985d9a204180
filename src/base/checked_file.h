#pragma once

#include "base/progress.h"
#include "base/result.h"

#include <QIODevice>

#include <functional>

namespace lb {

/// Gives a file its content. It need not check its writes: the device remembers the first that fails.
using FileWriter = std::function<Result<>(QIODevice&)>;

enum class Lifetime { Lasting, Temporary };

/// Makes a file inside a staging folder. It fails after a short write, a failed flush or a failed close, whatever
/// `write` says, and as soon as the work is cancelled. A lasting file is on the disk when this returns.
/// The errors of these functions do not name the file that is written.
Result<> writeChecked(const QString& path, const FileWriter& write, const Progress& progress,
                      Lifetime lifetime = Lifetime::Lasting);
/// The same flush and close for a file that a library or another program has written.
Result<> finishChecked(const QString& path);

FileWriter writerOfBytes(const QByteArray& bytes);
/// It copies a piece at a time.
FileWriter writerOfCopy(const QString& original);

} // namespace lb
