#pragma once

#include <QMenu>

namespace lb {

class MainWindow;

/// Offers to open a mesh, try a sample or start the course, until the user has opened a file or closed the offer.
void offerWelcome(MainWindow& window);

/// Scenes that are made of the start-up scene and some presets.
QMenu* makeSampleMenu(MainWindow& window, QWidget* parent);

} // namespace lb
