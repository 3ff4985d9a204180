// Renders resources/thumbnails anew, so that a first start need not.

#include "library/preset_library.h"
#include "presets/thumbnails.h"
#include "render/headless_renderer.h"

#include <QDir>
#include <QGuiApplication>

int main(int argc, char** argv) {
    using namespace lb;
    qputenv("QT_QPA_PLATFORM", "offscreen");
    const QGuiApplication application(argc, argv);
    const auto renderer = HeadlessRenderer::create();
    QDir resources(LIGHTBENCH_SOURCE "/resources");
    if (!renderer || !QDir(resources.filePath("thumbnails")).removeRecursively() || !resources.mkdir("thumbnails"))
        return 1;
    StageLoader loader(LIGHTBENCH_PROGRAM);
    Progress progress;
    for (const Preset& preset : PresetLibrary().all()) {
        if (!preset.builtIn)
            continue;
        const auto picture = renderThumbnail(**renderer, loader, preset, progress);
        if (!picture || !picture->save(resources.filePath(shippedThumbnailOf(preset)), "jpg", 92)) {
            qCritical().noquote() << preset.name << (picture ? "can't be saved" : picture.error().message);
            return 1;
        }
    }
    return 0;
}
