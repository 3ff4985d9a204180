#pragma once

#include "document/document.h"

class QMenu;

namespace lb {

/// The ready-made timelines, and the keys of what the mouse moves in the viewport.
QMenu* makeAnimateMenu(Document& document, QWidget* parent);

} // namespace lb
