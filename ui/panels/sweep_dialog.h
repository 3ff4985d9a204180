#pragma once

#include "document/document.h"

#include <QWidget>

namespace lb {

/// Asks for a number of the scene and its steps. Empty if the user cancels.
std::vector<Variation> askForSweep(QWidget* parent, const Document& document);

} // namespace lb
