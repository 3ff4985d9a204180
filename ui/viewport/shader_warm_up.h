#pragma once

#include "document/background_job.h"
#include "stage/stage.h"

namespace lb {

/// Compiles a stage's shaders on another thread, by drawing a token of it there. The driver's cache then makes the same
/// work quick on the window's thread.
class ShaderWarmUp : public QObject {
    Q_OBJECT

public:
    struct Drawing {
        Stage stage;
        bool isDraft = false;
    };

    /// The first drawing is needed now, with the probe if that is on. The others are compiled ahead of need.
    /// It waits for a first drawing that is under way, and replaces all else.
    void start(const std::vector<Drawing>& drawings, QSize frame);
    bool isRunning() const { return m_job.isRunning(); }

Q_SIGNALS:
    /// For Renderer::allowShaders(). `isFirst` comes once for each start, even if nothing could be compiled.
    void compiled(const QStringList& keys, bool isFirst);

private:
    bool m_awaitsFirst = false;
    BackgroundJob m_job;
};

} // namespace lb
