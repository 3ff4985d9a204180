#include "publish/frame/frame.h"

#include "base/files.h"
#include "publish/frame/lights.h"
#include "publish/frame/mesh_assets.h"
#include "publish/frame/occlusion_assets.h"
#include "publish/frame/passes.h"
#include "publish/frame/plots.h"
#include "publish/frame/recorded_inputs.h"
#include "render/shading/baked_shading.h"
#include "render/shading/map_plan.h"
#include "render/shading/mesh_shading.h"
#include "stage/sample_pattern.h"

namespace lb {
namespace {

Json describeCamera(const Stage& stage) {
    const Camera& camera = stage.scene.camera;
    return {{"position", listOfNumbers(camera.position)},
            {"target", listOfNumbers(camera.target)},
            {"up", listOfNumbers(camera.up)},
            {"fov", camera.fov},
            {"isOrthographic", camera.orthographic},
            {"lensRadius", camera.lensRadius() / stage.metresPerUnit()},
            {"focus", camera.focus},
            {"isAssumedAtOrigin", stage.scene.mistakes.eyeAtOrigin}};
}

const char* normalRuleOf(const Mistakes& mistakes) {
    return mistakes.untransformedNormals   ? "unchanged"
           : mistakes.normalsAsPoints      ? "asPoints"
           : mistakes.normalsByModelMatrix ? "byModelMatrix"
                                           : "right";
}

/// Position, rotation and scale stay apart, so that each changes evenly with its control.
Json describeObject(FrameTools& tools, const Stage& stage, size_t index) {
    const StageObject& object = stage.objects[index];
    const SceneObject& settings = stage.scene.objects[index];
    Json shownParts = Json::array();
    for (size_t part = 0; part < object.mesh->parts.size(); ++part)
        if (object.shows(object.mesh->parts[part]) || (!object.visible && object.mesh->parts[part].aside == Aside::No))
            shownParts.push_back(part);
    return {{"mesh", idOfMesh(tools.assets, object.mesh)},
            {"pose", describePose(*object.mesh)},
            {"isVisible", object.visible},
            {"position", listOfNumbers(settings.position)},
            {"rotation", listOfNumbers(settings.rotation)},
            {"scale", listOfNumbers(settings.scale)},
            {"uprightFromMesh",
             listOfNumbers(object.fittedFromMesh * (settings.fit ? glm::dmat4(1) : object.mesh->fileFromMesh()))},
            {"radius", settings.fit ? 1 : object.mesh->unit},
            {"reach", object.reach},
            {"normalRule", normalRuleOf(stage.scene.mistakes)},
            {"floorParts", shownParts}};
}

/// It is traced once for each set of meshes, where they stand when they are first described.
Json describeOcclusion(FrameTools& tools, const Stage& stage, const Json& objects) {
    if (stage.scene.occlusion <= 0)
        return {};
    QString key;
    for (const Json& object : objects)
        key += textOf(object["mesh"]) + textOf(object["isVisible"]) + textOf(object["floorParts"]);
    Json shares = Json::array();
    for (size_t index = 0; index < stage.objects.size(); ++index) {
        const bool isDrawn = stage.objects[index].visible && stage.objects[index].rays && !stage.program;
        shares.push_back(isDrawn ? Json(idOfOcclusion(tools.assets, key, stage, index, tools.progress)) : Json());
    }
    const bool hasGround = stage.scene.ground.kind != GroundKind::None;
    return {{"objects", shares},
            {"program",
             tools.assets.program(ShaderRecipe{.vertex = "page/occlusion.vert", .fragment = "page/occlusion.frag"})},
            {"ground", hasGround ? Json(idOfGroundOcclusion(tools.assets, key, stage, tools.progress)) : Json()},
            {"groundProgram", tools.assets.program(ShaderRecipe{.fragment = "page/ground_occlusion.frag"})}};
}

Json describeProbe(const Stage& stage) {
    const Inspect& inspect = stage.scene.inspect;
    return {
        {"isOn", inspect.probe},
        {"point", listOfNumbers(inspect.probeAt)},
        {"isFixed", inspect.probeFixed},
        {"light", stage.scene.lights.placeOf(inspect.light)},
        {"hasSideView", inspect.sideView},
        {"interpolation", std::array{"flat", "gouraud", "mixed", "phong"}[size_t(stage.scene.shading.interpolation)]},
        {"perVertex", int(stage.scene.shading.perVertex)},
        {"isBaked", hasLightMap(stage)}};
}

/// Storing the picture of a JPEG file without loss would take ten times the room.
void markPhotographs(FrameTools& tools, const Stage& stage) {
    for (const Material& material : stage.materials) {
        for (const PlannedMap& map : planMaps(stage, material)) {
            const Source& source = map.map.source;
            if (map.isPacked || !tools.mapsLookedAt.insert(source.id() + QString::number(int(map.decodesSrgb))).second)
                continue;
            if ((embeddedIndex(source) ? stage.embeddedFile(source) : readHead(source.file, 2)).startsWith("\xff\xd8"))
                tools.textures.markAsPhotograph(tools.gpu.textures.of(map.texture).uploaded(map.decodesSrgb, false));
        }
    }
    if (const auto plate = stage.picture(stage.scene.display.plate))
        tools.textures.markAsPhotograph(tools.gpu.textures.of(plate).uploaded(false, false));
}

Result<Json> describeCell(FrameTools& tools, const Stage& stage, const FrameOptions& options) {
    for (const Layers layers : {Layers(), Layers(Layer::Sheen)})
        if (!layers || std::ranges::any_of(stage.materials, [&](const Material& each) {
                return stage.drawnLayers(each).testAnyFlags(layers);
            }))
            if (const auto prepared = tools.gpu.albedoTables.prepare(tools.gpu.programs, layers); !prepared)
                return fail(prepared);
    markPhotographs(tools, stage);

    Json objects = Json::array();
    for (size_t index = 0; index < stage.objects.size(); ++index)
        objects.push_back(describeObject(tools, stage, index));
    RecordedInputs lighting(tools.textures);
    setSceneLighting(tools.gpu, lighting, stage);
    Json cell{{"samples", std::min(stage.scene.display.samples, mostPageSamples)},
              {"camera", describeCamera(stage)},
              {"objects", objects},
              {"occlusion", describeOcclusion(tools, stage, objects)},
              {"probe", describeProbe(stage)}};
    cell.update(describeLights(tools, stage, lighting));
    cell["uniforms"] = lighting.values;
    return describePasses(tools, stage, stage.program && stage.program.get() == options.typedProgram)
        .map([&](const Json& passes) {
            cell.update(passes);
            return cell;
        });
}

} // namespace

Result<Json> describeFrame(FrameTools& tools, const Stage& stage, const FrameOptions& options) {
    const Compare& compare = stage.scene.compare;
    const size_t knownAssets = tools.assets.count();
    const auto layout = stage.variations.empty() ? CompareLayout::Off : compare.layout;
    Json frame{{"layout", std::array{"off", "grid", "wipe", "difference"}[size_t(layout)]},
               {"wipe", compare.wipe},
               {"gain", compare.gain}};
    for (const auto& [name, file] : {std::pair("accumulate", "accumulate.frag"),
                                     {"programSum", "program_sum.frag"},
                                     {"oddPixels", "odd_pixels.frag"},
                                     {"difference", "difference.frag"}})
        frame["programs"][name] = tools.assets.program(ShaderRecipe{.fragment = file});
    Result<Json> cell = Json();
    for (size_t index = 0; cell && index < std::max<size_t>(stage.variations.size(), 1); ++index) {
        if (cell = describeCell(tools, stage.variations.empty() ? stage : stage.variations[index], options); cell) {
            (*cell)["label"] = stage.variations.empty() ? QString() : compare.variations[index].label;
            frame["cells"].push_back(std::move(*cell));
        }
    }
    if (cell && options.hasPlot)
        frame["plot"] = describePlot(tools, stage);
    if (tools.assets.count() > knownAssets)
        tools.keptStages.push_back(stage);
    return cell.and_then([](const Json&) { return takeGlError(); }).map([&] { return std::move(frame); });
}

Json describeSamples(int count) {
    const auto pair = [](Vec2 point) { return Json::array({shortenedNumber(point.x), shortenedNumber(point.y)}); };
    Json samples = Json::array();
    for (int index = 0; index < count; ++index) {
        const SamplePattern pattern(index);
        const Vec2 onPanel = panelPoint(index, 0);
        samples.push_back({{"inPixel", pair(pattern.inPixel)},
                           {"onLens", pair(pattern.onLens)},
                           {"onLight", pair(pattern.onLight)},
                           {"onRectangle", pair(onPanel - 0.5)},
                           {"onDisc", pair(onDisc(onPanel) / 2.0)},
                           {"groundLean", pair(pattern.groundLean)},
                           {"shadowJitter", pair(pattern.shadowJitter)},
                           {"opaqueFrom", shortenedNumber(pattern.opaqueFrom)},
                           {"uniforms",
                            {{"panelSample", pair(panelPoint(index, 1))},
                             {"skySample", pair(samplePoint(index))},
                             {"shadowGroup", pair({index >= 4 ? 1 : 0, otherRingScale(index)})},
                             {"frostTap", pair(pattern.frostTap)}}}});
    }
    return samples;
}

} // namespace lb
