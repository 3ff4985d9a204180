// How light reaches a path: along the rays that a vertex sends for it, and along the path's own.

#include "trace/integrator.h"

namespace lb {

void Integrator::takeOffers(Path& path) const {
    struct Taken {
        const LightOffer* offer;
        glm::vec3 color;
        bool isThrough;
    };
    std::array<Taken, mostLampsAsked + 1> taken{};
    size_t count = 0;
    float total = 0;
    const Piece& piece = *path.landing.piece;
    const auto consider = [&](const LightOffer& offer, glm::vec4 answered) {
        const SignedDensity density(answered.w);
        const bool isThrough = density.isFar && piece.isGlass;
        // A vertex before this one has sent for such light, or it is a receiver's, which has that in real time.
        const bool isCountedAlready =
            piece.isPane ? path.vertices > 0
                         : offer.light != fromSurroundings &&
                               (offer.hasSize ? path.isOfReceiver && path.reflections == 1 : path.reflections > 0);
        const bool isSkipped = offer.light != fromSurroundings && path.lightsSkipping(isThrough)[size_t(offer.light)];
        if (!(offer.density > 0) || isSkipped || (isThrough ? isCountedAlready : path.reflections > m_settings.bounces))
            return;
        glm::vec3 color =
            usable(path.weight * glm::vec3(answered) * offer.factor * shareOf(offer.density, density.value));
        if (density.isFar && piece.disperses && !path.isDispersed)
            color *= path.channelAlone();
        if (const float brightness = largestOf(color); brightness > 0) {
            taken[count++] = {&offer, color, isThrough};
            total += brightness;
        }
    };
    if (!path.isOfReceiver || path.vertices > 0)
        for (size_t slot = 0; slot < m_scene.lampsAsked(); ++slot)
            consider(path.lampOffers[slot], answer(path, ShadingResult::FirstLamp, slot));
    if (m_scene.asksSky() && largestOf(answer(path, ShadingResult::OfSky)) > 0) {
        if (path.offeredSky)
            path.skyOffer.factor *= m_scene.sky.radianceAt(*path.offeredSky);
        consider(path.skyOffer, answer(path, ShadingResult::OfSky));
    }

    // What is seen sends for all its light. Later vertices matter less, and send for one, the brighter the likelier.
    const bool sendsForOne = count > 1 && path.reflections > 0;
    float before = sendsForOne ? total * path.drawn(Path::Roulette).y : 0;
    for (const auto& [offer, color, isThrough] : std::span(taken).first(count)) {
        const float brightness = largestOf(color);
        if (!sendsForOne || (before >= 0 && before < brightness))
            sendFor(path, *offer, sendsForOne ? color * (total / brightness) : color, isThrough);
        before -= brightness;
    }
}

void Integrator::sendFor(Path& path, const LightOffer& offer, glm::vec3 color, bool isThrough) const {
    ShortRay ray{path.landing.departure(offer.direction), offer.direction};
    if (offer.distance < INFINITY) { // It is aimed anew from where it departs, and stops just short.
        const glm::vec3 way = path.landing.position + offer.direction * offer.distance - ray.origin;
        const float length = std::max(glm::length(way), 1e-12F);
        ray = {ray.origin, way / length, length * 0.9998F - 1e-5F};
    }
    const bool needsShader = &offer == &path.skyOffer && path.offeredGlow;
    if (path.vertices == 0 && !needsShader)
        addUnshadowed(path, color, offer.light);

    // No path could find a light without a size behind glass that bends, so its light is let through unbent.
    Sight sight(m_scene.pieces, path, offer.hasSize || isThrough ? Sight::Of::Light : Sight::Of::LightThroughAllGlass);
    const bool isOpen = !isBlockedByGround(path, ray) && !m_scene.triangles->tree.isBlocked(ray, sight);
    if (!m_job.records.empty())
        recordLightRay(path, ray, isOpen);
    const int bounce = isThrough ? path.bounce() : path.reflections;
    if (isOpen && (sight.metGlass() || needsShader))
        path.errands.push_back({ray, color, bounce, offer.light, sight.metGlass(), path.vertices,
                                needsShader ? path.offeredGlow : std::nullopt});
    else if (isOpen)
        add(path, color, bounce, offer.light);
}

bool Integrator::runErrands(Path& path) const {
    for (; !path.errands.empty(); path.errands.pop_back()) {
        Errand& errand = path.errands.back();
        std::optional<TriangleHit> next;
        if (errand.crossesGlass && errand.ray.reach > 0) {
            const int vertices =
                std::exchange(path.vertices, errand.vertex); // Blended surfaces are there as they were.
            Sight sight(m_scene.pieces, path, Sight::Of::GlassAlone);
            next = m_scene.triangles->tree.nearest(errand.ray, sight);
            path.vertices = vertices;
        }
        errand.crossesGlass = next.has_value();
        next = next ? next : errand.glow;
        if (next && largestOf(errand.color) > 0) {
            path.landing = {&m_scene.pieces.parts[next->run], *next};
            return true;
        }
        add(path, errand.color, errand.bounce, errand.light);
    }
    return false;
}

void Integrator::resumeErrand(Path& path) const {
    Errand& errand = path.errands.back();
    const Landing& landing = path.landing;
    if (!errand.crossesGlass) {
        errand.color *= usable(answer(path, ShadingResult::GivenOff));
        errand.glow.reset();
        return;
    }
    errand.color *= landing.piece->isGlass ? usable(answer(path, ShadingResult::PassedOn)) : glm::vec3(0);
    const bool startedInside = landing.isBack() && !errand.media.holds(*landing.piece);
    errand.color *=
        leftAfter(landing.hit.distance, startedInside ? landing.piece->absorption : errand.media.absorption());
    if (landing.piece->isSolid)
        errand.media.cross(*landing.piece, landing.isBack());
    errand.ray = {landing.departure(errand.ray.direction), errand.ray.direction,
                  errand.ray.reach - landing.hit.distance};
}

template <class Add>
void Integrator::meetPanels(const Path& path, float reach, Add add) const {
    for (const Lamp& lamp : m_hasPanelsToHit ? std::span(m_scene.lamps) : std::span<const Lamp>()) {
        // One that lies in a wall is met.
        const auto distance = lamp.canBeHit && !path.skippedBy[size_t(lamp.place)]
                                  ? lamp.distanceAlong({path.ray.origin, path.ray.direction, reach * 1.0002F + 1e-5F})
                                  : std::nullopt;
        const float offered =
            distance ? lamp.densityOf(path.ray.direction, glm::distance(path.ray.at(*distance), path.lastPosition)) : 0;
        if (offered > 0)
            add(path.panelWeight * lamp.radiance * shareOf(path.lastDensity, offered), lamp.place);
    }
}

void Integrator::addPanels(Path& path, float reach) const {
    meetPanels(path, reach, [&](glm::vec3 color, int light) { add(path, color, path.bounce(), light); });
}

glm::vec3 Integrator::skyLightOf(const Path& path) const {
    const SkyLight sky = m_scene.sky.along(path.ray.direction);
    return path.weight *
           (m_scene.sky.ambient() + sky.radiance * shareOf(path.lastDensity, sky.density * m_scene.skyChance));
}

void Integrator::addUnshadowedOnward(Path& path) const {
    meetPanels(path, INFINITY, [&](glm::vec3 color, int light) { addUnshadowed(path, color, light); });
    addUnshadowed(path, skyLightOf(path), fromSurroundings);
}

} // namespace lb
