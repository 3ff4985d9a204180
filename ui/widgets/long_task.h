#pragma once

#include "rendering/render_queue.h"

#include <QWidget>

#include <functional>

namespace lb {

/// Runs work in the background behind a progress dialog with Cancel, and shows its error. True if it was done.
bool runLongTask(QWidget* parent, const QString& title, const std::function<Result<>(Progress&)>& work);
/// The same for work that draws.
bool runLongTask(QWidget* parent, const QString& title, RenderQueue& queue,
                 const std::function<Result<>(Renderer&, Progress&)>& work);

} // namespace lb
