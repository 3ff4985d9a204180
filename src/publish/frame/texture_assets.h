#pragma once

#include "gl/gl.h"
#include "publish/web/page_assets.h"

namespace lb {

/// A larger picture is halved until it fits. Phones hold no more, and the page stays small enough to send.
constexpr int largestPageTexture = 2048;

/// Puts textures into a page as the renderer has uploaded or drawn them, by reading them back. Each must stay as it is
/// for as long as this lives.
class TextureAssets {
public:
    explicit TextureAssets(PageAssets& assets) : m_assets(assets) {}

    /// Of an array, only the given `layers` are taken, if there are any.
    std::string idOf(const GlTexture& texture, GLenum target, GLuint sampler = 0, const std::vector<int>& layers = {});
    /// It came from a JPEG file, or is a plate, and may be stored as a JPEG.
    void markAsPhotograph(const GlTexture& texture) { m_photographs.insert(texture.name()); }
    /// Whether one has been made smaller since the last call.
    bool takeWhetherShrunk() { return std::exchange(m_hasShrunk, false); }

private:
    struct Source {
        GLuint name;
        GLenum target;
        GLuint sampler;
        std::vector<int> layers;
    };

    Result<Json> readBack(const Source& source);
    Json readImage(const Source& source, GLenum face, int level, Json& texture);

    PageAssets& m_assets;
    std::set<GLuint> m_photographs;
    bool m_hasShrunk = false;
};

} // namespace lb
