#pragma once

#include <QElapsedTimer>
#include <QLoggingCategory>

namespace lb {

/// Passes, compiles and the driver's debug messages. It is silent unless --verbose switches it on.
Q_DECLARE_LOGGING_CATEGORY(renderLog)

/// Sends the current context's debug messages to the log, if that is on and the driver has any.
void logDriverMessages();

/// While the log is on, logs how long a pass took. It then waits for the GPU, which makes drawing slower.
class LoggedPass {
public:
    explicit LoggedPass(const char* name);
    ~LoggedPass();
    Q_DISABLE_COPY_MOVE(LoggedPass)

private:
    const char* m_name;
    QElapsedTimer m_clock;
};

} // namespace lb
