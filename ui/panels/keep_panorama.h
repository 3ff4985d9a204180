#pragma once

#include "document/document.h"
#include "storage/presets.h"

#include <QWidget>

namespace lb {

/// The check box that has lighting presets leave the user's panorama alone. It shows only while the scene has one.
QWidget* makeKeepPanoramaBox(Document& document);

/// Whether that box holds for this preset. One that is only a sky, with no lights, always brings its sky.
bool keepsPanorama(const Scene& scene, const Preset& preset);

} // namespace lb
