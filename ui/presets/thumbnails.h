#pragma once

#include "document/document.h"
#include "rendering/render_request.h"
#include "storage/presets.h"

namespace lb {

Result<QImage> renderThumbnail(Renderer& renderer, StageLoader& loader, const Preset& preset, Progress& progress);
/// Within resources/. It changes with the preset, so a picture that is out of date is not found.
QString shippedThumbnailOf(const Preset& preset);

/// Pictures of presets. Those that are not shipped are rendered in the background, and kept in the user's cache folder.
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
    /// Returns those that have no picture yet.
    std::vector<Preset> announceStored(const std::vector<Preset>& presets, const Progress& progress);
    Result<> draw(Renderer& renderer, const std::vector<Preset>& presets, Progress& progress);

    StageLoader& m_loader;
    QTimer m_quiet;
    std::atomic<bool> m_userIsBusy = false;
    BackgroundJob m_reading;
    RenderRequest m_job;
};

} // namespace lb
