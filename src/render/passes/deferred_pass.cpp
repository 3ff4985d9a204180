#include "render/passes/deferred_pass.h"

#include "render/passes/forward_pass.h"
#include "render/passes/strips.h"
#include "render/shading/baked_shading.h"
#include "render/shading/mesh_shading.h"
#include "scene/overlay_inputs.h"

namespace lb {
namespace {

/// Whether the G-buffer holds the material's inputs themselves, and not factors on them.
bool recordsInputs(const Stage& stage, const Material& material) {
    return material.isOverlaid() || stage.scatters(material);
}

bool overlaysALayer(const Material& material) {
    return std::ranges::any_of(stackOf(material), [](const StackEntry& entry) {
        return std::ranges::any_of(entry.inputs, [](const OverlaidInput& own) { return own.input->isLayers; });
    });
}

bool isPlain(const Stage& stage, const Material& material) {
    const auto hasColors = [](const StageObject& object) { return !object.mesh->colors.empty(); };
    return (!material.vertexColors || std::ranges::none_of(stage.objects, hasColors)) && !material.hasMaps() &&
           !recordsInputs(stage, material);
}

/// Whether shaders/gbuffer.frag records all that the material's reflection model may read.
bool fitsGBuffer(const Stage& stage, const Material& material) {
    static const QStringList recorded{"diffuseMap", "specularMap",  "roughnessMap", "metallicMap",  "normalMap",
                                      "bumpMap",    "occlusionMap", "emissiveMap",  "subsurfaceMap"};
    return !stage.needsTangents(material) && !stage.isGlass(material) && !overlaysALayer(material) &&
           std::ranges::all_of(material.maps, [](const auto& entry) {
               return entry.second.source.empty() || recorded.contains(entry.first) || entry.first == "opacityMap";
           });
}

/// The lights that skip each material. Nothing if they differ among its parts, which the G-buffer cannot tell apart.
std::optional<std::map<size_t, LightSet>> linksOfMaterials(const Stage& stage) {
    std::map<size_t, LightSet> links;
    for (const StagePart& each : stage.lightsSkippingName.empty() ? std::vector<StagePart>() : stage.parts())
        if (const LightSet own = stage.lightsSkipping(each); links.try_emplace(each.material, own).first->second != own)
            return std::nullopt;
    return links;
}

} // namespace

bool isDeferred(const Stage& stage) {
    constexpr size_t stencilValues = 255;
    const Scene& scene = stage.scene;
    return !stage.program && !scene.mistakes.untransformedPositions && scene.shading.pipeline == Pipeline::Deferred &&
           scene.shading.interpolation == Interpolation::Phong && scene.shading.perVertex == PerVertex::None &&
           !hasLightMap(stage) && linksOfMaterials(stage).has_value() && scene.inspect.view < InspectView::NdotL &&
           stage.materials.size() < stencilValues &&
           std::ranges::all_of(stage.materials,
                               [&](const Material& material) { return fitsGBuffer(stage, material); }) &&
           std::ranges::all_of(stage.parts(),
                               [](const StagePart& each) { return each.part->primitive == Primitive::Triangles; });
}

ShaderRecipe deferredRecipe(const Stage& stage, const Material& material) {
    ShaderRecipe recipe = lightingRecipe(stage, stage.scene.reflectionOf(material), material);
    recipe.fragment = "deferred.frag";
    recipe.constants += QString(recordsInputs(stage, material) ? "#define RECORDS_INPUTS\n" : "") +
                        (stage.scatters(material) ? "#define SCATTERS\n" : "");
    return recipe.flag("plainMaterial", isPlain(stage, material));
}

Result<> DeferredPass::record(Gpu& gpu, const Stage& stage, const View& view, QSize size, const GlTexture& depth) {
    Surface surface{stage.objects,      stage.textures, {},  stage.scene.mistakes, stage.scene.display.encoding,
                    view.clipFromWorld, view.viewport,  size};
    for (const Material& material : stage.materials)
        surface.coverage.push_back(recordsInputs(stage, material)
                                       ? material
                                       : Material{.opacity = material.opacity,
                                                  .alphaMode = material.alphaMode,
                                                  .alphaCutoff = material.alphaCutoff,
                                                  .doubleSided = material.doubleSided,
                                                  .vertexColors = material.vertexColors,
                                                  .vertexColorsGlow = material.vertexColorsGlow,
                                                  .maps = material.maps});
    if (std::exchange(m_recorded, surface) == surface)
        return {};
    auto attachments = GBuffer::Attachments::Plain;
    for (const Material& material : stage.materials)
        if (!isPlain(stage, material))
            attachments = std::max(attachments, recordsInputs(stage, material) ? GBuffer::Attachments::WithInputs
                                                                               : GBuffer::Attachments::Mapped);
    return m_gbuffer.draw(gpu, stage, view, visibleParts(stage, Drawn::Solid), attachments, size, depth)
        .or_else([this](const Error&) { forget(); });
}

Result<> DeferredPass::light(Gpu& gpu, const Stage& stage, const View& view) const {
    std::map<size_t, LightSet> links = linksOfMaterials(stage).value_or(std::map<size_t, LightSet>());
    std::map<size_t, QRect> areaOfMaterial;
    for (const StagePart& each : visibleParts(stage, Drawn::Solid))
        areaOfMaterial[each.material] |= screenBounds(view, each);
    glDisable(GL_DEPTH_TEST);
    glEnable(GL_STENCIL_TEST);
    glStencilOp(GL_KEEP, GL_KEEP, GL_KEEP);
    const Strips strips(gpu, stage);
    Result<> drawn;
    for (auto entry = areaOfMaterial.begin(); entry != areaOfMaterial.end() && drawn; ++entry) {
        const Material& material = stage.materials[entry->first];
        auto used = gpu.programs.useIfReady(deferredRecipe(stage, material));
        if (used && *used) {
            setLighting(gpu, **used, stage, view, links[entry->first]);
            setMaterial(gpu, **used, stage, material);
        } else if (used) {
            used = gpu.programs.use({.fragment = "stand_in.frag", .constants = "#define FROM_GBUFFER\n"});
        }
        drawn = used.map([&](Program* program) {
            program->set("cameraPosition", view.eye);
            m_gbuffer.bind(*program);
            glStencilFunc(GL_EQUAL, GLint(entry->first + 1), 0xff);
            strips.draw(entry->second, [&] { gpu.programs.drawScreen(); });
        });
    }
    glDisable(GL_STENCIL_TEST);
    glEnable(GL_DEPTH_TEST);
    return drawn;
}

} // namespace lb
