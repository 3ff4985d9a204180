#pragma once

#include "document/document.h"

namespace lb {

/// Has the scene drawn by the program of these files. A lone stage joins the program that is there.
Result<> openProgram(Document& document, const QStringList& paths);

/// Text that was pasted where a custom model belongs. False if it is no whole shader.
bool takeAsProgram(Document& document, const QString& text);

/// Whether no picture in the viewport, not even one of a comparison, is lit by a reflection model.
bool onlyProgramsDraw(const Document& document);

/// Shows a variable of the program, as "name:line", or stops showing it.
void toggleVariable(Document& document, const QString& variable);
QString keyOfVariable(const ProgramVariable& variable);

} // namespace lb
