// Subsurface scattering as a random walk: Chiang, Kutz and Burley (2016).

#include "trace/integrator.h"

namespace lb {
namespace {

/// In a white solid a few walks would go on almost for ever. They come out where they went in, so no light is lost.
constexpr int mostSteps = 1024;

/// Van de Hulst (1980): what each event must keep for a thick solid to have this colour.
glm::vec3 albedoOfOneEvent(glm::vec3 color) {
    const glm::vec3 root = 4.09712F + 4.20863F * color - glm::sqrt(9.59217F + (41.6808F + 17.7126F * color) * color);
    return glm::clamp(1.0F - root * root, 0.0F, 1.0F);
}

/// A walk takes too many numbers for Sobol's sequence to be of use.
class RandomNumbers {
public:
    explicit RandomNumbers(glm::vec2 seed)
        : m_state(stirred(uint32_t(seed.x * 0x1p24F)) + uint32_t(seed.y * 0x1p24F)) {}

    float next() { return fractionOf(stirred(m_state += 0x9e3779b9U)); }
    glm::vec3 direction() {
        const float z = 1 - 2 * next();
        return {inDisc({next(), 1}) * std::sqrt(1 - z * z), z};
    }

private:
    uint32_t m_state;
};

/// Where a ray leaves the solid that it went into. Other objects may reach into that, and are passed.
class WayOut final : public HitFilter {
public:
    WayOut(const TracedScene& scene, const Landing& entry) : m_scene(scene), m_entry(entry) {}

    bool accepts(const TriangleHit& hit) override {
        const Piece& piece = m_scene.pieces.parts[hit.run];
        return piece.meanFreePath && piece.object == m_entry.piece->object && piece.isBack(hit) != m_entry.isBack();
    }

    std::optional<TriangleHit> along(const ShortRay& ray) {
        constexpr int mostPassed = 16;
        float passed = 0;
        for (int count = 0; count < mostPassed && passed < ray.reach; ++count) {
            auto hit = m_scene.triangles->tree.nearest({ray.at(passed), ray.direction, ray.reach - passed}, *this);
            if (!hit)
                break;
            hit->distance += passed;
            if (accepts(*hit)) // The tree asks a filter only about some parts.
                return hit;
            passed = hit->distance + 1e-5F;
        }
        return std::nullopt;
    }

private:
    const TracedScene& m_scene;
    const Landing& m_entry;
};

ShortRay rayInto(const Landing& entry, glm::vec2 u) {
    glm::vec3 direction = across(entry.normal, inDisc(u)) - entry.normal * std::sqrt(1 - u.y);
    if (glm::dot(direction, entry.faceNormal) > 0)
        direction = glm::reflect(direction, entry.faceNormal);
    return {entry.position - entry.faceNormal * 1e-5F, direction};
}

} // namespace

void Integrator::walkInside(Path& path) const {
    const Landing entry = path.landing;
    path.skippedBy = entry.piece->skippedBy;
    const glm::vec3 extinction = 1.0F / entry.piece->meanFreePath.value_or(glm::vec3(1));
    const glm::vec3 scattering = albedoOfOneEvent(usable(answer(path, ShadingResult::Onward))) * extinction;
    const auto use = ~uint32_t(2 * path.vertices); // Far from the numbers of Path::drawn().
    const glm::vec2 luck = path.sampler.pair(use);
    RandomNumbers random(luck);
    WayOut wayOut(m_scene, entry);

    // One channel draws all distances. The walk counts by how likely each of the three would have been to draw it.
    const int leader = int(3 * luck.x);
    glm::vec3 carried(1);
    glm::vec3 odds(1);
    ShortRay ray = rayInto(entry, path.sampler.pair(use - 1));
    for (int step = 0; step < mostSteps; ++step) {
        ray.reach = -std::log(1 - random.next()) / extinction[leader];
        const std::optional<TriangleHit> hit = wayOut.along(ray);
        const glm::vec3 left = leftAfter(hit ? hit->distance : ray.reach, extinction);
        odds *= hit ? left : left * extinction;
        const float mean = (odds.r + odds.g + odds.b) / 3;
        odds /= mean;
        carried *= (hit ? left : left * scattering) / mean;
        if (hit) {
            path.landing = {&m_scene.pieces.parts[hit->run], *hit};
            path.landing.hit.isClockwise = !hit->isClockwise; // As it is seen from outside.
            path.landing.locate();
            break;
        }
        if (const float chance = 4 * largestOf(carried); chance < 1) { // Russian roulette.
            if (!(random.next() < chance))
                return;
            carried /= chance;
        }
        ray = {ray.at(ray.reach), random.direction()};
    }

    // It leaves as from a white matte surface, and is lit there.
    path.landing.piece = &m_scene.pieces.surfacing;
    path.landing.hit = {};
    path.ray.direction = -path.landing.normal;
    path.weight *= usable(carried * glm::vec3(answer(path, ShadingResult::PassedOn)));
    path.panelWeight *= usable(carried * glm::vec3(answer(path, ShadingResult::PassedOn)));
    path.goesOn = path.hasSurfaced = largestOf(path.weight) > 0;
    ++path.vertices;
}

} // namespace lb
