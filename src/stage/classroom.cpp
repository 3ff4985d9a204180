#include "stage/classroom.h"

#include "stage/standing.h"

namespace lb {

Scene withClassroomLook(const Scene& scene, const StageObject& model) {
    const Preset look = readPreset(":/resources/presets/looks/4-classroom.lbscene").value();
    Scene result = applyChosenPreset(scene, look, {}).value().scene;
    const Vec3 right = scene.camera.axes().right;
    for (Light& light : result.lights) {
        light = turnedAbout(light, Vec3(0), std::round(glm::degrees(std::atan2(-right.z, right.x))));
        light.position = rounded(model.bounds.center + light.position * model.bounds.radius, model.bounds.radius);
    }
    return result;
}

Scene sceneBesideOwnMesh(const LessonStep& step, const SceneObject& mesh) {
    Scene scene = step.scene;
    scene.compare = {};
    scene.animation = {};
    scene.objects.add({.source = mesh.source,
                       .subjectOnly = mesh.subjectOnly,
                       .up = mesh.up,
                       .rotation = mesh.rotation,
                       .hidden = mesh.hidden,
                       .shown = mesh.shown,
                       .entry = mesh.entry,
                       .literal = mesh.literal,
                       .searchFolders = mesh.searchFolders});
    return scene;
}

LessonStep withOwnMesh(LessonStep step, const Stage& besideOwnMesh) {
    constexpr size_t finestThatIsCoarse = 1000;
    constexpr size_t leastTriangles = 200;
    const SceneObject former = step.scene.model();
    const StageObject& shown = besideOwnMesh.model();
    SceneObject own = besideOwnMesh.unposed.objects.items().back();
    own.normals = former.normals;
    own.creaseAngle = former.creaseAngle;
    own.material = wholeMaterial(besideOwnMesh.materials.front());
    own.material["vertexColors"] = false;

    const double radius = shown.bounds.radius * (former.source.builtin == "cube" ? 0.8 : 1); // Its corners reach far.
    own.scale = former.fit ? former.scale : Vec3(radius);
    own.rotation = former.rotation == Vec3(0) ? own.rotation : former.rotation;
    own.position = shown.bounds.center;
    if (step.scene.objects.size() > 1) // It must stand on the same floor.
        own.position.y = extentOf(shown).low.y - extentOf(besideOwnMesh.objects.back()).low.y * own.scale.y;

    const size_t triangles = shown.mesh->count(Primitive::Triangles);
    if (triangles < finestThatIsCoarse && former.source.builtin != "cube")
        own.simplify = int(std::max(2 * triangles, leastTriangles));
    step.scene.model() = own;
    std::ranges::replace(step.controls, QString("model.detail"), QString("model.simplify"));
    return step;
}

} // namespace lb
