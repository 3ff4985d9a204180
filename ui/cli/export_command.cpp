#include "cli/input.h"
#include "cli/terminal_progress.h"
#include "output/light_map_export.h"
#include "output/model_export.h"
#include "render/headless_renderer.h"

namespace lb {
namespace {

Outcome<> exportMesh(const QCommandLineParser& arguments) {
    const QString output = arguments.value("output");
    if (output.isEmpty())
        return wrongUsage("export needs -o MODEL");
    if (const auto known = checkModelFormat(output); !known)
        return wrongUsage(known.error().message);
    return stageFrom(arguments).and_then([&](const Stage& stage) {
        TerminalProgress progress;
        const auto bake = [&](const Stage& unlit) { // Any other export needs no OpenGL.
            return HeadlessRenderer::create().and_then(
                [&](const HeadlessRenderer& renderer) { return renderer->baked(unlit, progress); });
        };
        return outcomeOf(checkWritable(output, filesToSpare(stage, output))
                             .and_then([&] { return bakedForExport(stage, output, bake); })
                             .and_then([&](const Stage& lit) { return exportModel(lit, output, progress); })
                             .map([](const QStringList& warnings) { printWarnings(warnings); }));
    });
}

} // namespace

Command exportCommand() {
    return {"export", "INPUT -o MODEL", "Writes the mesh with its edited materials, as .glb or .obj.",
            QList<QCommandLineOption>{{{"o", "output"}, "The model to write.", "MODEL"}} + sceneOptions(), exportMesh};
}

} // namespace lb
