// Writes shaders into a folder as the renderer assembles them, for glslangValidator.

#include "render/mesh_shading.h"
#include "scene/files.h"
#include "scene/reflection_models.h"
#include "scene/scene_file.h"
#include "support/support.h"

#include <QCoreApplication>
#include <QDir>

int main(int argc, char** argv) {
    using namespace lb;
    const QCoreApplication application(argc, argv);
    const QString folder = QCoreApplication::arguments().value(1);
    Stage stage = test::stageOf(startupScene());
    for (const ReflectionModel& model : reflectionModels()) {
        stage.scene.shading.reflection = model.key;
        ShaderRecipe recipe = meshRecipe(stage, stage.mesh->parts[0], stage.materials[0]);
        for (const char* flag : {"magnifies", "transparent", "keepsRadiance", "encodesSrgb"})
            recipe.flag(flag, true);
        for (const QString& file : QDir(":/shaders").entryList({"*.vert", "*.geom", "*.frag"}))
            if (!writeFile(folder + '/' + model.key + '-' + file, recipe.assemble(file).toUtf8()))
                return 1;
    }
    return 0;
}
