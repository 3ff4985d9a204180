#include "render/shading/overlay_shading.h"

#include "scene/overlay_inputs.h"

namespace lb {
namespace {

void setOverlay(ShaderInputs& program, const std::string& name, const Overlay& overlay) {
    // Another place in the noise for each seed.
    const Vec3 offset = 64.0 * glm::fract((overlay.seed + 1.0) * Vec3(0.8191725134, 0.6710436067, 0.5497004779));
    program.set(name + ".amount", overlay.amount);
    program.set(name + ".softness", overlay.softness);
    program.set(name + ".breakUp", overlay.breakUp);
    program.set(name + ".invert", overlay.invert ? 1.0 : 0.0);
    program.set(name + ".opacity", overlay.opacity);
    program.set(name + ".noise", glm::dvec4(offset, 1 / overlay.noiseSize));
}

void setDecal(ShaderInputs& program, const std::string& name, const Decal& decal, const StageObject& object) {
    program.set(name + ".boxFromMesh", glm::inverse(decal.fittedFromBox()) * object.fittedFromMesh);
    program.set(name + ".toProjector", -glm::normalize(decal.direction) * glm::dmat3(object.fittedFromMesh));
    program.set(name + ".opacity", decal.opacity);
}

void setOverlaidInputs(ShaderInputs& program, const StackEntry& entry, const Material& below) {
    const std::string prefix = entry.name.toStdString() + '_';
    // Ka follows Kd, unless the material has one of its own.
    if (const OverlaidInput* diffuse = entry.find("diffuse"))
        program.set(prefix + "Ka",
                    below.ambientColor() == below.diffuse ? std::get<Color>(diffuse->value) : below.ambientColor());
    for (const OverlaidInput& own : entry.inputs) {
        if (const auto* color = std::get_if<Color>(&own.value))
            program.set(prefix + own.input->glsl.toStdString(), *color);
        else
            program.set(prefix + own.input->glsl.toStdString(), std::get<double>(own.value));
    }
}

} // namespace

void setOverlaysAndShape(Gpu& gpu, ShaderInputs& program, const Stage& stage, const Material& material) {
    // A plot shows a material without its object.
    if (material.object >= stage.objects.size() || !(material.isOverlaid() || stage.scatters(material)))
        return;
    const StageObject& object = stage.objects[material.object];
    if (program.reads("shapeGrid")) // Until the object's is ready, no mask lies on its edges or in its cavities.
        gpu.shapeGrids.of(object.shapeGrid ? object.shapeGrid : gpu.flatShape).bind(program);
    program.set("scatteringUnit", std::cbrt(std::abs(glm::determinant(object.worldFromMesh))) / stage.bounds.radius);
    program.set("shownOverlay", stage.scene.inspect.overlay);
    for (const StackEntry& entry : stackOf(material)) {
        if (entry.overlay)
            setOverlay(program, entry.name.toStdString(), *entry.overlay);
        else
            setDecal(program, entry.name.toStdString(), *entry.decal, object);
        setOverlaidInputs(program, entry, material);
    }
}

} // namespace lb
