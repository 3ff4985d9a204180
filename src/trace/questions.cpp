#include "trace/questions.h"

namespace lb {
namespace {

/// Over the world's: how large the triangle is among the UVs, or in a mesh that has none.
float mapScaleAt(const Piece& piece, const MeshPoint& point, float twiceItsArea) {
    const uint32_t* corners = &piece.mesh->indices[point.first];
    if (!piece.part->hasUvs)
        return 1 / glm::length(piece.worldFromMesh[0]);
    float least = INFINITY;
    for (const std::vector<glm::vec2>& uvs : piece.mesh->uvs)
        if (!uvs.empty())
            least = std::min(least, std::abs(glm::determinant(glm::mat2(uvs[corners[1]] - uvs[corners[0]],
                                                                        uvs[corners[2]] - uvs[corners[0]]))));
    return std::sqrt(least / twiceItsArea);
}

void askAboutMaps(const Piece& piece, const MeshPoint& point, glm::mat2x3 edges, size_t place,
                  Planes<ShadingRequest>& questions) {
    const Mesh& mesh = *piece.mesh;
    const bool hasUvs = piece.part->hasUvs && !mesh.uvs[0].empty();
    if (hasUvs)
        questions.at(ShadingRequest::Uvs, place) = {point.of(mesh.uvs[0]),
                                                    mesh.uvs[1].empty() ? glm::vec2(0) : point.of(mesh.uvs[1])};
    if (!piece.reliefUvs)
        return;
    if (hasUvs) {
        const auto uv = [&](uint32_t corner) { return mesh.uvs[*piece.reliefUvs][mesh.indices[point.first + corner]]; };
        const glm::mat2 steps(uv(1) - uv(0), uv(2) - uv(0));
        edges =
            edges * glm::mat2(steps[1].y, -steps[0].y, -steps[1].x, steps[0].x) * glm::sign(glm::determinant(steps));
    }
    questions.at(ShadingRequest::AlongU, place) = {unitOrZero(edges[0]), 0};
    questions.at(ShadingRequest::AlongV, place) = {unitOrZero(edges[1]), 0};
}

/// `edges` are the triangle's, in the world. AlongU and AlongV are those at a length of 1 where there are no UVs.
void askAboutRestPose(const MeshPoint& point, const glm::mat2x3& edges, size_t place,
                      Planes<ShadingRequest>& questions) {
    const Mesh& mesh = point.mesh;
    const auto corner = [&](uint32_t index) { return mesh.restPositions[mesh.indices[point.first + index]]; };
    const glm::vec3 normal = mesh.faceted ? mesh.restFaceNormal(point.first) : point.of(mesh.restNormals);
    questions.at(ShadingRequest::RestPosition, place) = {point.of(mesh.restPositions), 0};
    questions.at(ShadingRequest::RestNormal, place) = {normal, 0};
    for (const uint32_t edge : {0U, 1U})
        questions.at(ShadingRequest::RestAlongU, place,
                     edge) = {(corner(edge + 1) - corner(0)) / glm::length(edges[int(edge)]), 0};
}

/// Returns the scale of its maps.
float land(Landing& landing, size_t place, Planes<ShadingRequest>& questions) {
    const Piece& piece = *landing.piece;
    const Mesh& mesh = *piece.mesh;
    const MeshPoint point = piece.pointOf(landing.hit);
    const auto corners = piece.cornersOf(landing.hit.triangle);
    const glm::mat2x3 edges(corners[1] - corners[0], corners[2] - corners[0]);
    const float twiceItsArea = landing.locate();

    if (!mesh.tangents.empty()) {
        const glm::vec4 tangent = point.of(mesh.tangents);
        questions.at(ShadingRequest::Tangent, place) = {piece.worldFromMesh * glm::vec3(tangent),
                                                        piece.isMirrored ? -tangent.w : tangent.w};
    }
    if (piece.hasColors)
        questions.at(ShadingRequest::VertexColor, place) = piece.colorAt(point);
    if (piece.readsRestPose)
        askAboutRestPose(point, edges, place, questions);
    if (!piece.hasMaps)
        return 0;
    askAboutMaps(piece, point, edges, place, questions);
    return mapScaleAt(piece, point, twiceItsArea);
}

/// Kaplanyan and Dachsbacher (2013): it falls as samples grow, so that the blur that it gives caustics goes away.
float leastRoughnessOf(const Path& path) {
    if (path.reflections == 0)
        return 0;
    const float slope = (path.landing.piece->isSolid ? 0.3F : 0.1F) /
                        std::sqrt(std::sqrt(float(path.sampler.sample() + 1)) * std::max(path.leastDensity, 1.0F));
    return std::sqrt(slope);
}

void offerLamps(const TracedScene& scene, Path& path, Planes<ShadingRequest>& questions) {
    const Landing& landing = path.landing;
    const auto chosen = chooseLamps(scene.lamps, landing.position, landing.normal,
                                    scene.lamps.size() > mostLampsAsked ? path.drawn(Path::WhichLamps).x : 0);
    const glm::vec2 u = path.drawn(Path::OnLamp);
    for (size_t slot = 0; slot < scene.lampsAsked(); ++slot) {
        const Lamp& lamp = scene.lamps[chosen[slot].index];
        const LampPoint point = lamp.draw(landing.position, u, landing.piece->isGlass && path.reflections > 0);
        path.lampOffers[slot] = {point.direction, point.distance, point.density, glm::vec3(1 / chosen[slot].chance),
                                 lamp.place,      lamp.hasSize};
        questions.at(ShadingRequest::FirstLamp, path.place, slot) = {point.shadedFrom, float(chosen[slot].index)};
    }
}

void offerSkyOrGlow(const TracedScene& scene, Path& path) {
    constexpr float almostOne = 0x1.fffffep-1F;
    const glm::vec2 u = path.drawn(Path::InSky);
    path.offeredGlow.reset();
    path.offeredSky.reset();
    if (u.y < scene.skyChance) {
        const SkyPoint sky = scene.sky.draw({u.x, std::min(u.y / scene.skyChance, almostOne)});
        const float density = sky.density * scene.skyChance;
        path.skyOffer = {sky.direction, INFINITY, density, glm::vec3(1 / density)};
        path.offeredSky = sky.place;
        return;
    }
    const GlowPoint point =
        scene.glows.draw(path.landing.position, {u.x, std::min((u.y - scene.skyChance) / scene.glowChance, almostOne)});
    const Piece& piece = scene.pieces.parts[point.hit.run];
    const bool shines = (piece.showsItsBack || !piece.isBack(point.hit)) &&
                        Sight(scene.pieces, path, Sight::Of::Path).accepts(point.hit);
    const float density = point.density * scene.glowChance;
    path.skyOffer = {point.direction, point.hit.distance, shines ? density : 0,
                     (piece.glowVaries ? glm::vec3(1) : piece.glow) / density};
    if (piece.glowVaries)
        path.offeredGlow = point.hit;
}

} // namespace

void choosePlanes(const TraceJob& job, Wave& wave) {
    const TracedScene& scene = job.scene;
    wave.questions.used.reset();
    wave.answers.used.reset();
    for (const ShadingRequest always :
         {ShadingRequest::Position, ShadingRequest::Normal, ShadingRequest::ToCamera, ShadingRequest::Drawn})
        wave.questions.use(always);
    wave.questions.use(ShadingRequest::ToSky, scene.asksSky());
    wave.answers.use(ShadingResult::Onward);
    wave.answers.use(ShadingResult::PassedOn);
    wave.answers.use(ShadingResult::OfSky, scene.asksSky());
    wave.answers.use(ShadingResult::OfPanels, job.needsGuides || std::ranges::any_of(scene.lamps, &Lamp::canBeHit));
    wave.answers.use(ShadingResult::GivenOff, job.needsGuides);
    for (size_t slot = 0; slot < scene.lampsAsked(); ++slot) {
        wave.questions.use(ShadingRequest::FirstLamp, true, slot);
        wave.answers.use(ShadingResult::FirstLamp, true, slot);
    }
    for (const Piece& piece : scene.pieces.parts) {
        wave.questions.use(ShadingRequest::Uvs, piece.hasMaps);
        wave.questions.use(ShadingRequest::AlongU, piece.reliefUvs.has_value());
        wave.questions.use(ShadingRequest::AlongV, piece.reliefUvs.has_value());
        wave.questions.use(ShadingRequest::Tangent, !piece.mesh->tangents.empty());
        wave.questions.use(ShadingRequest::VertexColor, piece.hasColors);
        for (size_t later = 0; later < 4; ++later)
            wave.questions.use(ShadingRequest::RestPosition, piece.readsRestPose, later);
        wave.answers.use(ShadingResult::GivenOff, piece.givesOff);
    }
}

[[gnu::flatten]] void ask(const TraceJob& job, Path& path, Planes<ShadingRequest>& questions) {
    Landing& landing = path.landing;
    const size_t place = path.place;
    const bool isErrand = !path.errands.empty();
    const float mapScale = landing.piece->mesh ? land(landing, place, questions) : 0;
    const float side = landing.isBack() ? -1 : 1;
    // Half as wide as a pixel, as the samples blur it once more.
    const float footprint = 0.5F * mapScale * (job.rayWidth.x + job.rayWidth.y * path.travelled);
    questions.at(ShadingRequest::Position, place) = {landing.position, footprint};
    questions.at(ShadingRequest::Normal, place) = {side * landing.normal, side};
    questions.at(ShadingRequest::ToCamera, place) = {-(isErrand ? path.errands.back().ray : path.ray).direction,
                                                     leastRoughnessOf(path)};
    if (isErrand) {
        questions.at(ShadingRequest::Drawn, place) = {0, 0, float(path.channel()), 1};
        return;
    }
    glm::vec2 u = path.drawn(Path::Onward);
    path.cones =
        SpotCones(landing.piece->isMatte ? job.spots : std::span<const BrightSpot>(), landing.position, landing.normal);
    const std::optional<glm::vec3> guided = path.cones.draw(u);
    questions.at(ShadingRequest::Drawn, place) = guided ? glm::vec4(*guided, -1) : glm::vec4(u, path.channel(), 0);
    if (!job.scene.lamps.empty())
        offerLamps(job.scene, path, questions);
    if (job.scene.asksSky()) {
        offerSkyOrGlow(job.scene, path);
        questions.at(ShadingRequest::ToSky, place) = {path.skyOffer.direction, 0};
    }
}

} // namespace lb
