#pragma once

#include "document/document.h"

#include <QAction>

namespace lb {

/// The commands on the selected material as a whole: copy, paste, and a material of its own for the selected part.
/// Their keys work while the focus is in a widget that they are added to.
QList<QAction*> makeMaterialActions(Document& document, QObject* parent);

/// The material as it suits any mesh: its lengths are in radii of its object.
Material portableMaterial(const StageObject& object, const QString& name, Material material);

} // namespace lb
