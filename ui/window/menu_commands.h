#pragma once

#include <QMenu>
#include <QToolBar>

#include <functional>

namespace lb {

/// A value that is still being typed counts before the command runs.
QAction* addCommand(QMenu* menu, const QString& iconName, const QString& text, const QKeySequence& shortcut,
                    const std::function<void()>& run);

void addWithText(QToolBar* toolbar, QAction* action);

} // namespace lb
