#include "teaching/specimen.h"

#include "measured/measured_files.h"
#include "scene/parameters.h"
#include "scene/reflection_models.h"
#include "teaching/brdf_file.h"
#include "teaching/comparisons.h"

namespace lb {

bool isSpecimenFile(const QString& path) {
    return isBrdfFile(path) || isMeasuredFile(path);
}

void useSpecimen(Scene& scene, const QString& path, const QString& material) {
    if (isBrdfFile(path)) {
        scene.shader.file = {.file = path};
        scene.shader.uniforms.clear();
        showReflection(scene, customReflection);
        return;
    }
    setValue(scene, {Scope::Material, "reflection", {}, material}, QString(measuredReflection));
    setValue(scene, {Scope::Material, "measured", {}, material}, Source{.file = path});
    showReflection(scene, "material");
}

Scene withPlainBall(Scene scene) {
    scene.objects = Scene().objects;
    scene.model().source = {.builtin = "sphere"};
    return scene;
}

} // namespace lb
