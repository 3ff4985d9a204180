#pragma once

class QToolBar;

namespace lb {

class MainWindow;

void addHelpMenu(MainWindow& window, QToolBar* toolbar);

} // namespace lb
