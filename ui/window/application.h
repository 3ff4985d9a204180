#pragma once

#include <QApplication>

namespace lb {

/// An action that runs out of memory is given up with a message, and the window goes on with its work.
class Application : public QApplication {
public:
    using QApplication::QApplication;

    bool notify(QObject* receiver, QEvent* event) override;

private:
    bool m_isReporting = false;
};

/// Must be called before the application object is made.
void prepareForWindow();
/// And this after it.
void setUpApplication();

/// Opens the window with the files, and returns the exit status when it closes.
int runWindow(char* programName, const QStringList& files);

} // namespace lb
