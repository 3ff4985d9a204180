#pragma once

#include "gl/gl.h"
#include "stage/view.h"

namespace lb {

struct Gpu;

enum class ShadowKind { None, OneMap, SixMaps, Traced };

/// A light among the objects needs a map for each side; from outside, one covers them all.
ShadowKind shadowKindOf(const Light& light, const Stage& stage);

/// Where shaders/shadows.glsl finds one light's shadow.
struct ShadowLookup {
    ShadowKind kind = ShadowKind::None;
    int layer = 0;
    glm::dmat4 shadowFromWorld{1}; ///< With six maps: from the frame of a cube face.
    Vec3 origin{0};                ///< A directional light's is far away.
    Vec2 texel{0};                 ///< Its size, as a constant and a share of the distance.
};

/// The depth maps of the lights that cast shadows. A map is drawn again only when its light or the mesh has moved.
class ShadowMaps {
public:
    explicit ShadowMaps(int largestSide) : m_largestSide(largestSide) {}

    /// For each sample a light shines from another point of its disc. Returns one lookup for each of
    /// lightsAndSources().
    Result<std::vector<ShadowLookup>> update(Gpu& gpu, const Stage& stage, const View& view);

    const GlTexture& texture() const { return m_maps; }
    /// What glass leaves of the light, layer for layer. Only where the stage has glass.
    const GlTexture& glassTexture() const { return m_glassMaps; }
    int side() const { return m_side; }
    /// Lets go of the meshes and pictures that the maps were drawn from.
    void forgetCasters() { m_casters = {}; }
    void forgetMaps() { m_drawn.clear(); }

private:
    /// All that decides the maps, apart from where they look from.
    struct Casters {
        std::vector<StageObject> objects;
        std::vector<Material> seeThrough;
        decltype(Stage::textures) textures;
        double opaqueFrom = 0;
        std::vector<Layers> layers;
        std::optional<Vec3> eyeOnRoom; ///< See shaders/thick_walls.geom.

        bool operator==(const Casters&) const = default;
    };

    Result<> allocate(int layers, bool withGlass);
    Result<> drawGlass(Gpu& gpu, const Stage& stage, View view, int layer, Vec3 origin,
                       const std::vector<StagePart>& parts);
    Result<> draw(Gpu& gpu, const Stage& stage, View view, int layer, const glm::dmat4& clipFromWorld,
                  const ShadowLookup& lookup);
    Result<> drawThickWalls(Gpu& gpu, const View& view, const ShadowLookup& lookup, std::vector<StagePart> parts) const;

    int m_largestSide;
    int m_side = 0;
    GlTexture m_maps;
    GlFramebuffer m_framebuffer;
    bool m_hasGlass = false;
    GlTexture m_glassMaps;
    GlFramebuffer m_glassFramebuffer;
    Casters m_casters;
    std::vector<glm::dmat4> m_drawn; ///< clipFromWorld of each layer.
};

} // namespace lb
