#pragma once

#include "scene/material.h"

namespace lb {

/// What putting a picture into a slot changes. Its factor becomes 1, or a metallic map on a plastic would do nothing.
MaterialEdits editsForMap(const QString& slot, const Source& source);

/// Fills the slots by the usual names: wood_albedo.png, wood_nor_gl_2k.jpg, wood_ORM.png.
/// The files whose names say nothing are put into `unplaced`.
MaterialEdits editsForTextureSet(const QStringList& paths, QStringList& unplaced);

} // namespace lb
