#pragma once

#include "base/result.h"
#include "geometry/mesh_asset.h"

namespace lb {

enum class ExitStatus { Done = 0, FileError = 1, WrongUsage = 2 };

/// Why a command stopped. A plain Error is a file's.
struct Failure {
    Failure(const Error& error, ExitStatus exitStatus = ExitStatus::FileError)
        : message(error.message), status(exitStatus) {}

    QString message;
    ExitStatus status;
};

template <class T = void>
using Outcome = tl::expected<T, Failure>;

inline tl::unexpected<Failure> wrongUsage(const QString& message) {
    return tl::unexpected(Failure({message}, ExitStatus::WrongUsage));
}

inline Outcome<> outcomeOf(const Result<>& result) {
    if (!result)
        return fail(result);
    return {};
}

/// To standard output, with a line end.
Outcome<> printResult(const QString& text);
/// To standard error, after the program's name.
void printMessage(const QString& text);
void printWarnings(const std::vector<Problem>& warnings);
void printWarnings(const QStringList& warnings);

/// Text from a file with its control characters made visible, so that it cannot steer a terminal.
QString printable(QString text);

} // namespace lb
