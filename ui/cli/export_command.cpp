#include "base/files.h"
#include "cli/input.h"
#include "cli/terminal_progress.h"
#include "output/map_export.h"
#include "output/model_export.h"
#include "render/headless_renderer.h"

namespace lb {
namespace {

Outcome<> exportMesh(const QCommandLineParser& arguments) {
    const QString output = arguments.value("output");
    if (output.isEmpty())
        return wrongUsage("export needs -o MODEL");
    const bool wantsMaps = suffixOf(output) == "png";
    if (!wantsMaps && !checkModelFormat(output))
        return wrongUsage(output + ": the extension must be .glb or .obj, or .png for the maps alone");
    return stageFrom(arguments).and_then([&](const Stage& stage) {
        TerminalProgress progress;
        std::optional<Result<HeadlessRenderer>> made;
        const RendererSource renderer = [&] {
            if (!made)
                made.emplace(HeadlessRenderer::create());
            return made->map([](const HeadlessRenderer& headless) { return &*headless; });
        };
        const auto writeMaps = [&](Renderer* ready) { return exportMaps(*ready, stage, output, progress); };
        return outcomeOf(
            (wantsMaps ? renderer().and_then(writeMaps) : bakeAndExportModel(renderer, stage, output, progress))
                .map([](const QStringList& warnings) { printWarnings(warnings); }));
    });
}

} // namespace

Command exportCommand() {
    return {"export", "INPUT -o MODEL",
            "Writes the mesh with its edited materials, as .glb or .obj, or its baked maps alone as .png.",
            QList<QCommandLineOption>{{{"o", "output"}, "The model to write.", "MODEL"}} + sceneOptions(), exportMesh};
}

} // namespace lb
