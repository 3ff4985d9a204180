#include "presets/thumbnails.h"

#include "base/files.h"
#include "output/picture_file.h"
#include "output/snapshot.h"
#include "stage/sets.h"
#include "stage/traced_stage.h"
#include "storage/preset_preview.h"
#include "system/system.h"

#include <QApplication>
#include <QCoreApplication>
#include <QCryptographicHash>
#include <QDir>

namespace lb {
namespace {

QString cachePathOf(const Preset& preset) {
    const QString build = QFileInfo(QCoreApplication::applicationFilePath()).lastModified().toString(Qt::ISODate);
    const QByteArray key =
        QCryptographicHash::hash(formatJson(preset.file.json) + build.toUtf8(), QCryptographicHash::Sha1);
    return userFolder(UserFolder::Cache) + "/thumbnails/" + key.toHex() + ".png";
}

Result<Scene> setPreview(StageLoader& loader, const Preset& set, Progress& progress) {
    Scene base = startupScene();
    base.camera = zoomed(base.camera, 1.15);
    return withSet(base, set, loader.load(base, progress).model()).map([](const ReadScene& read) {
        return read.scene;
    });
}

} // namespace

QString shippedThumbnailOf(const Preset& preset) {
    return "thumbnails/" +
           QCryptographicHash::hash(formatJson(preset.file.json), QCryptographicHash::Sha1).toHex().left(12) + ".jpg";
}

Result<QImage> renderThumbnail(Renderer& renderer, StageLoader& loader, const Preset& preset, Progress& progress) {
    constexpr int samples = 6;
    const auto preview = preset.kind == PresetKind::Set ? setPreview(loader, preset, progress) : previewScene(preset);
    return preview.and_then([&](const Scene& scene) {
        return renderSnapshot(renderer, inRealTime(loader.load(scene, progress)), {Thumbnails::size, samples},
                              progress);
    });
}

// They wait for pauses in the user's work. A low priority would not do: threads inherit it, and the software
// renderer's workers, which exports share, are started by whichever thread comes first.
Thumbnails::Thumbnails(Document& document) : m_loader(document.live().loader()), m_job(*document.renderQueue()) {
    m_quiet.setInterval(500);
    connect(&document, &Document::changed, this, [this] {
        m_userIsBusy = true;
        m_quiet.start();
    });
    connect(&m_quiet, &QTimer::timeout, this, [this] {
        m_userIsBusy = QApplication::activeModalWidget() != nullptr;
        if (!m_job.isRunning() && !m_userIsBusy)
            m_quiet.stop();
    });
}

void Thumbnails::request(const std::vector<Preset>& presets) {
    m_job.cancel();
    const auto drawMissing = [this](const std::vector<Preset>& missing) {
        if (missing.empty())
            return;
        m_job.start(
            [this, missing](Renderer& renderer, Progress& progress) { return draw(renderer, missing, progress); },
            [](const Result<>&) {});
        m_quiet.start();
    };
    m_reading.start([this, presets](Progress& progress) { return announceStored(presets, progress); }, drawMissing);
}

std::vector<Preset> Thumbnails::announceStored(const std::vector<Preset>& presets, const Progress& progress) {
    std::vector<Preset> missing;
    for (const Preset& preset : presets) {
        QImage picture(":/resources/" + shippedThumbnailOf(preset));
        if (picture.isNull() && !picture.load(cachePathOf(preset)))
            missing.push_back(preset);
        else if (!progress.cancelled)
            Q_EMIT ready(preset.file.path, picture);
    }
    return missing;
}

Result<> Thumbnails::draw(Renderer& renderer, const std::vector<Preset>& presets, Progress& progress) {
    for (const Preset& preset : presets) {
        while (m_userIsBusy && !progress.cancelled)
            QThread::msleep(50);
        const Result<QImage> picture =
            progress.cancelled ? failAsCancelled() : renderThumbnail(renderer, m_loader, preset, progress);
        if (!picture || progress.cancelled)
            continue;
        if (const QString cached = cachePathOf(preset); QDir().mkpath(folderOf(cached)))
            std::ignore = savePicture(*picture, cached); // Without a cache it is only slower.
        Q_EMIT ready(preset.file.path, *picture);
    }
    return {};
}

} // namespace lb
