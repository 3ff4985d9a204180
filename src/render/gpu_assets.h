#pragma once

#include "render/gl.h"
#include "stage/stage.h"

#include <list>

namespace lb {

/// The GPU's copies of assets of one kind. A copy goes when its asset has.
template <class Asset, class Copy>
class GpuCopies {
public:
    Copy& of(const std::shared_ptr<const Asset>& asset) {
        m_copies.remove_if([](const Entry& entry) { return entry.asset.expired(); });
        for (Entry& entry : m_copies)
            if (entry.asset.lock() == asset)
                return entry.copy;
        return m_copies.emplace_back(Entry{asset, Copy(*asset)}).copy;
    }

private:
    struct Entry {
        std::weak_ptr<const Asset> asset;
        Copy copy;
    };

    std::list<Entry> m_copies;
};

class GpuMesh {
public:
    explicit GpuMesh(const Mesh& mesh);
    void draw(const Part& part) const;

private:
    GlVertexArray m_vertexArray;
    std::vector<GlBuffer> m_buffers;
};

class GpuTexture {
public:
    explicit GpuTexture(const Texture& texture) : m_source(&texture) {}
    /// With mipmaps. It is scaled down where the GPU holds less.
    const GlTexture& uploaded(bool decodesSrgb);

private:
    const Texture* m_source;
    std::map<bool, GlTexture> m_uploads;
};

class Samplers {
public:
    GLuint of(const TextureMap& map);

private:
    std::map<std::tuple<Wrap, Wrap, Filter>, GlSampler> m_samplers;
};

} // namespace lb
