#pragma once

#include "render/canvas.h"
#include "render/passes/backdrop_pass.h"
#include "render/passes/block_mask.h"

namespace lb {

/// The later samples of an adaptive picture. Blocks with some contrast get a few, and edges get them all.
class EdgePass {
public:
    /// `mean` holds the samples before the view's, and takes this one in.
    Result<> addSample(Gpu& gpu, const Stage& stage, const View& view, const Canvas& mean, bool transparent);

private:
    Result<> measureContrast(Gpu& gpu, const Stage& stage, const Canvas& first);
    void chooseBlocks(const Stage& stage, const View& view, uint8_t leastContrast);
    Result<> drawBlocks(Gpu& gpu, const QString& fragment, QSize window) const;

    RenderTarget m_contrastTarget;
    std::vector<uint8_t> m_contrast;
    std::vector<std::shared_ptr<const Mesh>> m_cutMeshes; ///< For each object.
    GlVertexArray m_blocks;
    GlBuffer m_corners;
    int m_cornerCount = 0;
    Canvas m_sample;
    BackdropPass m_backdrop;
};

} // namespace lb
