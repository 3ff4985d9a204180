#pragma once

#include "document/document.h"

#include <QWidget>

namespace lb {

// Rows of the Lights panel that stand for no key of their own. Each follows the selected light, and hides where it does
// not apply.

QWidget* makeTemperatureRow(Document& document);
/// Azimuth, height and distance.
QList<QWidget*> makeOrbitRows(Document& document);
/// Chooses what a click on an object does with the light.
QWidget* makePlacingRow(Document& document);
/// The profile's polar diagram, lumens and peak.
QWidget* makeProfileRow(Document& document);

} // namespace lb
