#include "bake/texels.h"

#include "bake/blotches.h"
#include "scene/color.h"

#include <algorithm>

namespace lb {
namespace {

float meanLightOf(glm::vec4 value) {
    return (value.r + value.g + value.b) / 3;
}

/// The four texels around a place, and their weights.
struct Footprint {
    std::array<size_t, 4> texels;
    glm::vec4 weights;

    Footprint(glm::vec2 place, int side) {
        const glm::ivec2 cell = glm::clamp(glm::ivec2(glm::floor(place)), 0, side - 2);
        const glm::vec2 in = glm::clamp(place - glm::vec2(cell), 0.0F, 1.0F);
        const size_t first = size_t(cell.y) * size_t(side) + size_t(cell.x);
        texels = {first, first + 1, first + size_t(side), first + size_t(side) + 1};
        weights = {(1 - in.x) * (1 - in.y), in.x * (1 - in.y), (1 - in.x) * in.y, in.x * in.y};
    }

    size_t heaviest() const { return texels[size_t(std::max_element(&weights.x, &weights.x + 4) - &weights.x)]; }
};

class TexelFinisher {
public:
    TexelFinisher(const Sites& sites, float side, const std::vector<std::optional<Received>>& received,
                  const Walls& walls)
        : m_sites(sites), m_side(side), m_received(received), m_walls(walls), m_row(size_t(sites.side)),
          m_values(received.size(), glm::vec4(0)), m_isKnown(received.size()), m_isWalled(received.size()) {
        for (size_t texel = 0; texel < received.size(); ++texel) {
            if (const auto& own = received[texel]) {
                m_values[texel] = {own->light, own->open};
                m_isKnown[texel] = true;
            }
        }
    }

    LitTexels run(int samples, const Progress& progress) {
        link(progress);
        replaceBuried();
        removeSpecks(m_values, lightVariances(samples), m_links);
        smooth(samples, progress);
        removeBlotches(m_values, lightVariances(samples), m_links, progress);
        std::vector<WalledCell> walled = findWalledCells();
        stitch();
        dilate(m_values, m_isKnown, m_sites.side, 4);
        return {std::move(m_values), std::move(walled)};
    }

private:
    /// Joins neighbours in the sheet that are neighbours on a surface, with nothing between them.
    void link(const Progress& progress) {
        for (size_t texel = 0; texel < m_values.size() && !progress.cancelled; ++texel) {
            for (const size_t step : {size_t(1), m_row}) {
                const size_t other = texel + step;
                if (other >= m_values.size() || (step == 1 && other % m_row == 0) || !m_isKnown[texel] ||
                    !m_isKnown[other])
                    continue;
                const Site& a = m_sites.all[texel];
                const Site& b = m_sites.all[other];
                if (glm::distance(a.position, b.position) > 2.5F * std::max(a.width, b.width) ||
                    glm::dot(a.normal, b.normal) < 0.7F)
                    continue;
                if (!m_walls.between(a, b, m_side)) {
                    m_links.emplace_back(texel, other);
                    continue;
                }
                // The cells on both sides of this edge.
                m_isWalled[texel] = true;
                if (const size_t aside = step == 1 ? m_row : 1; texel >= aside)
                    m_isWalled[texel - aside] = true;
            }
        }
    }

    /// Under a rug, say, whose edge is too low to be a wall: its darkness would show around it.
    void replaceBuried() {
        std::vector<bool> buried(m_values.size());
        for (size_t texel = 0; texel < buried.size(); ++texel)
            buried[texel] = isBuried(m_received[texel].value_or(Received()));
        for (int ring = 0; ring < 2; ++ring) {
            const std::vector<bool> before = buried;
            for (auto [dark, lit] : m_links) {
                if (before[lit])
                    std::swap(dark, lit);
                if (before[dark] && !before[lit] && meanLightOf(m_values[dark]) <= meanLightOf(m_values[lit]) / 4) {
                    m_values[dark] = m_values[lit];
                    buried[dark] = false;
                }
            }
        }
        std::erase_if(m_links, [&](const auto& link) {
            return buried[link.first] != buried[link.second] &&
                   meanLightOf(m_values[buried[link.first] ? link.first : link.second]) == 0;
        });
    }

    std::vector<float> lightVariances(int samples) const {
        std::vector<float> variances(m_received.size());
        for (size_t texel = 0; texel < variances.size(); ++texel)
            variances[texel] = m_received[texel].value_or(Received()).variance / float(samples);
        return variances;
    }

    /// Light flows between linked texels where their difference could be noise. None is lost.
    void smooth(int samples, const Progress& progress) {
        constexpr int passes = 12; // More flatten the shade under things, and leave terraces.
        constexpr float slack = 3;
        constexpr float hue = 0.02F;
        constexpr float rate = 0.18F;
        std::vector<glm::vec2> noise(m_values.size()); // The variances of the light and of the open share.
        for (size_t texel = 0; texel < noise.size(); ++texel) {
            const Received own = m_received[texel].value_or(Received());
            const float mean = meanLightOf(m_values[texel]);
            // A few samples may agree by chance.
            const float doubt = 1.0F / float(samples);
            noise[texel] = glm::vec2(own.variance + mean * mean * doubt, own.open * (1 - own.open) + doubt) * doubt;
        }
        for (int pass = 0; pass < passes && !progress.cancelled; ++pass) {
            const std::vector<glm::vec4> values = m_values;
            const std::vector<glm::vec2> variances = noise;
            const float allowed = slack / float(1 + pass);
            for (const auto& [a, b] : m_links) {
                const glm::vec4 step = values[b] - values[a];
                // The noise is known for the luminance, so a difference in hue counts for little.
                const glm::vec3 light(step);
                const auto brighter = float(luminance(light));
                const glm::vec2 squared(brighter * brighter + hue * glm::dot(light, light), step.a * step.a);
                const glm::vec2 expected = (variances[a] + variances[b]) * allowed;
                const glm::vec2 excess = glm::min(squared / glm::max(expected, 1e-30F), 1e6F);
                const glm::vec2 share = rate / (1.0F + excess * excess);
                const glm::vec4 flow = step * glm::vec4(glm::vec3(share.x), share.y);
                m_values[a] += flow;
                m_values[b] -= flow;
                const glm::vec2 spread = (variances[b] - variances[a]) * share;
                noise[a] += spread;
                noise[b] -= spread;
            }
        }
    }

    /// The darkest texel's walls count first, since light that leaks into the dark shows most.
    std::optional<WalledCell> wallsOfCell(size_t texel) const {
        const std::array<size_t, 4> texels{texel, texel + 1, texel + m_row, texel + m_row + 1};
        if (texels[1] % m_row == 0 || texels[3] >= m_values.size() ||
            !std::ranges::all_of(texels, [&](size_t each) { return m_isKnown[each]; }))
            return std::nullopt;
        std::array<size_t, 4> order{0, 1, 2, 3};
        const auto lightAt = [&](size_t corner) { return meanLightOf(m_values[texels[corner]]); };
        std::ranges::stable_sort(order, {}, lightAt);
        if (lightAt(order[0]) >= 0.8F * lightAt(order[3]))
            return std::nullopt;
        WalledCell cell{texel};
        std::vector<glm::vec4> planes;
        for (const size_t corner : order) {
            for (const size_t other : {corner ^ 1, corner ^ 2}) {
                const Site& from = m_sites.all[texels[corner]];
                const auto plane = m_walls.between(from, m_sites.all[texels[other]], m_side);
                if (!plane || planes.size() == 2 || cell.sides[int(corner)] != cell.sides[int(other)])
                    continue;
                for (int each = 0; each < 4; ++each) {
                    const Site& site = m_sites.all[texels[size_t(each)]];
                    cell.distances[planes.size()][each] = glm::dot(*plane, glm::vec4(site.middle, 1));
                    if (glm::dot(*plane, glm::vec4(site.position, 1)) > 0)
                        cell.sides[each] += float(1 + planes.size());
                }
                planes.push_back(*plane);
            }
        }
        return planes.empty() ? std::nullopt : std::optional(cell);
    }

    std::vector<WalledCell> findWalledCells() {
        std::vector<WalledCell> cells;
        for (size_t texel = 0; texel < m_values.size(); ++texel) {
            const auto cell = m_isWalled[texel] ? wallsOfCell(texel) : std::nullopt;
            m_isWalled[texel] = cell.has_value();
            if (cell)
                cells.push_back(*cell);
        }
        return cells;
    }

    /// Moves the texels on both sides of each seam until they are filtered to the same value along it.
    void stitch() {
        constexpr int sweeps = 24;
        std::vector<std::array<Footprint, 2>> pairs;
        for (const SeamPoint& seam : m_sites.seams) {
            const std::array pair{Footprint(seam[0], m_sites.side), Footprint(seam[1], m_sites.side)};
            const auto isPlain = [&](const Footprint& read) {
                return !m_isWalled[read.texels[0]] && m_isKnown[read.heaviest()];
            };
            if (std::ranges::all_of(pair, isPlain) &&
                !m_walls.between(m_sites.all[pair[0].heaviest()], m_sites.all[pair[1].heaviest()], m_side))
                pairs.push_back(pair);
        }
        for (int sweep = 0; sweep < sweeps; ++sweep) {
            for (const auto& [a, b] : pairs) {
                glm::vec4 gap(0);
                for (int corner = 0; corner < 4; ++corner)
                    gap += a.weights[corner] * m_values[a.texels[size_t(corner)]] -
                           b.weights[corner] * m_values[b.texels[size_t(corner)]];
                gap *= 0.4F / (glm::dot(a.weights, a.weights) + glm::dot(b.weights, b.weights));
                for (int corner = 0; corner < 4; ++corner) {
                    m_values[a.texels[size_t(corner)]] -= gap * a.weights[corner];
                    m_values[b.texels[size_t(corner)]] += gap * b.weights[corner];
                }
            }
        }
        for (glm::vec4& value : m_values)
            value = {glm::max(glm::vec3(value), 0.0F), std::clamp(value.a, 0.0F, 1.0F)};
    }

    const Sites& m_sites;
    float m_side;
    const std::vector<std::optional<Received>>& m_received;
    const Walls& m_walls;
    size_t m_row;
    std::vector<glm::vec4> m_values;
    std::vector<bool> m_isKnown;
    std::vector<bool> m_isWalled; ///< For the cell at each texel's upper right.
    TexelLinks m_links;
};

} // namespace

LitTexels finishTexels(const Sites& sites, float side, const std::vector<std::optional<Received>>& received,
                       int samples, const Walls& walls, const Progress& progress) {
    return TexelFinisher(sites, side, received, walls).run(samples, progress);
}

void dilate(std::vector<glm::vec4>& values, std::vector<bool> isKnown, int side, int rings) {
    const auto at = [side](int x, int y) { return size_t(y) * size_t(side) + size_t(x); };
    for (int ring = 0; ring < rings; ++ring) {
        const std::vector<bool> before = isKnown;
        for (int y = 0; y < side; ++y) {
            for (int x = 0; x < side; ++x) {
                if (before[at(x, y)])
                    continue;
                glm::vec4 sum(0);
                float count = 0;
                for (int v = std::max(y - 1, 0); v <= std::min(y + 1, side - 1); ++v) {
                    for (int u = std::max(x - 1, 0); u <= std::min(x + 1, side - 1); ++u) {
                        if (before[at(u, v)]) {
                            sum += values[at(u, v)];
                            ++count;
                        }
                    }
                }
                if (count > 0) {
                    values[at(x, y)] = sum / count;
                    isKnown[at(x, y)] = true;
                }
            }
        }
    }
}

} // namespace lb
