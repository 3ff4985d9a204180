#pragma once

#include <glm/glm.hpp>

#include <bitset>
#include <vector>

namespace lb {

/// As in shaders/trace/hit.glsl.
enum class ShadingRequest {
    Position,
    Normal,
    ToCamera,
    Drawn,
    ToSky,
    FirstLamp,
    Uvs = 8,
    AlongU,
    AlongV,
    Tangent,
    VertexColor,
    RestPosition,
    RestNormal,
    RestAlongU,
    RestAlongV,
    Count
};
/// As in shaders/trace/hit.frag.
enum class ShadingResult { Onward, PassedOn, OfSky, OfPanels, GivenOff, FirstLamp, Count = 8 };

/// One picture of four numbers a pixel for each kind.
template <class Kind>
class Planes {
public:
    void resize(size_t hits) {
        m_stride = hits + 20; // Keeps one hit's values out of each other's way in the cache.
        m_values.resize(m_stride * size_t(Kind::Count));
    }

    glm::vec4& at(Kind kind, size_t hit, size_t later = 0) { return m_values[(size_t(kind) + later) * m_stride + hit]; }
    void use(Kind kind, bool isUsed = true, size_t later = 0) {
        if (isUsed)
            used.set(size_t(kind) + later);
    }

    std::bitset<size_t(Kind::Count)> used; ///< The others need not be copied.

private:
    size_t m_stride = 0;
    std::vector<glm::vec4> m_values;
};

/// The hits that are shaded at once, as the pixels of a picture.
struct Wave {
    static constexpr size_t width = 128;

    /// The hits of one group, which are drawn as one rectangle: a piece of a row, or rows from their start.
    struct Run {
        size_t group = 0;
        size_t first = 0; ///< In hits, row after row.
        size_t hits = 0;

        size_t end() const { return first + hits; }
        size_t endRow() const { return (end() + width - 1) / width; }
    };

    size_t mostRows = 0;
    std::vector<Run> runs;
    Planes<ShadingRequest> questions;
    Planes<ShadingResult> answers;

    size_t rows() const { return runs.empty() ? 0 : runs.back().endRow(); }
};

} // namespace lb
