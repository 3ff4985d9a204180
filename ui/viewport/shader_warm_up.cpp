#include "viewport/shader_warm_up.h"

#include "geometry/sub_mesh.h"
#include "output/annotations.h"
#include "pictures/texture.h"
#include "render/headless_renderer.h"
#include <QThread>
#include <future>

namespace lb {
namespace {

/// It needs the same shaders, and takes no time to upload or draw.
Stage tokenOf(Stage stage) {
    for (StageObject& object : stage.objects) {
        const Mesh& mesh = *object.mesh;
        object.mesh = std::make_shared<const Mesh>(subMesh(mesh, [&](const Part& part) {
            const auto first = mesh.indices.begin() + part.first;
            return std::vector(first, first + std::min(part.count, uint32_t(part.primitive)));
        }));
        object.draftMesh.reset();
        object.rays.reset();
    }
    for (auto& [id, texture] : stage.textures) {
        const auto side = [](int pixels) {
            return std::has_single_bit(unsigned(pixels)) ? 4 : 5;
        }; // A driver may tell them apart.
        Texture small = *texture;
        small.image = small.image.scaled(side(small.image.width()), side(small.image.height()));
        texture = std::make_shared<const Texture>(std::move(small));
    }
    for (Stage& variation : stage.variations)
        variation = tokenOf(variation);
    return stage;
}

/// Its errors are left for the window's own attempt to report.
void drawToken(Renderer& renderer, const ShaderWarmUp::Drawing& drawing) {
    constexpr QSize size(75, 45); // No side of a cell is a power of two.
    if (drawing.isDraft) {
        std::ignore = renderer.draft(tokenOf(drawing.stage), size);
        return;
    }
    renderer.start(tokenOf(drawing.stage), Crop::whole(size));
    std::ignore =
        renderer.addSample().and_then([&] { return renderer.addSample(); }).and_then([&] { return renderer.read(); });
}

/// The driver compiles on one core, so another starts on what the first comes to last: the backdrop, or the last cell.
std::future<void> drawBackdropAside(ShaderWarmUp::Drawing drawing) {
    for (StageObject& object : drawing.stage.objects)
        object.visible = false;
    std::ranges::reverse(drawing.stage.variations);
    return std::async(std::launch::async, [drawing] {
        if (const auto renderer = HeadlessRenderer::create())
            drawToken(**renderer, drawing);
    });
}

} // namespace

void ShaderWarmUp::start(const std::vector<Drawing>& drawings, QSize frame) {
    if (std::exchange(m_awaitsFirst, true))
        return;
    const auto work = [this, drawings, frame](Progress& progress) {
        const std::future<void> backdrop = drawBackdropAside(drawings.front());
        const auto renderer = HeadlessRenderer::create();
        for (size_t index = 0; index < drawings.size() && (index == 0 || !progress.cancelled); ++index) {
            for (int wait = 0; index == 1 && wait < 15 && !progress.cancelled;
                 ++wait) // The window draws the first now.
                QThread::msleep(20);
            if (renderer && !progress.cancelled)
                drawToken(**renderer, drawings[index]);
            if (renderer && !progress.cancelled && index == 0) {
                Stage probed = drawings[0].stage;
                probed.isAdaptive = false;
                for (Stage& variation : probed.variations)
                    variation.isAdaptive = false;
                std::ignore = Annotations::untraced(**renderer, probed, frame, true);
            }
            QMetaObject::invokeMethod(
                this,
                [this, keys = renderer ? (*renderer)->shaders() : QStringList(), isFirst = index == 0] {
                    m_awaitsFirst = m_awaitsFirst && !isFirst;
                    Q_EMIT compiled(keys, isFirst);
                },
                Qt::QueuedConnection);
        }
        return true;
    };
    m_job.start(work, [](bool) {});
}

} // namespace lb
