#pragma once

#include "stage/stage.h"

namespace lb {

/// A point of a mesh's triangle.
struct MeshPoint {
    const Mesh& mesh;
    const Part& part;
    uint32_t first; ///< The offset of the triangle's first index.
    glm::vec3 weights;

    template <class Value>
    Value of(const std::vector<Value>& attribute) const {
        const uint32_t* corners = &mesh.indices[first];
        return attribute[corners[0]] * weights.x + attribute[corners[1]] * weights.y +
               attribute[corners[2]] * weights.z;
    }
};

/// Reads a map for rays, which must know what is cut away before any shader has run. As shaders/maps.glsl.
class MapReader {
public:
    /// Nothing if the picture is not there.
    static std::optional<MapReader> of(const Stage& stage, const QString& slot, const TextureMap& map,
                                       AlphaMode asked = AlphaMode::Auto);

    /// As it is stored, not decoded from sRGB.
    glm::dvec4 texelAt(const MeshPoint& point) const;
    /// Of its channel, with its strength.
    double factorAt(const MeshPoint& point) const {
        return glm::mix(1.0, texelAt(point)[int(m_map.channel)], m_map.strength);
    }

    bool operator==(const MapReader&) const = default;

private:
    glm::dvec4 texelAt(Vec2 uv) const;

    TextureMap m_map;
    std::shared_ptr<const Texture> m_texture;
    glm::dmat3 m_textureFromUv{1};
    glm::dvec4 m_inversion{0};
};

/// The maps that multiply a material's opacity.
std::vector<MapReader> alphaMapsOf(const Stage& stage, const Material& material);

} // namespace lb
