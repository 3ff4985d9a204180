#include "trace/pieces.h"

#include "geometry/slabs.h"
#include "scene/color.h"
#include "scene/light_links.h"
#include "scene/overlay_inputs.h"
#include "stage/render_space.h"
#include "trace/sampler.h"

namespace lb {
namespace {

void describeGlass(Piece& piece, const Material& material, Layers layers) {
    piece.hasFarSide = layers.testAnyFlags(Layer::Transmission | Layer::DiffuseTransmission);
    piece.isGlass = layers.testFlag(Layer::Transmission) && !layers.testFlag(Layer::DiffuseTransmission);
    piece.isSolid = layers.testFlags(Layer::Transmission | Layer::Volume);
    piece.isPane = piece.isGlass && !isFrosted(material) && !layers.testFlag(Layer::Anisotropy); // If its shape allows.
    piece.disperses = layers.testFlag(Layer::Dispersion);
    if (const double distance = material.number("attenuationDistance"); piece.isSolid && distance > 0) {
        const double radius = std::cbrt(std::abs(glm::determinant(glm::dmat3(piece.worldFromMesh))));
        const double worldPerLength = radius / (material.relativeLengths ? 1 : piece.mesh->unit);
        piece.absorption =
            -glm::log(glm::clamp(material.color("attenuationColor"), 1e-30, 1.0)) / (distance * worldPerLength);
    }
}

/// All that is alike for the parts of a group.
Piece pieceOf(const Stage& stage, const StagePart& each, const glm::dmat3& worldFromMesh) {
    const Material& material = stage.materials[each.material];
    const Layers layers = stage.drawnLayers(material);
    Piece piece;
    piece.mesh = each.mesh->get();
    piece.readsRestPose = readsRestPose(stage, *piece.mesh, *each.part, material);
    piece.worldFromMesh = worldFromMesh;
    piece.worldFromNormal =
        glm::transpose(glm::inverse(worldFromMesh)) * std::cbrt(std::abs(glm::determinant(worldFromMesh)));
    piece.isMirrored = glm::determinant(worldFromMesh) < 0;
    piece.materialName = stage.objects[each.object].asset->materials[each.part->material].name;
    for (const NamedMap& named : allMapsOf(material)) {
        piece.hasMaps = true;
        if (mapSlot(named.slot).isRelief() && named.name != named.slot)
            piece.reliefUvs = 0;
    }
    for (const char* slot : {"clearcoatNormalMap", "bumpMap", "normalMap"})
        if (stage.texture(material, slot))
            piece.reliefUvs = piece.mesh->uvs[1].empty() ? 0 : size_t(material.map(slot).uvSet);
    piece.hasColors = material.vertexColors && !piece.mesh->colors.empty();
    piece.decodesColors = piece.mesh->colorsAreSrgb && stage.scene.display.encoding == Encoding::Srgb;

    piece.alphaMode = stage.alphaMode(material);
    piece.opacity = float(material.opacity);
    piece.alphaCutoff = float(material.alphaCutoff);
    piece.alphaMaps = alphaMapsOf(stage, material);
    describeGlass(piece, material, layers);
    piece.object = each.object;
    if (stage.scatters(material))
        piece.meanFreePath =
            glm::max(material.color("subsurfaceRadius"), 1e-4) * std::cbrt(std::abs(glm::determinant(worldFromMesh)));

    const bool isShinyMetal =
        stage.scene.reflectionOf(material) == "pbr" && material.metallic > 0.5 && material.roughness < 0.6;
    piece.isMatte = !isShinyMetal && !piece.hasFarSide && !piece.meanFreePath;

    const bool isUnlit = layers.testFlag(Layer::Unlit);
    piece.givesOff = isUnlit || material.emissive != Color(0);
    piece.glow = isUnlit ? Color(0) : material.emissive;
    piece.glowMap = MapReader::of(stage, "emissiveMap", material.map("emissiveMap"));
    piece.glowVaries =
        piece.glowMap || layers.testFlag(Layer::Clearcoat) || (piece.hasColors && material.vertexColorsGlow);
    for (const Value& glow : isUnlit ? std::vector<Value>() : overlaidValues(material, "emissive")) {
        piece.glow = glm::max(piece.glow, glm::vec3(std::get<Color>(glow)));
        piece.givesOff = piece.glow != glm::vec3(0);
        piece.glowVaries = true;
    }
    return piece;
}

} // namespace

glm::vec4 Piece::colorAt(const MeshPoint& point) const {
    if (!decodesColors)
        return point.of(mesh->colors);
    glm::vec4 sum(0);
    for (uint32_t corner = 0; corner < 3; ++corner) {
        const glm::vec4& stored = mesh->colors[mesh->indices[point.first + corner]];
        sum += glm::vec4(linearFromSrgb(Color(stored)), stored.a) * point.weights[int(corner)];
    }
    return sum;
}

bool Piece::isCovered(const TriangleHit& hit, float luck) const {
    const MeshPoint point = pointOf(hit);
    double alpha = opacity * (hasColors ? point.of(mesh->colors).a : 1);
    for (const MapReader& map : alphaMaps)
        alpha *= map.factorAt(point);
    if (alphaMode == AlphaMode::Mask)
        return alpha >= alphaCutoff;
    return glm::fract(luck + fractionOf(stirred(point.first + stirred(hit.run)))) < alpha;
}

Result<PlacedTriangles> PlacedTriangles::of(const std::shared_ptr<RayEngine>& engine, Layout layout) {
    PlacedTriangles placed{std::move(layout)};
    placed.positions.resize(placed.layout.objects.size());
    std::vector<TriangleTree::Run> runs;
    for (const auto& [object, part, isFiltered] : placed.layout.runs) {
        const auto& [mesh, worldFromMesh] = placed.layout.objects[object];
        std::vector<glm::vec3>& positions = placed.positions[object];
        if (positions.empty()) {
            positions.resize(mesh->positions.size() + 1);
            for (size_t index = 0; index < mesh->positions.size(); ++index)
                positions[index] = worldFromMesh * glm::dvec4(mesh->positions[index], 1);
        }
        runs.push_back({std::span(positions).first(mesh->positions.size()),
                        std::span(mesh->indices).subspan(part->first, part->count), isFiltered});
    }
    return TriangleTree::of(engine, runs).map([&](TriangleTree tree) {
        placed.tree = std::move(tree);
        return std::move(placed);
    });
}

Pieces::Pieces(const Stage& stage) {
    groups.push_back({{.reflection = "lambert", .diffuse = stage.scene.ground.color}});
    groups.push_back({{.reflection = "lambert", .diffuse = Color(1)}});
    white.group = surfacing.group = 1;
    surfacing.isSurfacing = ground.isMatte = true;
    surfacing.materialName = "From inside";
    white.materialName = ground.materialName = groundName;
    white.skippedBy = ground.skippedBy = lightsThatSkip(stage.scene, groundName);
    for (const StageObject& object : stage.objects)
        layout.objects.emplace_back(object.mesh, RenderSpace{stage.bounds}.fromScene() * object.worldFromMesh);

    std::map<std::tuple<size_t, bool, float>, Piece> ofGroups;
    for (const StagePart& each : stage.parts()) {
        if (each.part->primitive != Primitive::Triangles || each.part->count == 0)
            continue;
        const Material& material = stage.materials[each.material];
        const bool readsThickness = material.others.contains("thickness");
        const auto [entry, isNew] =
            ofGroups.try_emplace({each.material, each.part->hasUvs, readsThickness ? each.part->scale : 1});
        if (isNew) {
            entry->second = pieceOf(stage, each, layout.objects[each.object].second);
            entry->second.group = uint32_t(groups.size());
            groups.push_back({material, each.object, each.mesh->get(), each.part, entry->second.isSolid});
        }
        Piece& piece = parts.emplace_back(entry->second);
        piece.part = each.part;
        piece.skippedBy = stage.lightsSkipping(each);
        piece.showsItsBack = lb::showsItsBack(*each.part, material) || (piece.isSolid && !each.part->oneSided);
        piece.isPane = piece.isPane && (!piece.isSolid || isMadeOfSlabs(**each.mesh, *each.part));
        piece.letsLightPass = stage.objects[each.object].letsLightPass(*each.part);
        layout.runs.emplace_back(each.object, each.part, piece.needsFilter());
    }
}

void Pieces::place(const PlacedTriangles& triangles) {
    for (Piece& piece : parts)
        piece.positions = triangles.positions[groups[piece.group].object].data();
}

} // namespace lb
