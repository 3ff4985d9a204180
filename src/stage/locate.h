#pragma once

#include "stage/stage.h"

namespace lb {

/// The scene after the user has shown where one missing file is. Files that went missing together moved together.
Scene withLocatedFile(const Stage& stage, Scene scene, const QString& missing, const QString& found);

} // namespace lb
