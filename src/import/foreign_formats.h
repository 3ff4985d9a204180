#pragma once

#include <QString>

#include <optional>

namespace lb {

/// For a format that cannot be read, or only in part: an error that names it and says what to export.
std::optional<QString> foreignFormat(const QString& suffix, const QByteArray& head);

} // namespace lb
