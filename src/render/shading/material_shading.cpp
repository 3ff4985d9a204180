#include "render/shading/material_shading.h"

#include "glsl/overlay_glsl.h"
#include "render/shading/map_plan.h"
#include "render/shading/overlay_shading.h"
#include "scene/material_inputs.h"
#include "teaching/custom_shader.h"

namespace lb {
namespace {

QString samplerName(const PlannedMap& map) {
    return !map.isPacked ? QString("picture%1").arg(map.place) : map.decodesSrgb ? "packedColors" : "packedNumbers";
}

void setNumberOrColor(ShaderInputs& program, const std::string& name, const Value& value) {
    if (const auto* color = std::get_if<Color>(&value))
        program.set(name, *color);
    else if (const auto* flag = std::get_if<bool>(&value))
        program.set(name, int(*flag));
    else
        program.set(name, std::get<double>(value));
}

/// One without a comment is set even while the scene has no value for it, since it may have had one a frame ago.
void setUsersUniform(ShaderInputs& program, const std::string& name, const CustomUniform& uniform,
                     const std::map<QString, Value>& values) {
    const Value value = uniformValue(uniform, values);
    if (uniform.kind == Kind::Integer)
        program.set(name, int(std::get<double>(value)));
    else if (uniform.kind == Kind::Pair)
        program.set(name, std::get<Vec2>(value));
    else if (uniform.fourth)
        program.set(name, glm::dvec4(std::get<Vec3>(value), *uniform.fourth));
    else
        setNumberOrColor(program, name, value);
}

/// It has no values of its own, so those of its likeness guide the samples and meet ambient light.
void setMeasurement(Gpu& gpu, ShaderInputs& program, const std::shared_ptr<const Measurement>& measurement) {
    const auto [matte, glossy, roughness] = measurement->likeness;
    gpu.measurements.of(measurement).bind(program);
    program.set("material.Ka", matte + glossy);
    program.set("material.Kd", matte);
    program.set("material.Ks", glossy);
    program.set("material.roughness", roughness);
}

void setMaps(Gpu& gpu, ShaderInputs& program, const std::vector<PlannedMap>& maps, AlphaMode alphaMode) {
    std::array<GpuPacks::Layers, 2> packs;
    bool packsDeep = false;
    for (const PlannedMap& planned : maps) {
        const TextureMap& map = planned.map;
        const std::string name = planned.name.toStdString();
        const QSize size = planned.texture->image.size().boundedTo({gpu.maxTextureSide, gpu.maxTextureSide});
        program.set(name + ".textureFromUv", map.textureFromUv());
        program.set(name + ".uvSet", double(map.uvSet));
        program.set(name + ".strength", map.strength);
        program.set(name + ".greenSign", map.green == GreenAxis::Up ? 1.0 : -1.0);
        program.set(
            name + ".channel",
            glm::mat4(1)[int(mapSlot(planned.slot).content == MapContent::Directions ? Channel::Blue : map.channel)]);
        program.set(name + ".invert", glm::vec4(planned.texture->inversion(planned.slot, map, alphaMode)));
        program.set(name + ".tiles", glm::vec2(planned.texture->tiles.width(), planned.texture->tiles.height()));
        program.set(name + ".size", glm::vec2(size.width(), size.height()));
        if (planned.isPacked) {
            GpuPacks::Layers& layers = packs[size_t(planned.decodesSrgb)];
            layers.resize(std::max(layers.size(), size_t(planned.place) + 1));
            layers[size_t(planned.place)] = planned.texture;
            packsDeep |= !planned.decodesSrgb && (planned.isDeepened || planned.texture->image.depth() > 32);
            program.set(name + ".layer", double(planned.place));
            program.set(name + ".wrap", glm::ivec2(int(map.wrapU), int(map.wrapV)));
        } else if (const std::string sampler = samplerName(planned).toStdString(); program.reads(sampler)) {
            program.bind(sampler, gpu.textures.of(planned.texture).uploaded(planned.decodesSrgb, planned.isDeepened),
                         GL_TEXTURE_2D, gpu.samplers.of(map));
        }
    }
    for (const bool decodes : {false, true})
        if (const GpuPacks::Layers& layers = packs[size_t(decodes)]; !layers.empty())
            program.bind(samplerName({.decodesSrgb = decodes, .isPacked = true}).toStdString(),
                         gpu.packs.of(layers, decodes, packsDeep && !decodes), GL_TEXTURE_2D_ARRAY,
                         gpu.samplers.of({}));
}

} // namespace

void addMapsTo(ShaderRecipe& recipe, const Stage& stage, const Material& material) {
    for (const PlannedMap& map : planMaps(stage, material))
        recipe.mapReads[map.name] = (!map.isPacked       ? "OWN_TEXEL"
                                     : map.map.repeats() ? "REPEATED_TEXEL"
                                                         : "packedTexel") +
                                    QString("(%1, %2, place)").arg(samplerName(map), map.name);
    recipe.overlays = overlayGlsl(material, recipe.mapReads);
    recipe.constants += overlaidReliefMacros(material, recipe.mapReads) +
                        (material.isOverlaid() ? "#define OVERLAID\n" : "") +
                        (stage.scatters(material) ? "#define SCATTERS\n" : "");
    recipe.flag("isOverlaid", material.isOverlaid());
}

void setMaterial(Gpu& gpu, ShaderInputs& program, const Stage& stage, const Material& material, const Part& part) {
    for (const auto& [uniform, name] : program.usersUniforms())
        setUsersUniform(program, name, uniform, stage.scene.shader.uniforms);
    for (const MaterialInput& input : materialInputs())
        if (!input.glsl.isEmpty() && (!input.isLayers || program.hasLayerInputs()))
            setNumberOrColor(program, "material." + input.glsl.toStdString(), input.inEffect(material));
    program.set("material.alphaCutoff", material.alphaCutoff);
    if (const auto measurement = stage.measurementOf(material); measurement && program.reads("measurement"))
        setMeasurement(gpu, program, measurement);
    if (program.hasLayerInputs()) {
        program.set("material.thickness", material.number("thickness") * (material.relativeLengths ? 1 : part.scale));
        gpu.albedoTables.bind(program, stage.drawnLayers(material));
    }
    setOverlaysAndShape(gpu, program, stage, material);
    setMaps(gpu, program, planMaps(stage, material), material.alphaMode);
}

} // namespace lb
