#pragma once

#include "document/document.h"
#include "storage/presets.h"

namespace lb {

/// Renders pictures of presets in the background, and keeps them in the user's cache folder.
class Thumbnails : public QObject {
    Q_OBJECT
public:
    static constexpr QSize size{168, 126};

    explicit Thumbnails(Document& document);
    /// Replaces the presets that were still waiting.
    void request(const std::vector<Preset>& presets);

Q_SIGNALS:
    void ready(const QString& presetPath, const QImage& picture);

private:
    StageLoader& m_loader;
    QTimer m_quiet;
    std::atomic<bool> m_userIsBusy = false;
    BackgroundJob m_job;
};

} // namespace lb
