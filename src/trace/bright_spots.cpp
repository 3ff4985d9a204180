#include "trace/bright_spots.h"

#include "trace/sampler.h"

#include <algorithm>

namespace lb {
namespace {

/// The mean square that the rays would have had with these spots, up to a factor.
float noiseWith(std::span<const BrightSpot> spots, std::span<const FirstBounce> bounces, float ofTheRest) {
    constexpr float leastUnguided = 0.4F;
    float unguided = 1;
    for (const BrightSpot& spot : spots)
        unguided -= spot.share;
    if (unguided < leastUnguided)
        return INFINITY;
    float sum = ofTheRest / unguided;
    for (const FirstBounce& each : bounces)
        sum += each.light * each.light *
               SpotCones(spots, each.from, each.normal).weightOf(glm::normalize(each.to - each.from), each.density);
    return sum;
}

} // namespace

std::vector<BrightSpot> fitBrightSpots(std::vector<FirstBounce> bounces) {
    constexpr size_t mostWeighed = 400;
    constexpr size_t alikeAtTheTop = 12; // Or each firefly would get a spot of its own.
    constexpr size_t candidates = 32;
    constexpr float worthIt = 0.85F;
    std::erase_if(
        bounces, [](const FirstBounce& each) { return !(each.density > 0 && each.light > 0) || each.to == each.from; });
    if (bounces.size() < 2 * alikeAtTheTop)
        return {};
    std::ranges::stable_sort(bounces, std::greater(), &FirstBounce::light);
    const float brightest = bounces[alikeAtTheTop].light;
    float ofTheRest = 0;
    for (size_t index = 0; index < bounces.size(); ++index) {
        float& light = bounces[index].light;
        light = std::min(light / brightest, 1.0F);
        ofTheRest += index < mostWeighed ? 0 : light * light;
    }
    bounces.resize(std::min(bounces.size(), mostWeighed));

    std::vector<BrightSpot> spots;
    float noise = noiseWith(spots, bounces, ofTheRest);
    while (spots.size() < SpotCones::mostSpots) {
        std::vector<BrightSpot> best;
        float least = worthIt * noise;
        const auto consider = [&](const BrightSpot& spot) {
            std::vector<BrightSpot> tried = spots;
            tried.push_back(spot);
            if (const float left = noiseWith(tried, bounces, ofTheRest); left < least)
                std::tie(best, least) = std::tie(tried, left);
        };
        for (size_t index = 0; index < candidates; ++index)
            for (const float radius : {0.04F, 0.07F, 0.12F, 0.2F, 0.35F})
                consider({bounces[(index * index / 8 + index) % bounces.size()].to, radius, 0.15F});
        if (best.empty())
            break;
        for (const float step :
             {0.5F, 0.4F, 0.3F, 0.2F, 0.2F, 0.1F}) { // It is moved, sized and weighted to fit better.
            for (int way = 0; way < 10; ++way) {
                BrightSpot moved = best.back();
                const float change = way % 2 == 0 ? step : -step / 2;
                if (way < 6)
                    moved.center[way / 2] += change * moved.radius;
                else
                    (way < 8 ? moved.radius : moved.share) *= 1 + change;
                if (moved.radius > 0.03F)
                    consider(moved);
            }
        }
        spots = best;
        spots.back().radius *= 1.1F; // Other rays would have landed a little beyond these.
        noise = noiseWith(spots, bounces, ofTheRest);
    }
    return spots;
}

SpotCones::SpotCones(std::span<const BrightSpot> spots, glm::vec3 from, glm::vec3 normal) {
    for (const BrightSpot& spot : spots) {
        const glm::vec3 way = spot.center - from;
        const float squared = glm::dot(way, way);
        const float sineSquared = spot.radius * spot.radius / squared;
        if (sineSquared < 0.7F && sineSquared > 1e-5F && glm::dot(way, normal) > -0.5F * spot.radius)
            m_cones[m_count++] = {way / std::sqrt(squared), sineSquared / (1 + std::sqrt(1 - sineSquared)), spot.share};
    }
    for (const Cone& cone : std::span(m_cones).first(m_count))
        m_guidedShare += cone.share;
}

std::optional<glm::vec3> SpotCones::draw(glm::vec2& u) const {
    for (const Cone& cone : std::span(m_cones).first(m_count)) {
        if (u.y < cone.share) {
            const float drop = u.y / cone.share * cone.height;
            return cone.axis * (1 - drop) + across(cone.axis, inDisc({u.x, drop * (2 - drop)}));
        }
        u.y -= cone.share;
    }
    u.y = std::min(u.y / (1 - m_guidedShare), 0x1.fffffep-1F);
    return std::nullopt;
}

float SpotCones::weightOf(glm::vec3 direction, float ownDensity) const {
    float density = (1 - m_guidedShare) * ownDensity;
    for (const Cone& cone : std::span(m_cones).first(m_count))
        if (const glm::vec3 aside = direction - cone.axis; glm::dot(aside, aside) <= 2 * cone.height)
            density += cone.share / (glm::two_pi<float>() * cone.height);
    return ownDensity / density;
}

} // namespace lb
