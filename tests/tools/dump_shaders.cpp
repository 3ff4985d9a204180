// Writes shaders into a folder as the renderer assembles them, for glslangValidator.

#include "base/file_writing.h"
#include "base/files.h"
#include "programs/program_recipe.h"
#include "render/exposure.h"
#include "render/film.h"
#include "render/passes/hit_pass.h"
#include "render/shading/baked_shading.h"
#include "render/shading/mesh_shading.h"
#include "scene/reflection_models.h"
#include "stage/model_as_program.h"
#include "storage/scene_file.h"
#include "support/support.h"

#include <QCoreApplication>
#include <QDir>

int main(int argc, char** argv) {
    using namespace lb;
    const QCoreApplication application(argc, argv);
    const QString folder = QCoreApplication::arguments().value(1);
    Stage stage = test::stageOf(startupScene());
    std::vector<ShaderRecipe> recipes{
        {.vertex = "panel.vert", .fragment = "panel.frag"},
        backdropRecipe(stage, false),
        finishingRecipe("display.frag", {}, {}),
        finishingRecipe("behind.frag", {}, {}),
        finishingRecipe("plate_radiance.frag", {}, {}),
        ShaderRecipe{.fragment = "albedo_table.frag"}.flag("withFibres", true),
        deferredRecipe(stage, {}),
        GpuSkin::recipe(),
        {.vertex = "stand_in.vert", .fragment = "stand_in.frag"},
        {.vertex = "stand_in.vert", .geometry = "thick_walls.geom", .fragment = "depth_only.frag"},
        {.fragment = "stand_in.frag", .constants = "#define FROM_GBUFFER\n"}};
    stage.scene.shading.interpolation = Interpolation::Flat;
    for (const ReflectionModel& model : reflectionModels()) {
        stage.scene.shading.reflection = model.key;
        recipes.push_back(meshRecipe(stage, *stage.model().mesh, stage.model().mesh->parts[0], stage.materials[0]));
    }
    for (const char* file : {"mesh.frag", "probe.frag", "plot.frag", "glass_shadow.frag"}) {
        ShaderRecipe layered = recipes.back();
        layered.fragment = file;
        layered.reflection = layerStackSource();
        layered.layers = ~Layers(Layer::Unlit);
        recipes.push_back(layered);
    }
    for (size_t index = 0, count = recipes.size(); index < count; ++index)
        if (ShaderRecipe baked = recipes[index];
            QStringList{"backdrop.frag", "mesh.frag", "probe.frag"}.contains(baked.fragment))
            addLightMapTo(recipes.emplace_back(std::move(baked)), stage);
    const Stage glass =
        test::stageOf(test::changed(startupScene(), {R"(material={"reflection": "pbr", "transmission": 1,
        "thickness": 1, "dispersion": 1, "clearcoat": 1, "sheen": 1, "anisotropy": 1, "iridescence": 1})"}));
    const auto traced = test::must(TracedScenes().of(glass, {}));
    for (const HitGroup& group : traced->pieces.groups)
        recipes.push_back(hitRecipe(*traced, group));
    const Stage measured = test::stageOf(test::changed(
        startupScene(), {"shading.reflection=measured", "material.measured=simulated-paint", "shading.perVertex=h"}));
    recipes.push_back(
        meshRecipe(measured, *measured.model().mesh, measured.model().mesh->parts[0], measured.materials[0]));
    const auto tracedTable = test::must(TracedScenes().of(measured, {}));
    recipes.push_back(hitRecipe(*tracedTable, tracedTable->pieces.groups[0]));
    const Stage worn = test::stageOf(test::changed(
        startupScene(),
        {"shading.interpolation=flat", R"(decals=[{"picture": "checker"}])",
         R"(material={"reflection": "pbr", "subsurface": 1, "overlays": [{"breakUp": 1, "material": {"diffuseMap": "wood", "clearcoat": 1}},
            {"mask": "cavities", "material": {"roughness": 1, "normalMap": "brick-normals", "bumpMap": "noise"}}, {"mask": "up"},
            {"mask": "noise", "material": {"shininess": 9}}, {"mask": "map", "maskMap": "cracks", "breakUp": 1}]})"}));
    const Mesh& wornMesh = *worn.model().mesh;
    for (const char* file : {"mesh.frag", "probe.frag", "gbuffer.frag"})
        recipes.emplace_back(meshRecipe(worn, wornMesh, wornMesh.parts[0], worn.materials[0])).fragment = file;
    recipes.push_back(deferredRecipe(worn, worn.materials[0]));
    recipes.push_back(laidFlatRecipe(worn, wornMesh, wornMesh.parts[0], worn.materials[0], "s.N"));
    const auto tracedWear = test::must(TracedScenes().of(worn, {}));
    recipes.push_back(hitRecipe(*tracedWear, tracedWear->pieces.groups.back()));
    for (size_t index = recipes.size() - 6, count = recipes.size(); index < count; ++index) {
        ShaderRecipe posed = recipes[index];
        posed.constants += "#define POSED\n";
        recipes.push_back(posed);
    }
    // The other fragment shaders need no constants beyond a mesh's.
    for (const QString& file : QDir(":/shaders").entryList({"*.frag"}))
        if (std::ranges::count(recipes, file, &ShaderRecipe::fragment) == 0)
            recipes.push_back(
                unlitRecipe(stage, *stage.model().mesh, stage.model().mesh->parts[0], stage.materials[0], file));
    recipes.back().geometry = "hairs.geom";
    for (const ShaderLanguage language : {ShaderLanguage::Glsl, ShaderLanguage::Hlsl}) {
        Scene written = stage.scene;
        written.program = modelAsProgram(stage, "pbr", language);
        const Stage programmed = test::stageOf(written);
        recipes.push_back(programRecipe(*programmed.program, Wiring(*programmed.program, written), true));
    }
    recipes.push_back(finishingRecipe("display.frag", {}, {}));
    recipes.back().constants += "#define HAS_PROGRAM\n#define MARKS_INVALID\n";
    int number = 0;
    for (const ShaderRecipe& recipe : recipes)
        for (const QString& file : {recipe.vertex, recipe.geometry, recipe.fragment})
            for (const ShaderForm form : {ShaderForm::Specialized, ShaderForm::General})
                if (!file.isEmpty() && !writeFile(folder + QString("/%1-").arg(++number) + file.section('/', -1),
                                                  recipe.assemble(file, form).toUtf8()))
                    return 1;
    return 0;
}
