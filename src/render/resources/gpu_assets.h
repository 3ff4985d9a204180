#pragma once

#include "gl/device_profile.h"
#include "gl/gl.h"
#include "stage/stage.h"

#include <map>

namespace lb {

/// The GPU's copies of assets of one kind.
template <class Asset, class Copy>
class GpuCopies {
public:
    template <class... More>
    Copy& of(const std::shared_ptr<const Asset>& asset, const More&... more) {
        const auto found = m_copies.find(asset.get());
        if (found != m_copies.end() && !found->second.asset.expired())
            return found->second.copy;
        forgetUnused(); // A clip that plays brings a new mesh with each frame.
        return m_copies.insert_or_assign(asset.get(), Entry{asset, Copy(*asset, more...)}).first->second.copy;
    }

    /// Drops the copies of assets that are gone.
    void forgetUnused() {
        std::erase_if(m_copies, [](const auto& entry) { return entry.second.asset.expired(); });
    }

    void clear() { m_copies.clear(); }

private:
    struct Entry {
        std::weak_ptr<const Asset> asset;
        Copy copy;
    };

    std::map<const Asset*, Entry> m_copies;
};

class GpuMesh {
public:
    static constexpr GLsizei posedVertexBytes = 10 * sizeof(float);

    GpuMesh(const Mesh& mesh, const DeviceProfile& profile);
    /// From then on, `posed` has a position, a normal and a tangent for each vertex, and its own are those at rest.
    void drawFrom(const GlBuffer& posed);
    void draw(const Part& part) const;
    /// The part counts in `indices`, not in the mesh's own.
    void draw(const Part& part, const GlBuffer& indices) const;
    /// So many of the part's vertices, from all over it.
    void drawSpreadPoints(const Part& part, uint32_t count) const;

private:
    GlVertexArray m_vertexArray;
    std::vector<GlBuffer> m_buffers;
    uint32_t m_indicesAtOnce;
};

class GpuTexture {
public:
    explicit GpuTexture(const Texture& texture) : m_source(&texture) {}
    /// With mipmaps. It is scaled down where the GPU holds less.
    const GlTexture& uploaded(bool decodesSrgb, bool isDeepened);

private:
    const Texture* m_source;
    std::map<std::pair<bool, bool>, GlTexture> m_uploads;
};

/// Arrays of pictures, for the maps that get no sampler of their own.
class GpuPacks {
public:
    using Layers = std::vector<std::shared_ptr<const Texture>>;

    /// All are scaled to the size of the largest, up to 2048 a side, and have 8 bits unless `isDeep`.
    const GlTexture& of(const Layers& layers, bool decodesSrgb, bool isDeep);
    void forgetUnused();

private:
    struct Pack {
        std::vector<std::weak_ptr<const Texture>> layers;
        GlTexture array;
    };

    std::map<std::tuple<std::vector<const Texture*>, bool, bool>, Pack> m_packs;
};

class Samplers {
public:
    explicit Samplers(const DeviceProfile& profile)
        : m_anisotropy(profile.anisotropy), m_filtersEveryRepeat(profile.filtersEveryRepeat) {}

    /// For a draft. It reads one mipmap, not two.
    bool areRough = false;

    GLuint of(const TextureMap& map);
    /// Clamped and trilinear, in drafts too.
    GLuint ofPlate();

private:
    float m_anisotropy;
    bool m_filtersEveryRepeat;
    std::map<std::tuple<Wrap, Wrap, Filter, bool, bool>, GlSampler> m_samplers;
    GlSampler m_ofPlate;
};

} // namespace lb
