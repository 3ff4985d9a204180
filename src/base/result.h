#pragma once

#include <QString>
#include <tl/expected.hpp>

namespace lb {

/// A sentence for the user. It names the file or key, and the cause.
struct Error {
    QString message;
};

template <class T = void>
using Result = tl::expected<T, Error>;

inline tl::unexpected<Error> fail(const QString& message) {
    return tl::unexpected(Error{message});
}

/// Passes on the error of a result of another type.
template <class T>
tl::unexpected<Error> fail(const Result<T>& failed) {
    return tl::unexpected(failed.error());
}

/// Passes on an error, saying where it happened.
template <class T>
tl::unexpected<Error> fail(const QString& place, const Result<T>& failed) {
    return fail(place + ": " + failed.error().message);
}

} // namespace lb
