#include "render/mesh_shading.h"

#include <glm/gtc/matrix_inverse.hpp>

namespace lb {
namespace {

/// A few lights are written out with their types as constants, which is several times faster in software.
QString lightLoop(const Scene& scene) {
    constexpr size_t mostWrittenOut = 8;
    const std::vector<Light> lights = activeLights(scene);
    QString loop = "#define FOR_EACH_LIGHT(F)";
    if (lights.size() > mostWrittenOut)
        return loop + " for (int i = 0; i < lightCount; ++i) { F(i, lights[i].type) }\n";
    for (size_t i = 0; i < lights.size(); ++i)
        loop += QString(" F(%1, %2)").arg(i).arg(int(lights[i].type));
    return loop + '\n';
}

} // namespace

ShaderRecipe meshRecipe(const Stage& stage, const Part& part, const Material& material) {
    const Scene& scene = stage.scene;
    const bool hasFaces = part.primitive == Primitive::Triangles;
    const Interpolation interpolation = hasFaces ? scene.shading.interpolation : Interpolation::Phong;
    ShaderRecipe recipe{.vertex = "mesh.vert",
                        .geometry = interpolation == Interpolation::Flat ? "flat.geom" : "",
                        .fragment = "mesh.frag",
                        .constants = lightLoop(scene),
                        .reflection = builtinReflectionSource(scene.reflectionOf(material))};
    recipe.choice("interpolation", {"FLAT", "GOURAUD", "MIXED", "PER_PIXEL"}, int(interpolation))
        .choice("alphaMode", {"OPAQUE", "MASK", "BLEND"}, int(stage.alphaMode(material)) - int(AlphaMode::Opaque))
        .flag("hasFaces", hasFaces)
        .flag("hasVertexColors", material.vertexColors && !stage.mesh->colors.empty())
        .flag("decodesVertexColors", stage.mesh->colorsAreSrgb && scene.display.encoding == Encoding::Srgb)
        .flag("textureTintsSpecular", scene.shading.textureTintsSpecular);
    for (const SlotInfo& info : textureSlots()) {
        const QString key = info.key;
        recipe.flag("has" + key.left(1).toUpper() + key.mid(1), stage.texture(material, info.slot) != nullptr);
    }
    return recipe;
}

void setLighting(Gpu& /*gpu*/, Program& program, const Stage& stage, const View& view) {
    const std::vector<Light> lights = activeLights(stage.scene);
    Color ambient = stage.scene.ambient;
    for (const Light& light : lights)
        ambient += light.ambient;
    program.set("ambientLight", ambient);
    program.set("lightCount", int(lights.size()));
    program.set("cameraPosition", view.eye);
}

void setMaterial(Gpu& gpu, Program& program, const Stage& stage, const Material& material) {
    program.set("material.Ka", material.ambientColor());
    program.set("material.Kd", material.diffuse);
    program.set("material.Ks", material.specular);
    program.set("material.Ke", material.emissive);
    program.set("material.shininess", material.shininess);
    program.set("material.opacity", material.opacity);
    program.set("material.alphaCutoff", material.alphaCutoff);
    for (const SlotInfo& info : textureSlots()) {
        if (!stage.texture(material, info.slot))
            continue;
        const TextureMap& map = material.map(info.slot);
        const std::string name = info.key;
        const bool decodes = info.content == SlotContent::Colors && stage.scene.display.encoding == Encoding::Srgb;
        const GlTexture& picture = gpu.textures.of(stage.textures.at(map.source.id())).uploaded(decodes);
        program.bind(name + "Picture", picture, GL_TEXTURE_2D, gpu.samplers.of(map));
        program.set(name + ".textureFromUv", map.textureFromUv());
        program.set(name + ".uvSet", stage.mesh->uvs[1].empty() ? 0.0 : double(map.uvSet));
        program.set(name + ".strength", map.strength);
        program.set(name + ".channel", glm::mat4(1)[int(map.channel)]);
    }
}

void setPlacement(Program& program, const View& view) {
    const glm::dmat3 linear(view.worldFromMesh);
    program.set("worldFromMesh", view.worldFromMesh);
    program.set("worldFromNormal", glm::inverseTranspose(linear));
    program.set("clipFromWorld", view.clipFromWorld);
    glFrontFace(glm::determinant(linear) < 0 ? GL_CW : GL_CCW);
}

} // namespace lb
