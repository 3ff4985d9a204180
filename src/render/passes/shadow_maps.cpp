#include "render/passes/shadow_maps.h"

#include "render/adaptive_sampling.h"
#include "render/shading/mesh_shading.h"
#include "render/shading/shared_shaders.h"
#include "stage/indoors.h"
#include "stage/sample_pattern.h"

#include <glm/gtx/transform.hpp>

namespace lb {
namespace {

constexpr double casterRadius = 1.02; ///< Leaves the maps' edges empty, so that all beyond them is lit.

constexpr double draftMeshError = 0.008; ///< The draft mesh may rise about this far above the surface that it shadows.

/// As inCubeFace() in shaders/shadows.glsl.
glm::dmat4 cubeFace(int face) {
    glm::dmat3 turn(0);
    turn[(face / 2 + 1) % 3][0] = 1;
    turn[(face / 2 + 2) % 3][1] = 1;
    turn[face / 2][2] = face % 2 == 0 ? 1 : -1;
    return turn;
}

/// From the panel's centre.
Vec3 spotOn(const Light& panel, int sample) {
    const Vec2 point = panelPoint(sample, 0);
    const Vec2 spot = panel.size * (panel.type == LightType::Disc ? onDisc(point) / 2.0 : point - 0.5);
    return panel.axes().right * spot.x + panel.axes().up * spot.y;
}

/// From a point to the nearest place that a light may shine from.
double gapTo(const Light& light, Vec3 point) {
    if (!light.hasArea())
        return glm::distance(light.position, point) - light.radius;
    const Axes axes = light.axes();
    const Vec3 offset = glm::abs((point - light.position) * glm::dmat3(axes.right, axes.up, axes.forward));
    return glm::length(glm::max(offset - Vec3(light.size / 2.0, 0), 0.0));
}

ShadowLookup lookupFor(const Light& light, ShadowKind kind, const View& view, int side) {
    ShadowLookup lookup{kind};
    const Vec3 center = view.space.point(light.position);
    const Axes disc = axesLookingAlong(light.hasPosition() ? -center : light.direction);
    const Vec2 onLight = SamplePattern(view.sample).onLight;
    const Vec3 scatter = disc.right * onLight.x + disc.up * onLight.y;
    if (!light.hasPosition()) {
        const Axes look = axesLookingAlong(disc.forward + scatter * std::tan(glm::radians(light.angularRadius)));
        lookup.shadowFromWorld =
            glm::scale(Vec3(1, 1, -1) / casterRadius) * glm::lookAt(Vec3(0), look.forward, look.up);
        lookup.texel.x = 2 * casterRadius / side;
        lookup.origin = -100.0 * look.forward;
        return lookup;
    }
    lookup.origin =
        center + (light.hasArea() ? spotOn(light, view.sample) : scatter * light.radius) / view.space.bounds.radius;
    const double distance = glm::length(lookup.origin);
    const bool surrounded = lookup.kind == ShadowKind::SixMaps;
    const double halfAngle = surrounded ? glm::radians(45.5) : std::asin(casterRadius / distance);
    lookup.shadowFromWorld =
        glm::perspective(2 * halfAngle, 1.0, surrounded ? 0.005 : distance - casterRadius, distance + casterRadius);
    if (!surrounded)
        lookup.shadowFromWorld *= glm::lookAt(lookup.origin, Vec3(0), axesLookingAlong(-lookup.origin).up);
    lookup.texel.y = 2 * std::tan(halfAngle) / side;
    return lookup;
}

int layersOf(ShadowKind kind) {
    return std::array{0, 1, 6, 0}[size_t(kind)];
}

} // namespace

ShadowKind shadowKindOf(const Light& light, const Stage& stage) {
    if (!light.shadow)
        return ShadowKind::None;
    if (tracesShadowOf(stage, light))
        return ShadowKind::Traced;
    const Sphere& casters = stage.bounds;
    const bool isNear = light.hasPosition() && gapTo(light, casters.center) < 1.25 * casters.radius;
    return isNear ? ShadowKind::SixMaps : ShadowKind::OneMap;
}

Result<> ShadowMaps::allocate(int layers, bool withGlass) {
    if (size_t(layers) == m_drawn.size() && withGlass == m_hasGlass)
        return {};
    if (layers > glLimit(GL_MAX_ARRAY_TEXTURE_LAYERS))
        return fail("this GPU cannot hold the shadows of so many lights");
    m_side = std::min(m_largestSide, layers <= 4 ? 2048 : layers <= 24 ? 1024 : 512);
    m_drawn.assign(size_t(layers), glm::dmat4(0));
    bindClamped(GL_TEXTURE_2D_ARRAY, m_maps, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
    glTexImage3D(GL_TEXTURE_2D_ARRAY, 0, GL_DEPTH_COMPONENT32F, m_side, m_side, layers, 0, GL_DEPTH_COMPONENT, GL_FLOAT,
                 nullptr);
    m_hasGlass = withGlass;
    const int glassSide = withGlass ? m_side / 2 : 1;
    bindClamped(GL_TEXTURE_2D_ARRAY, m_glassMaps, GL_LINEAR);
    glTexImage3D(GL_TEXTURE_2D_ARRAY, 0, GL_RGBA16, glassSide, glassSide, layers, 0, GL_RGBA, GL_UNSIGNED_SHORT,
                 nullptr);
    return {};
}

Result<std::vector<ShadowLookup>> ShadowMaps::update(Gpu& gpu, const Stage& stage, const View& view) {
    const std::vector<Light> lights = lightsAndSources(stage);
    std::vector<ShadowLookup> lookups(lights.size());
    int layers = 0;
    for (size_t i = 0, traced = 0; i < lights.size(); ++i) {
        lookups[i].kind = shadowKindOf(lights[i], stage);
        layers += layersOf(lookups[i].kind);
        if (lookups[i].kind == ShadowKind::Traced)
            lookups[i].layer = int(traced++); // Its channel.
    }
    if (layers == 0) {
        m_casters = {};
        return lookups;
    }

    if (auto allocated = allocate(layers, stage.hasGlass); !allocated)
        return fail(allocated);

    Casters casters{stage.objects, {}, stage.textures, 0.5};
    const bool castsRougher = view.isDraft && std::ranges::any_of(stage.objects, [](const StageObject& object) {
                                  return object.draftMesh && object.draftMesh != object.mesh;
                              });
    for (const Material& material : stage.materials) {
        casters.seeThrough.push_back(
            stage.alphaMode(material) == AlphaMode::Opaque && !stage.isGlass(material) ? Material() : material);
        casters.layers.push_back(stage.isGlass(material) ? stage.drawnLayers(material) : Layers());
        if (stage.alphaMode(material) == AlphaMode::Blend)
            casters.opaqueFrom = SamplePattern(view.sample).opaqueFrom;
    }
    if (gpu.isMoving && !m_casters.objects.empty()) // A drag keeps the maps.
        casters.eyeOnRoom = m_casters.eyeOnRoom;
    else if (showsARoom(stage))
        casters.eyeOnRoom = view.space.point(stage.scene.camera.eye());
    if (std::exchange(m_casters, casters) != casters)
        std::ranges::fill(m_drawn, glm::dmat4(0));

    int layer = 0;
    for (size_t i = 0; i < lights.size(); ++i) {
        if (layersOf(lookups[i].kind) == 0)
            continue;
        ShadowLookup& lookup = lookups[i] = lookupFor(lights[i], lookups[i].kind, view, m_side);
        lookup.layer = layer;
        if (castsRougher)
            lookup.texel.x += draftMeshError;
        for (int face = 0; face < layersOf(lookup.kind); ++face) {
            const glm::dmat4 toFace =
                lookup.kind == ShadowKind::SixMaps ? cubeFace(face) * glm::translate(-lookup.origin) : glm::dmat4(1);
            if (auto drawn = draw(gpu, stage, view, layer++, lookup.shadowFromWorld * toFace, lookup); !drawn) {
                m_drawn.clear();
                return fail(drawn);
            }
        }
    }
    return lookups;
}

Result<> ShadowMaps::draw(Gpu& gpu, const Stage& stage, View view, int layer, const glm::dmat4& clipFromWorld,
                          const ShadowLookup& lookup) {
    if (std::exchange(m_drawn[size_t(layer)], clipFromWorld) == clipFromWorld)
        return {};
    view.clipFromWorld = clipFromWorld;
    view.viewport = {0, 0, m_side, m_side};
    glBindFramebuffer(GL_FRAMEBUFFER, m_framebuffer.name());
    glFramebufferTextureLayer(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, m_maps.name(), 0, layer);
    glDrawBuffer(GL_NONE);
    glReadBuffer(GL_NONE);
    if (auto usable = checkFramebuffer(); !usable) {
        m_drawn.clear();
        return usable;
    }
    setViewport(view.viewport);
    glClear(GL_DEPTH_BUFFER_BIT);
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_LESS);
    glEnable(GL_POLYGON_OFFSET_FILL);
    glPolygonOffset(2, 4); // A filtered look-up reaches a texel to each side.
    const auto recipe = [&](const StagePart& each) {
        return unlitRecipe(stage, **each.mesh, *each.part, m_casters.seeThrough[each.material], "shadow.frag");
    };
    const auto setUp = [&](Program& program, const StagePart& each) {
        setMaterial(gpu, program, stage, m_casters.seeThrough[each.material]);
        program.set("opaqueFrom", m_casters.opaqueFrom);
    };
    std::vector<StagePart> opaque;
    std::vector<StagePart> glass;
    for (const StagePart& each : onlyTriangles(stage.parts(view.isDraft ? Detail::Draft : Detail::Full)))
        if (!isOutOfSight(view, each) && !stage.objects[each.object].letsLightPass(*each.part))
            (m_casters.layers[each.material] ? glass : opaque).push_back(each);
    auto drawn = drawParts(gpu, view, opaque, {recipe, setUp});
    glDisable(GL_POLYGON_OFFSET_FILL);
    if (drawn && m_casters.eyeOnRoom)
        drawn = drawThickWalls(gpu, view, lookup, std::move(opaque));
    glDisable(GL_DEPTH_TEST);
    return drawn && m_hasGlass ? drawGlass(gpu, stage, view, layer, lookup.origin, glass) : drawn;
}

Result<> ShadowMaps::drawThickWalls(Gpu& gpu, const View& view, const ShadowLookup& lookup,
                                    std::vector<StagePart> parts) const {
    std::erase_if(parts, [&](const StagePart& each) { return m_casters.seeThrough[each.material] != Material(); });
    const auto recipe = [](const StagePart&) {
        return ShaderRecipe{.vertex = "stand_in.vert", .geometry = "thick_walls.geom", .fragment = "depth_only.frag"};
    };
    const auto setUp = [&](Program& program, const StagePart&) {
        program.set("eye", m_casters.eyeOnRoom.value_or(Vec3(0)));
        program.set("lightOrigin", lookup.origin);
        program.set("shadowTexel", glm::vec2(lookup.texel));
    };
    return drawParts(gpu, view, parts, {recipe, setUp});
}

Result<> ShadowMaps::drawGlass(Gpu& gpu, const Stage& stage, View view, int layer, Vec3 origin,
                               const std::vector<StagePart>& parts) {
    view.viewport = {0, 0, m_side / 2, m_side / 2};
    glBindFramebuffer(GL_FRAMEBUFFER, m_glassFramebuffer.name());
    glFramebufferTextureLayer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, m_glassMaps.name(), 0, layer);
    setViewport(view.viewport);
    glClearColor(1, 1, 1, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ZERO, GL_SRC_COLOR);
    glBlendEquationSeparate(GL_FUNC_ADD, GL_MIN);
    const SharedShaders shared(stage);
    const auto recipe = [&](const StagePart& each) {
        ShaderRecipe tinting =
            unlitRecipe(stage, **each.mesh, shared.part(each), shared.material(each.material), "glass_shadow.frag");
        tinting.layers = m_casters.layers[each.material];
        return tinting;
    };
    // Half of the cube's faces are mirror images.
    const bool isMirrored = glm::determinant(view.clipFromWorld) > 0;
    const auto setUp = [&](Program& program, const StagePart& each) {
        setMaterial(gpu, program, stage, shared.material(each.material), *each.part);
        program.bind("shadowMaps", m_maps, GL_TEXTURE_2D_ARRAY);
        program.set("opaqueLayer", double(layer));
        program.set("lightOrigin", origin);
        setEnabled(GL_CULL_FACE, m_casters.layers[each.material].testFlag(Layer::Volume));
        glCullFace(isMirrored ? GL_FRONT : GL_BACK);
    };
    auto drawn = drawParts(gpu, view, parts, {recipe, setUp});
    glBlendEquation(GL_FUNC_ADD);
    glDisable(GL_BLEND);
    return drawn;
}

} // namespace lb
