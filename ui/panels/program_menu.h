#pragma once

#include "document/document.h"

class QPushButton;

namespace lb {

/// The button with the commands that start a program: opening its files, and writing the built-in model out as one.
QPushButton* makeNewProgramButton(Document& document);
/// The same with those for the program that is there: saving its text to its files, reloading them, and removing it.
QPushButton* makeProgramButton(Document& document);

} // namespace lb
