#pragma once

#include "base/progress.h"
#include "base/result.h"

#include <QWidget>

#include <functional>

namespace lb {

/// Runs work in the background behind a progress dialog with Cancel, and shows its error. True if it was done.
bool runLongTask(QWidget* parent, const QString& title, const std::function<Result<>(Progress&)>& work);

} // namespace lb
