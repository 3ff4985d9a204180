#include "bake/charts.h"

#include <glm/gtc/constants.hpp>

#include <limits>
#include <numeric>

namespace lb {
namespace {

constexpr float overlapSlack = 5e-7F; // Of a chart's size: a few roundings.

/// Faces that may be seen along `axis`.
struct FacingPatch {
    glm::vec3 axis{0};
    std::vector<uint32_t> faces;
    double area = 0;
};

class ChartMaker {
public:
    explicit ChartMaker(const Faces& faces) : m_faces(faces), m_isFree(faces.all.size(), true) {}

    std::vector<Chart> run(float texel) {
        std::vector<uint32_t> bySize(m_faces.all.size());
        std::iota(bySize.begin(), bySize.end(), 0);
        std::ranges::stable_sort(bySize, std::greater(), [&](uint32_t face) { return m_faces.all[face].area; });
        std::vector<FacingPatch> patches = growFrom(bySize, strict, bySize.size());

        // A crumb would be mostly gutter, so its neighbours take what they can of it.
        std::erase_if(patches, [&](const FacingPatch& patch) {
            const bool isCrumb = patch.area < 12 * texel * texel;
            if (isCrumb)
                release(patch);
            return isCrumb;
        });
        for (FacingPatch& patch : patches)
            grow(patch, loose, bySize.size());
        std::ranges::move(growFrom(bySize, loose, bySize.size()), std::back_inserter(patches));

        std::vector<Chart> charts;
        while (!patches.empty()) {
            const FacingPatch patch = std::move(patches.back());
            patches.pop_back();
            if (Chart chart = laidFlat(patch); !anyOverlap(chart.corners, overlapSlack)) {
                charts.push_back(std::move(chart));
                continue;
            }
            // It winds over itself, as a ramp does.
            release(patch);
            std::ranges::move(growFrom(patch.faces, loose, patch.faces.size() / 2), std::back_inserter(patches));
        }
        return charts;
    }

private:
    struct Rule {
        float leastCosine;
        bool crossesCreases;
    };
    static constexpr Rule strict{0.6F, false};
    static constexpr Rule loose{0.2F, true};

    void release(const FacingPatch& patch) {
        for (const uint32_t face : patch.faces)
            m_isFree[face] = true;
    }

    void take(FacingPatch& patch, uint32_t face) {
        m_isFree[face] = false;
        patch.faces.push_back(face);
        patch.area += m_faces.all[face].area;
    }

    void grow(FacingPatch& patch, Rule rule, size_t most) {
        for (size_t next = 0; next < patch.faces.size(); ++next) {
            const Faces::Face& face = m_faces.all[patch.faces[next]];
            for (size_t edge = 0; edge < 3 && patch.faces.size() < most; ++edge) {
                const uint32_t other = face.across[edge] / 3;
                if (face.across[edge] == Faces::none || !m_isFree[other] ||
                    !(face.isSmooth[edge] || rule.crossesCreases))
                    continue;
                if (const glm::vec3 normal = m_faces.all[other].normal;
                    normal == glm::vec3(0) || glm::dot(normal, patch.axis) > rule.leastCosine)
                    take(patch, other);
            }
        }
    }

    std::vector<FacingPatch> growFrom(const std::vector<uint32_t>& seeds, Rule rule, size_t most) {
        std::vector<FacingPatch> patches;
        for (const uint32_t seed : seeds) {
            if (!m_isFree[seed] || m_faces.all[seed].normal == glm::vec3(0))
                continue;
            FacingPatch patch{m_faces.all[seed].normal};
            take(patch, seed);
            grow(patch, rule, most);
            patches.push_back(std::move(patch));
        }
        return patches;
    }

    /// The corners as they are seen along the axis, with the first face's first edge level.
    std::vector<FlatTriangle> projected(const FacingPatch& patch) const {
        const Faces::Face& seed = m_faces.all[patch.faces.front()];
        const glm::mat3 linear(m_faces.worldFromMesh);
        const glm::vec3 origin = m_faces.mesh->corner(seed.first);
        const glm::vec3 right = unitOrZero(linear * (m_faces.mesh->corner(seed.first + 1) - origin));
        const glm::vec3 up = glm::cross(patch.axis, right);
        std::vector<FlatTriangle> flat(patch.faces.size());
        for (size_t index = 0; index < flat.size(); ++index) {
            for (uint32_t corner = 0; corner < 3; ++corner) {
                const glm::vec3 offset =
                    linear * (m_faces.mesh->corner(m_faces.all[patch.faces[index]].first + corner) - origin);
                flat[index][corner] = {glm::dot(offset, right), glm::dot(offset, up)};
            }
        }
        return flat;
    }

    /// Turned so that its box is small, and lies on its long side.
    Chart laidFlat(const FacingPatch& patch) const {
        constexpr int turns = 12;
        Chart chart{patch.faces, projected(patch)};
        const FlatTriangle& seed = chart.corners.front();
        std::vector<glm::vec2> directions{seed[1] - seed[0], seed[2] - seed[1], seed[0] - seed[2]};
        directions.reserve(3 + turns);
        for (int turn = 1; turn < turns && chart.faces.size() > 2; ++turn) {
            const float angle = glm::half_pi<float>() * float(turn) / turns;
            directions.emplace_back(std::cos(angle), std::sin(angle));
        }
        glm::mat2 best(1);
        glm::vec2 bestLow(0);
        float leastArea = std::numeric_limits<float>::max();
        for (const glm::vec2 direction : directions) {
            const glm::vec2 along = unitOrZero({direction, 0});
            const glm::mat2 turned(along.x, -along.y, along.y, along.x);
            glm::vec2 low(std::numeric_limits<float>::max());
            glm::vec2 high = -low;
            for (const FlatTriangle& triangle : chart.corners) {
                for (const glm::vec2 corner : triangle) {
                    low = glm::min(low, turned * corner);
                    high = glm::max(high, turned * corner);
                }
            }
            if (const glm::vec2 size = high - low; along != glm::vec2(0) && size.x * size.y < leastArea)
                std::tie(leastArea, best, bestLow, chart.size) = std::tuple(size.x * size.y, turned, low, size);
        }
        const bool stands = chart.size.y > chart.size.x;
        for (FlatTriangle& triangle : chart.corners) {
            for (glm::vec2& corner : triangle) {
                corner = glm::clamp((best * corner - bestLow) / glm::max(chart.size, 1e-20F), 0.0F, 1.0F);
                corner = stands ? glm::vec2(1 - corner.y, corner.x) : corner;
            }
        }
        if (stands)
            std::swap(chart.size.x, chart.size.y);
        return chart;
    }

    const Faces& m_faces;
    std::vector<bool> m_isFree;
};

} // namespace

std::vector<Chart> chartsOf(const Faces& faces, float texel) {
    return ChartMaker(faces).run(texel);
}

std::optional<Chart> ownChartOf(const Faces& faces) {
    const Mesh& mesh = *faces.mesh;
    if (mesh.uvs[1].empty() || faces.area == 0)
        return std::nullopt;
    Chart chart;
    double covered = 0;
    double leftOut = 0;
    for (uint32_t number = 0; number < faces.all.size(); ++number) {
        FlatTriangle flat;
        for (uint32_t corner = 0; corner < 3; ++corner) {
            flat[corner] = mesh.uvs[1][mesh.indices[faces.all[number].first + corner]];
            if (!glm::all(glm::lessThanEqual(glm::abs(flat[corner] - 0.5F), glm::vec2(0.50001F))))
                return std::nullopt;
        }
        covered += std::abs(signedArea(flat)) / 2;
        leftOut += signedArea(flat) == 0 ? faces.all[number].area : 0;
        chart.faces.push_back(number);
        chart.corners.push_back(flat);
    }
    if (leftOut > 1e-4 * faces.area || covered < 0.02 || anyOverlap(chart.corners, 20 * overlapSlack))
        return std::nullopt;
    chart.size = glm::vec2(float(std::sqrt(faces.area / covered)));
    return chart;
}

} // namespace lb
