#pragma once

#include "panels/set_list.h"

namespace lb {

class MainWindow;

/// Gives the viewport the objects' handles, and returns the list that goes with them.
SetList* makeSetList(MainWindow& window);

/// Puts the commands on the selection into the Edit menu, the viewport and the list of lights.
void addSetCommands(MainWindow& window, QMenu& editMenu);

} // namespace lb
