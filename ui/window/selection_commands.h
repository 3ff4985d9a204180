#pragma once

#include <QMenu>

namespace lb {

class MainWindow;

/// The commands on what is selected: in the Edit menu, in the viewport's own menu, and on its keys.
void addSelectionCommands(MainWindow& window, QMenu& editMenu);

} // namespace lb
