#include "render/queries/outline.h"

#include "render/compare_layout.h"
#include "render/passes/part_drawing.h"
#include "render/shading/mesh_shading.h"
#include "stage/ray_cast.h"

#include <QPainter>

namespace lb {
namespace {

/// Red is where the part that stands out is seen, and green where any of the selection lies. The bottom row is first.
Result<QImage> selectionMask(Gpu& gpu, const Stage& stage, QSize size, const PartSelection& selection) {
    const auto isSelected = [&](const StagePart& each) {
        if (each.object != selection.object)
            return false;
        return selection.material.isEmpty()
                   ? selection.part.isEmpty() || each.part->name == selection.part
                   : stage.objects[each.object].asset->materials[each.part->material].name == selection.material;
    };
    const auto standsOut = [&](const StagePart& each) {
        return isSelected(each) && (selection.part.isEmpty() || each.part->name == selection.part);
    };
    const ShaderRecipe recipe = unlitRecipe(stage, {}, {}, {}, "lines.frag");
    const auto cull = [&](Program&, const StagePart& each) {
        setEnabled(GL_CULL_FACE, !showsItsBack(*each.part, stage.materials[each.material]));
    };
    const auto fill = [&](Program& program, const StagePart& each, const GpuMesh& mesh) {
        program.set("lineColor", glm::vec4(standsOut(each) ? 1 : 0, 1, 0, 1));
        glPointSize(float(pointSize(*each.part, size.height())));
        mesh.draw(*each.part);
    };
    const PartPass pass{[&](const StagePart&) { return ShaderRecipe(recipe); }, cull, fill};

    const GlTexture depth;
    allocateDepthStencil(depth, size);
    RenderTarget target;
    if (const auto prepared = target.prepare(size, {GL_RGBA8}, &depth); !prepared)
        return fail(prepared);
    const View view(stage, Crop::whole(size), 0, gpu.maxViewport);
    setViewport(view.viewport);
    glClearColor(0, 0, 0, 0);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glCullFace(GL_BACK);
    glDepthFunc(GL_LEQUAL);

    // Other objects hide nothing here, or a backdrop's outline would run around the model that stands before it.
    std::vector<StagePart> parts = stage.parts(Detail::Draft);
    std::erase_if(parts, [&](const StagePart& each) { return each.object != selection.object; });
    glEnable(GL_DEPTH_TEST);
    glColorMask(GL_TRUE, GL_FALSE, GL_FALSE, GL_FALSE);
    const Result<> seen = drawParts(gpu, view, parts, pass);
    std::erase_if(parts, std::not_fn(isSelected));
    glDisable(GL_DEPTH_TEST);
    glColorMask(GL_FALSE, GL_TRUE, GL_FALSE, GL_FALSE);
    const Result<> drawn = seen.and_then([&] { return drawParts(gpu, view, parts, pass); });
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    return drawn.map([&] {
        QImage mask(size, QImage::Format_RGBA8888);
        glReadPixels(0, 0, size.width(), size.height(), GL_RGBA, GL_UNSIGNED_BYTE, mask.bits());
        return mask;
    });
}

/// Finds the edges in one channel of a mask, from the sums of the pixels before each.
class MaskEdges {
public:
    MaskEdges(const QImage& mask, int channel)
        : m_width(mask.width()), m_height(mask.height()), m_sums(size_t(m_width + 1) * size_t(m_height + 1)) {
        for (int y = 0; y < m_height; ++y) {
            const uchar* row = mask.constScanLine(y);
            for (int x = 0, inRow = 0; x < m_width; ++x) {
                inRow += row[4 * x + channel] / 255;
                m_sums[indexOf(x + 1, y + 1)] = m_sums[indexOf(x + 1, y)] + inRow;
            }
        }
    }

    /// 1 on an edge, and 0 where none is within `reach`. The picture's border cuts the mask off, so it is an edge too.
    float at(int x, int y, int reach) const {
        const int left = std::max(x - reach, 0);
        const int right = std::min(x + reach + 1, m_width);
        const int low = std::max(y - reach, 0);
        const int high = std::min(y + reach + 1, m_height);
        const int covered = m_sums[indexOf(right, high)] - m_sums[indexOf(left, high)] - m_sums[indexOf(right, low)] +
                            m_sums[indexOf(left, low)];
        const float share = float(covered) / float((2 * reach + 1) * (2 * reach + 1));
        return 4 * share * (1 - share);
    }

private:
    size_t indexOf(int x, int y) const { return size_t(y) * size_t(m_width + 1) + size_t(x); }

    int m_width;
    int m_height;
    std::vector<int> m_sums;
};

QImage linesAround(const QImage& mask, QColor color, int width) {
    constexpr float faint = 0.35F;
    const MaskEdges seen(mask, 0);
    const MaskEdges whole(mask, 1);
    const int reach = (width + 1) / 2;
    QImage lines(mask.size(), QImage::Format_ARGB32_Premultiplied);
    lines.fill(Qt::transparent);
    for (int y = 0; y < mask.height(); ++y) {
        auto* row = reinterpret_cast<QRgb*>(lines.scanLine(mask.height() - 1 - y));
        for (int x = 0; x < mask.width(); ++x) {
            // A dark rim keeps the line apart from a surface of its own colour.
            const float rim = std::max(seen.at(x, y, 2 * reach), faint * whole.at(x, y, 2 * reach));
            if (rim == 0)
                continue;
            const float line = std::max(seen.at(x, y, reach), faint * whole.at(x, y, reach));
            const auto lit = [&](int channel) { return int(float(channel) * line); };
            row[x] = qRgba(lit(color.red()), lit(color.green()), lit(color.blue()),
                           int(255 * (line + 0.6F * rim * (1 - line))));
        }
    }
    return lines;
}

} // namespace

Result<QImage> drawOutline(Gpu& gpu, const Stage& stage, QSize frame, const PartSelection& selection, QColor color,
                           int width) {
    QImage outline(frame, QImage::Format_ARGB32_Premultiplied);
    outline.fill(Qt::transparent);
    QPainter painter(&outline);
    for (const Cell& cell : cellsOf(stage, frame)) {
        if (cell.visible.isEmpty())
            continue;
        const auto mask = selectionMask(gpu, cell.stage, cell.area.size(), selection);
        if (!mask)
            return fail(mask);
        painter.setClipRect(cell.visible);
        painter.drawImage(cell.area.topLeft(), linesAround(*mask, color, width));
    }
    painter.end();
    return outline;
}

} // namespace lb
