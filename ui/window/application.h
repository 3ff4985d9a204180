#pragma once

#include <QStringList>

namespace lb {

/// Must be called before the application object is made.
void prepareForWindow();
/// And this after it.
void setUpApplication();

/// Opens the window with the files, and returns the exit status when it closes.
int runWindow(char* programName, const QStringList& files);

} // namespace lb
