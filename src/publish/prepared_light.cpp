#include "publish/prepared_light.h"

#include "output/snapshot.h"
#include "publish/frame/recorded_inputs.h"
#include "render/shading/baked_shading.h"
#include "stage/traced_stage.h"

namespace lb {
namespace {

constexpr const char* stillName = "still";

Stage withoutLightsThatAreOff(Stage stage) {
    for (Light& light : stage.scene.lights)
        if (!light.enabled)
            light = {.enabled = false};
    return stage;
}

Stage stageOfStill(const std::shared_ptr<const Texture>& still, const Camera& camera) {
    return {.scene = {.camera = camera, .display = {.plate = {.builtin = stillName}, .samples = 1}},
            .pictures = {{stillName, still}}};
}

Color strengthOfLight(const Stage& stage, size_t light) {
    return stage.scene.lights[light].color * stage.scene.lights[light].intensity;
}

} // namespace

Result<PreparedLight> PreparedLight::of(Renderer& renderer, const Stage& start, QSize frame, int mostSamples,
                                        Progress& progress) {
    PreparedLight prepared(renderer, progress);
    const std::vector<Cell> cells = cellsOf(start, frame);
    for (size_t index = 0; index < cells.size(); ++index) {
        const Stage& cell = cells[index].stage;
        if (!cell.scene.isTraced())
            continue;
        const int samples = ownSamples(cell.scene, start).value_or(std::min(start.scene.samples(), mostSamples));
        const Result<QImage> still = renderSnapshot(renderer, cell, {cells[index].area.size(), samples}, progress);
        if (!still)
            return fail(still);
        prepared.m_stills[index] = {withoutLightsThatAreOff(start.variations.empty() ? start : start.variations[index]),
                                    stageOfStill(std::make_shared<Texture>(*still), cell.scene.camera)};
    }
    return prepared;
}

Result<Stage> PreparedLight::withItsLightMap(const Stage& cell, size_t index) {
    std::shared_ptr<const LightMap>& map = m_lightMaps[index];
    if (!map) {
        const Result<Stage> baked = m_renderer->baked(cell, *m_progress);
        if (!baked)
            return fail(baked);
        map = baked->lightMap;
    }
    m_hasStaleMaps |= !m_rebakings.contains(index) && !currentLightMap(cell, {map});
    return withLightMap(cell, map);
}

Result<Stage> PreparedLight::appliedTo(Stage stage) {
    const Stage whole = stage;
    const std::vector<Stage*> cells = drawnStages(stage);
    for (size_t index = 0; index < cells.size(); ++index) {
        Stage& cell = *cells[index];
        if (cell.scene.isTraced()) {
            const auto still = m_stills.find(index);
            if (still == m_stills.end() || !developAlike(still->second.traced, withoutLightsThatAreOff(cell)))
                return fail("it would change traced light");
            cell = still->second.shown;
            continue;
        }
        const Result<Stage> lit = cell.scene.isBaked() ? withItsLightMap(cell, index) : cell;
        if (!lit)
            return fail(lit);
        cell = *lit;
        cell.scene.display.samples = ownSamples(cell.scene, whole).value_or(whole.scene.samples());
    }
    return stage;
}

Result<> PreparedLight::allowRebaking(const Stage& start, size_t light) {
    Stage stage = start;
    const std::vector<Stage*> cells = drawnStages(stage);
    for (size_t index = 0; index < cells.size(); ++index) {
        Stage& cell = *cells[index];
        if (!cell.scene.isBaked() || light >= cell.scene.lights.size())
            continue;
        const Color strength = strengthOfLight(cell, light);
        if (std::min({strength.r, strength.g, strength.b}) <= 0) // The map then tells nothing of that channel.
            continue;
        cell.scene.lights[light].intensity = 0;
        const Result<Stage> baked = m_renderer->baked(cell, *m_progress);
        if (!baked)
            return fail(baked);
        m_rebakings[index] = {light, baked->lightMap, strength};
    }
    return {};
}

void PreparedLight::addToFrame(Json& frame, const Stage& stage, FrameTools& tools) const {
    for (size_t index = 0; index < frame["cells"].size(); ++index) {
        const Stage& cell = stage.variations.empty() ? stage : stage.variations[index];
        frame["cells"][index]["isStill"] = cell.pictures.contains(stillName);
        const auto rebaking = m_rebakings.find(index);
        if (rebaking == m_rebakings.end() || !hasLightMap(cell))
            continue;
        Stage dark = cell;
        dark.lightMap = rebaking->second.without;
        const size_t knownAssets = tools.assets.count();
        RecordedInputs surfaces(tools.textures);
        RecordedInputs ground(tools.textures);
        setLightMap(tools.gpu, surfaces, dark);
        setGroundLightMap(tools.gpu, ground, dark);
        if (tools.assets.count() > knownAssets)
            tools.keptStages.push_back(dark);
        frame["cells"][index]["rebaking"] = {
            {"share", listOfNumbers(strengthOfLight(cell, rebaking->second.light) / rebaking->second.baked)},
            {"surfaces", surfaces.values},
            {"ground", ground.values}};
    }
}

} // namespace lb
