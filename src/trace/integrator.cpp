#include "trace/integrator.h"

namespace lb {
namespace {

constexpr int mostCrossings = 32;

glm::vec3 threeOf(float oneNumber) {
    const auto bits = uint32_t(oneNumber >= 0 ? oneNumber : 0);
    return glm::vec3(bits & 255, (bits >> 8) & 255, bits >> 16) / 255.0F;
}

} // namespace

Integrator::Integrator(const TraceJob& job, Planes<ShadingResult>& answers)
    : m_job(job), m_scene(job.scene), m_settings(job.scene.stage.scene.trace), m_ground(job.scene.stage.scene.ground),
      m_answers(answers), m_hasPanelsToHit(std::ranges::any_of(m_scene.lamps, &Lamp::canBeHit)) {}

[[gnu::flatten]] void Integrator::begin(Path& path, size_t index) const {
    const PathStart start = m_job.startOf(index);
    static_cast<PathState&>(path) = {.index = index,
                                     .sampler = start.sampler,
                                     .ray = start.ray,
                                     .isOfReceiver = start.receiver != nullptr,
                                     .needsGuides = m_job.needsGuides,
                                     .roomForBounced = m_settings.clamp > 0 ? float(m_settings.clamp) : INFINITY,
                                     .toBackground = start.toBackground};
    path.goesOn = true;
    std::ranges::fill(m_job.aovResults.subspan(index * m_job.aovs.size(), m_job.aovs.size()), glm::vec3(0));
    if (start.receiver) {
        path.landing = {
            &m_scene.pieces.white, {}, start.ray.origin, start.receiver->normal, start.receiver->faceNormal};
        path.panelWeight = glm::vec3(0);
    }
}

[[gnu::flatten]] bool Integrator::advance(Path& path) const {
    if (reachesNextHit(path))
        return true;
    m_job.results[path.index] = path.result;
    return false;
}

bool Integrator::reachesNextHit(Path& path) const {
    if (runErrands(path))
        return true;
    if (!std::exchange(path.goesOn, false))
        return false;
    return (path.isOfReceiver && path.vertices == 0) || std::exchange(path.hasSurfaced, false) || followRay(path);
}

bool Integrator::followRay(Path& path) const {
    Sight sight(m_scene.pieces, path, path.reflections == 0 ? Sight::Of::Camera : Sight::Of::Path);
    std::optional<TriangleHit> hit = m_scene.triangles->tree.nearest(path.ray, sight);
    const bool isOnGround =
        path.vertices == 0 ? meetsBackdrop(path, hit) : landsOnGround(path, hit ? hit->distance : INFINITY);
    if (!isOnGround)
        path.landing = hit ? Landing{&m_scene.pieces.parts[hit->run], *hit} : Landing{.hit = {.distance = INFINITY}};
    const Piece* piece = path.landing.piece;
    const float distance = path.landing.hit.distance;
    if (path.vertices == 0) {
        path.result.pixel.distance = piece ? distance : 0;
        path.result.pixel.glow = path.result.pixel.color;
        path.travelled += distance;
        return piece != nullptr;
    }

    if (path.isOfReceiver && path.vertices == 1) {
        path.result.isOpen = !hit || isOnGround;
        path.result.isBuried = piece && path.landing.isBack();
    }
    if (!m_job.firstBounces.empty() && path.vertices == 1 && piece)
        m_job.firstBounces[path.index].to = path.ray.at(distance);
    addPanels(path, distance);
    if (!piece) {
        escape(path);
        return false;
    }
    if (const glm::vec3 absorption = path.media.absorption(); absorption != glm::vec3(0)) {
        path.weight *= leftAfter(distance, absorption);
        path.panelWeight *= leftAfter(distance, absorption);
    }
    path.travelled += distance;
    return path.reflections <= m_settings.bounces || piece->givesOff || piece->isGlass;
}

void Integrator::escape(Path& path) const {
    if (!m_job.records.empty())
        m_job.records[path.index].leavesAlong = path.ray.direction;
    if (path.reflections == 0 && m_settings.backgroundInGlass) {
        leaveThroughGlass(path);
        return;
    }
    const glm::vec3 light = skyLightOf(path);
    add(path, light, path.bounce(), fromSurroundings);
    if (path.needsGuides)
        path.result.pixel.albedo = glm::min(light, 1.0F);
}

[[gnu::flatten]] void Integrator::resume(Path& path) const {
    if (!path.errands.empty()) {
        resumeErrand(path);
        return;
    }
    if (!m_job.records.empty())
        recordVertex(path);
    if (path.needsGuides)
        noteGuides(path);
    if (path.landing.piece->givesOff)
        addGlow(path);
    if (path.vertices == 0)
        path.result.pixel.glow = path.result.pixel.color;
    takeOffers(path);
    scatter(path);
}

void Integrator::noteGuides(Path& path) const {
    PixelSample& pixel = path.result.pixel;
    const glm::vec3 root = threeOf(answer(path, ShadingResult::GivenOff).w);
    pixel.albedo = glm::min(root * root * (path.vertices == 0 ? glm::vec3(1) : path.weight), 1.0F);
    pixel.normal = 2.0F * threeOf(answer(path, ShadingResult::OfPanels).w) - 1.0F;
    path.needsGuides = answer(path, ShadingResult::PassedOn).w > 0;
}

void Integrator::addGlow(Path& path) const {
    const Landing& landing = path.landing;
    if (landing.isBack() && !landing.piece->showsItsBack)
        return;
    const float offered =
        path.vertices == 0
            ? 0
            : m_scene.glowChance * m_scene.glows.densityOf(landing.hit, landing.position - path.lastPosition);
    add(path, path.weight * usable(answer(path, ShadingResult::GivenOff)) * shareOf(path.lastDensity, offered),
        path.bounce(), fromSurroundings);
}

void Integrator::scatter(Path& path) const {
    const Piece& piece = *path.landing.piece;
    const glm::vec4 onward = answer(path, ShadingResult::Onward);
    if (onward.w == goesInside)
        return walkInside(path);
    const SignedDensity density(onward.w);
    const bool isThrough = density.isFar && piece.isGlass;
    path.skippedBy = path.lightsSkipping(isThrough);
    path.reflections += isThrough ? 0 : 1;
    if (path.reflections > m_settings.bounces + 1 || path.vertices - path.reflections >= mostCrossings ||
        !(density.value > 0))
        return;

    glm::vec3 kept(1);
    if (density.isFar && piece.disperses && !std::exchange(path.isDispersed, true))
        kept = path.channelAlone();
    path.weight *= kept * usable(answer(path, ShadingResult::PassedOn));
    if (m_hasPanelsToHit)
        path.panelWeight *= kept * usable(answer(path, ShadingResult::OfPanels));
    if (path.reflections > 1) { // Russian roulette: a faint path mostly ends, and else counts for more. Ending more of
                                // them makes fireflies.
        const float chance = std::min(std::sqrt(3 * largestOf(path.weight)), 1.0F);
        if (!(path.drawn(Path::Roulette).x < chance))
            return;
        path.weight /= chance;
        path.panelWeight /= chance;
    }

    // After the roulette, or that would end the very paths that were guided.
    const float guidedWeight = path.cones.weightOf(onward, density.value);
    path.weight *= guidedWeight;
    path.panelWeight *= guidedWeight;
    if (!m_job.firstBounces.empty() && path.vertices == 0 && piece.isMatte)
        m_job.firstBounces[path.index] = {path.landing.position, path.landing.normal, path.landing.position,
                                          density.value};

    // A vertex before a pane has asked for the light behind it already.
    if (!(isThrough && piece.isPane && path.vertices > 0)) {
        path.lastPosition = path.landing.position;
        path.lastDensity = density.value;
        path.leastDensity = std::min(path.leastDensity, density.value);
    }
    path.ray = {path.landing.departure(onward), onward};
    path.goesOn = largestOf(path.weight) > 0;
    if (piece.isSolid && glm::dot(path.landing.faceNormal, path.ray.direction) < 0)
        path.media.cross(piece, path.landing.isBack());
    if (path.vertices++ == 0 && path.goesOn && (path.isOnCatcher || path.litShare < 1))
        addUnshadowedOnward(path);
}

} // namespace lb
