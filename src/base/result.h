#pragma once

#include <QString>
#include <tl/expected.hpp>

namespace lb {

/// What code may act on. It never reads the message.
/// CustomShader is a fault in a custom model or in a program.
enum class ErrorKind { Other, Cancelled, CustomShader, ContextLost };

struct Error {
    QString message; ///< A sentence for the user. It names the file or key, and the cause.
    ErrorKind kind = ErrorKind::Other;
    int line = 0;    ///< Of a custom shader, where that is known.
    int source = -1; ///< Which of a program's files that line is in.

    bool operator==(const Error&) const = default;
};

template <class T = void>
using Result = tl::expected<T, Error>;

inline tl::unexpected<Error> fail(const QString& message, ErrorKind kind = ErrorKind::Other) {
    return tl::unexpected(Error{message, kind});
}

inline tl::unexpected<Error> failAsCancelled() {
    return fail("cancelled", ErrorKind::Cancelled);
}

/// Passes on the error of a result of another type.
template <class T>
tl::unexpected<Error> fail(const Result<T>& failed) {
    return tl::unexpected(failed.error());
}

/// Passes on an error, saying where it happened.
template <class T>
tl::unexpected<Error> fail(const QString& place, const Result<T>& failed) {
    Error error = failed.error();
    error.message.prepend(place + ": ");
    return tl::unexpected(error);
}

template <class T>
bool failedWith(const Result<T>& result, ErrorKind kind) {
    return !result && result.error().kind == kind;
}

} // namespace lb
