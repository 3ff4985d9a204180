#pragma once

#include <QString>

namespace lb {

bool isBrdfFile(const QString& path);

/// A source in BRDF Explorer's format as a custom model, with every line where it was. Any other is returned as it is.
/// What is wrong with it becomes an #error on its line.
QString asCustomModel(const QString& source);

} // namespace lb
