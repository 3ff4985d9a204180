#pragma once

#include "library/preset_library.h"

#include <QWidget>

namespace lb {

/// Lets the user add and remove further library folders. Each change is saved at once.
void editLibraryFolders(QWidget* parent, const PresetLibrary& library);

} // namespace lb
