#include "publish/frame/passes.h"

#include "bake/light_map.h"
#include "output/equation.h"
#include "publish/frame/program_inputs.h"
#include "publish/frame/recorded_inputs.h"
#include "render/exposure.h"
#include "render/passes/backdrop_pass.h"
#include "render/passes/forward_pass.h"
#include "render/passes/line_pass.h"
#include "render/passes/panel_pass.h"
#include "render/queries/probe.h"
#include "render/shading/background_shading.h"
#include "render/shading/baked_shading.h"
#include "render/shading/material_shading.h"
#include "render/shading/mesh_shading.h"
#include "scene/light_links.h"
#include "scene/reflection_models.h"
#include "stage/indoors.h"

namespace lb {
namespace {

class PassDescriber {
public:
    PassDescriber(FrameTools& tools, const Stage& stage) : m_tools(tools), m_stage(stage), m_parts(stage.parts()) {
        const std::vector<Light> lights = activeLights(stage.scene);
        // A reader may drag a light in among the objects, where its shadow takes six maps.
        constexpr size_t mostWrittenOut = 8;
        for (size_t index = 0; index < lights.size() && lights.size() <= mostWrittenOut; ++index)
            m_lightList += QString(" F(%1, %2, %3)")
                               .arg(index)
                               .arg(int(lights[index].type))
                               .arg(!lights[index].shadow         ? "0"
                                    : lights[index].hasPosition() ? QString("lights[%1].shadowKind").arg(index)
                                                                  : "1");
        m_lightList = lights.size() <= mostWrittenOut ? "#define FOR_EACH_LIGHT(F)" + m_lightList + '\n' : QString();
    }

    Result<Json> describe(bool hasTypedProgram) {
        Json described{
            {"parts", Json::array()}, {"materials", Json::array()}, {"shadows", shadows()}, {"display", display()}};
        for (const StagePart& each : m_parts)
            described["parts"].push_back(part(each));
        for (const Material& each : m_stage.materials)
            described["materials"].push_back(m_stage.program ? Json() : material(each));
        if (showsAtlas(m_stage)) {
            addAtlas();
        } else if (!m_stage.program) {
            addScene();
        } else {
            const Result<Json> program = describeProgram(m_tools, m_stage, hasTypedProgram);
            if (!program)
                return fail(program);
            addBackdrop();
            m_passes.push_back(*program);
        }
        addLines();
        described["passes"] = m_passes;
        return described;
    }

private:
    std::string idOf(ShaderRecipe recipe) {
        recipe.lightList = m_lightList;
        return m_tools.assets.program(recipe);
    }

    std::string idOfUnlit(const ShaderRecipe& recipe) { return m_tools.assets.program(recipe); }
    const Material& materialOf(const StagePart& each) const { return m_stage.materials[each.material]; }
    ShaderRecipe litRecipe(const StagePart& each) const {
        return meshRecipe(m_stage, **each.mesh, *each.part, materialOf(each));
    }
    static bool hasFaces(const StagePart& each) { return each.part->primitive == Primitive::Triangles; }

    /// Of the parts that `accepts` takes: `more` gives what each needs to be drawn.
    Json draws(const std::function<bool(const StagePart&)>& accepts,
               const std::function<Json(const StagePart&)>& more) const {
        Json list = Json::array();
        for (size_t index = 0; index < m_parts.size(); ++index) {
            if (accepts(m_parts[index])) {
                list.push_back(more(m_parts[index]));
                list.back()["part"] = index;
            }
        }
        return list;
    }

    Json litDraws(Drawn how, int texels, const std::function<bool(const StagePart&)>& accepts = {}) {
        const Interpolation interpolation = m_stage.scene.shading.interpolation;
        const auto isWanted = [&](const StagePart& each) {
            return passOf(m_stage, materialOf(each)) == how && (!accepts || accepts(each));
        };
        return draws(isWanted, [&](const StagePart& each) {
            const bool lightsVertices =
                hasFaces(each) && (interpolation == Interpolation::Gouraud || interpolation == Interpolation::Mixed);
            return Json{{"program", idOf(litRecipe(each))},
                        {"sides", !showsItsBack(*each.part, materialOf(each)) ? "front"
                                  : lightsVertices                            ? "each"
                                                                              : "both"},
                        {"shape", hasFaces(each) && interpolation == Interpolation::Flat ? "wholeTriangles" : "own"},
                        {"uniforms", {{"drawnTexels", texels}}}};
        });
    }

    Json part(const StagePart& each) {
        const Material& own = materialOf(each);
        const Mesh& mesh = **each.mesh;
        RecordedInputs inputs(m_tools.textures);
        setSkippedLights(inputs, m_stage.scene, m_stage.lightsSkipping(each));
        if (m_stage.drawnLayers(own) && !own.relativeLengths && each.part->scale != 1)
            inputs.set("material.thickness", own.number("thickness") * each.part->scale);
        Json described{{"object", each.object},
                       {"material", each.material},
                       {"meshPart", each.part - mesh.parts.data()},
                       {"showsBack", showsItsBack(*each.part, own)},
                       {"occludes", hasFaces(each) && passOf(m_stage, own) == Drawn::Solid},
                       {"uniforms", inputs.values}};
        if (m_stage.isGlass(own))
            described["glass"] = {{"isFrosted", isFrosted(own)},
                                  {"isSolid", m_stage.drawnLayers(own).testFlag(Layer::Volume)},
                                  {"unit", own.relativeLengths ? 1 : mesh.unit}};
        if (!m_stage.program && hasFaces(each))
            described["probe"] = probe(each);
        return described;
    }

    Json probe(const StagePart& each) {
        QStringList factors;
        const ShaderRecipe recipe = probeRecipe(litRecipe(each), factors);
        const QString key = m_stage.scene.reflectionOf(materialOf(each));
        const auto [diffuse, specular] = formulasOfTerms(
            {.reflection = key, .layers = recipe.isUsers ? std::nullopt : recipe.layers}, m_stage.scene);
        const UsedVectors used = vectorsUsedBy(m_stage.sourceOf(key));
        return {{"program", idOf(recipe)},
                {"factors", std::vector(factors.begin(), factors.end())},
                {"diffuseFormula", diffuse},
                {"specularFormula", specular},
                {"isCustom", key == customReflection},
                {"vectors",
                 QString("NL") + (used.toCamera ? "V" : "") + (used.mirrored ? "R" : "") + (used.half ? "H" : "")},
                {"hasColors", materialOf(each).vertexColors},
                {"decodesColors", (*each.mesh)->colorsAreSrgb && m_stage.scene.display.encoding == Encoding::Srgb},
                {"cutoff", m_stage.alphaMode(materialOf(each)) == AlphaMode::Mask ? materialOf(each).alphaCutoff : 0}};
    }

    Json material(const Material& each) {
        RecordedInputs inputs(m_tools.textures, lightingRecipe(m_stage, m_stage.scene.reflectionOf(each), each));
        setMaterial(m_tools.gpu, inputs, m_stage, each);
        return std::move(inputs.values);
    }

    Json shadows() {
        if (std::ranges::none_of(lightsAndSources(m_stage), &Light::shadow))
            return {};
        const auto casts = [&](const StagePart& each) {
            return hasFaces(each) && !m_stage.objects[each.object].letsLightPass(*each.part);
        };
        const auto isOpaque = [&](const StagePart& each) {
            return m_stage.alphaMode(materialOf(each)) == AlphaMode::Opaque;
        };
        const auto isGlass = [&](const StagePart& each) { return m_stage.isGlass(materialOf(each)); };
        const bool isRoom = std::ranges::any_of(m_parts, casts) && showsARoom(m_stage);
        const auto depth = [&](const StagePart& each) {
            const ShaderRecipe recipe =
                isOpaque(each) ? unlitRecipe({}, {}, {}, {}, "shadow.frag")
                               : unlitRecipe(m_stage, **each.mesh, *each.part, materialOf(each), "shadow.frag");
            return Json{{"program", idOfUnlit(recipe)}};
        };
        const auto wall = [&](const StagePart&) {
            return Json{
                {"program",
                 idOfUnlit({.vertex = "stand_in.vert", .geometry = "thick_walls.geom", .fragment = "depth_only.frag"})},
                {"shape", "wholeTriangles"}};
        };
        const auto tint = [&](const StagePart& each) {
            ShaderRecipe recipe = unlitRecipe(m_stage, **each.mesh, *each.part, materialOf(each), "glass_shadow.frag");
            recipe.layers = m_stage.drawnLayers(materialOf(each));
            return Json{{"program", idOfUnlit(recipe)}};
        };
        return {{"opaque", draws([&](const StagePart& each) { return casts(each) && !isGlass(each); }, depth)},
                {"walls",
                 draws([&](const StagePart& each) { return isRoom && casts(each) && !isGlass(each) && isOpaque(each); },
                       wall)},
                {"glass", draws([&](const StagePart& each) { return casts(each) && isGlass(each); }, tint)},
                {"hasGlass", m_stage.hasGlass},
                {"hasBlended", std::ranges::any_of(m_stage.materials, [&](const Material& each) {
                     return m_stage.alphaMode(each) == AlphaMode::Blend;
                 })}};
    }

    Json display() {
        const Display shown = displayOf(m_stage.scene);
        const bool marksInvalid = m_stage.scene.inspect.markInvalid;
        ShaderRecipe recipe = finishingRecipe("display.frag", shown, {});
        recipe.constants +=
            QString(m_stage.program ? "#define HAS_PROGRAM\n" : "") + (marksInvalid ? "#define MARKS_INVALID\n" : "");
        RecordedInputs inputs(m_tools.textures);
        setFinish(inputs, shown, {});
        setBackground(m_tools.gpu, inputs, m_stage, {1, 1});
        inputs.set("whiteRadiance", std::exp2(-m_stage.scene.display.exposure));
        const auto plate = m_stage.picture(shown.plate);
        return {{"program", idOfUnlit(recipe)},
                {"uniforms", inputs.values},
                {"marksInvalid", marksInvalid},
                {"plateSize", plate ? Json::array({plate->image.width(), plate->image.height()}) : Json()}};
    }

    void addParts(Json list) {
        if (!list.empty())
            m_passes.push_back({{"kind", "parts"}, {"draws", std::move(list)}});
    }

    void addScene() {
        addParts(litDraws(Drawn::Solid, 0));
        addBackdrop();
        addParts(litDraws(Drawn::Blended, 1, [&](const StagePart& each) { return materialOf(each).opacity >= 1; }));
        const Json glass = litDraws(Drawn::Glass, 0);
        const Json blended = litDraws(Drawn::Blended, 2);
        const auto copying = [&](bool transparent) {
            return glass.empty() ? Json()
                                 : Json(idOfUnlit(finishingRecipe("behind.frag", displayOf(m_stage.scene),
                                                                  {.transparent = transparent})));
        };
        if (!glass.empty() || !blended.empty())
            m_passes.push_back({{"kind", "glass"},
                                {"glass", glass},
                                {"blended", blended},
                                {"copyProgram", copying(false)},
                                {"mirroredCopyProgram", copying(true)}});
    }

    void addBackdrop() {
        const Ground& ground = m_stage.scene.ground;
        if (hasBackdrop(m_stage, false)) {
            RecordedInputs inputs(m_tools.textures);
            setBackdrop(m_tools.gpu, inputs, m_stage, false);
            setSkippedLights(inputs, m_stage.scene, lightsThatSkip(m_stage.scene, groundName));
            const bool mirrors = ground.kind != GroundKind::None && ground.reflection > 0;
            m_passes.push_back({{"kind", "backdrop"},
                                {"program", idOf(backdropRecipe(m_stage, false))},
                                {"uniforms", inputs.values},
                                {"mirrorRoughness", mirrors ? Json(ground.roughness) : Json()}});
        }
        if (showsPanels(m_stage))
            m_passes.push_back(
                {{"kind", "panels"}, {"program", idOfUnlit({.vertex = "panel.vert", .fragment = "panel.frag"})}});
    }

    void addAtlas() {
        RecordedInputs inputs(m_tools.textures);
        inputs.bind("atlas", m_tools.gpu.lightSheets.of({m_stage.lightMap, &m_stage.lightMap->plain}).array,
                    GL_TEXTURE_2D_ARRAY);
        m_passes.push_back(
            {{"kind", "atlas"}, {"program", idOfUnlit({.fragment = "atlas.frag"})}, {"uniforms", inputs.values}});
    }

    void addLines() {
        const Inspect& inspect = m_stage.scene.inspect;
        Json list = Json::array();
        for (const bool areHairs : {false, true}) {
            ShaderRecipe recipe = unlitRecipe(m_stage, {}, {}, {}, "lines.frag");
            recipe.geometry = areHairs ? "hairs.geom" : "";
            const auto line = [&](const StagePart& each) {
                const double side = glm::sign(glm::determinant(m_stage.objects[each.object].worldFromMesh));
                return Json{{"program", idOfUnlit(recipe)},
                            {"shape", areHairs ? "hairs" : "edges"},
                            {"uniforms",
                             {{"lineColor", listOfNumbers(areHairs ? hairColor : wireColor)},
                              {"faceSide", m_stage.scene.shading.interpolation == Interpolation::Flat ? side : 0}}}};
            };
            for (const Json& draw : (areHairs ? inspect.hairs : inspect.wireframe) && !showsAtlas(m_stage)
                                        ? draws(hasFaces, line)
                                        : Json::array())
                list.push_back(draw);
        }
        if (!list.empty())
            m_passes.push_back({{"kind", "lines"}, {"draws", list}});
    }

    FrameTools& m_tools;
    const Stage& m_stage;
    std::vector<StagePart> m_parts;
    QString m_lightList;
    Json m_passes = Json::array();
};

} // namespace

Result<Json> describePasses(FrameTools& tools, const Stage& stage, bool hasTypedProgram) {
    return PassDescriber(tools, stage).describe(hasTypedProgram);
}

} // namespace lb
