#pragma once

#include "teaching/lesson.h"

class QWidget;

namespace lb {

class Document;
class Viewport;

/// The rows that a step offers to play with. Each resets to the step's own value.
QWidget* makeStepControls(Document& document, Viewport& viewport, const LessonStep& step);

} // namespace lb
