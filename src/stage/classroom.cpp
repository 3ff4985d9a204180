#include "stage/classroom.h"

#include "stage/ray_cast.h"
#include "stage/standing.h"

namespace lb {
namespace {

/// The nearest place to the probe, on the way to the middle, where the last object is seen. It is in that one's mesh.
std::optional<Vec3> probeOnLastObject(Stage stage) {
    for (StageObject& object : stage.objects)
        object.visible = &object == &stage.objects.back();
    const Vec3 eye = stage.scene.camera.eye();
    for (int tenths = 8; tenths >= 0; --tenths)
        if (const auto hit = castRay(stage, {eye, glm::normalize(stage.scene.inspect.probeAt * (tenths / 10.0) - eye)})
                                 .value_or(std::nullopt))
            return rounded(glm::inverse(stage.objects.back().worldFromMesh) * glm::dvec4(hit->position, 1));
    return std::nullopt;
}

} // namespace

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
    if (Inspect& inspect = step.scene.inspect; inspect.probe && !inspect.probeFixed)
        inspect.probeAt = probeOnLastObject(besideOwnMesh).value_or(inspect.probeAt);
    std::ranges::replace(step.controls, QString("model.detail"), QString("model.simplify"));
    return step;
}

} // namespace lb
