#include "document/selection_edits.h"

#include "document/light_edits.h"
#include "scene/cameras.h"
#include "scene/props.h"
#include "stage/standing.h"

namespace lb {
namespace {

/// `add` returns the points that should then be in view.
void addAndSelectProp(Document& document, const QString& description,
                      const std::function<std::vector<Vec3>(Scene&)>& add) {
    if (document.scene().objects.size() > maxProps)
        return Q_EMIT document.noticed(QString("A scene can have %1 props at most.").arg(maxProps));
    bool isInView = true;
    document.edit(description, [&](Scene& scene) {
        const std::vector<Vec3> outline = add(scene);
        const auto wider = showingAll(scene.camera, outline, document.framedAspect());
        if (wider && cameraInView(scene).isEmpty()) // A camera was framed on purpose.
            scene.camera = *wider;
        isInView = wider == scene.camera;
    });
    document.selection().selectObject(document.scene().objects.size() - 1, {}, {});
    Q_EMIT document.added();
    if (!isInView)
        Q_EMIT document.noticed("The new prop reaches out of the picture. Move it, or zoom out.");
}

void addAndSelectCamera(Document& document, const QString& description, const NamedCamera& camera) {
    QString name;
    document.editBaseline(description, [&](Scene& scene) { name = addCamera(scene, camera.camera, camera.name); });
    if (name.isEmpty())
        return Q_EMIT document.noticed(QString("A scene can have %1 cameras at most.").arg(maxCameras));
    document.selection().selectCamera(name);
    Q_EMIT document.added();
}

void whenMeshHasLoaded(Document& document, const QString& path, const std::function<void(const Stage&)>& use) {
    document.live().preload(withMesh({}, path), [&document, use](const Stage& loaded) {
        if (loaded.model().asset->files.isEmpty())
            return Q_EMIT document.noticed(loaded.errors.front().message);
        use(loaded);
    });
}

} // namespace

void addBuiltinProp(Document& document, const StudioProp& kind) {
    addAndSelectProp(document, "Add " + kind.name,
                     [&](Scene& scene) { return addStudioProp(scene, document.stage(), kind); });
}

void addPropFromFile(Document& document, const QString& path) {
    whenMeshHasLoaded(document, path, [&document](const Stage& loaded) {
        addAndSelectProp(document, "Add Prop",
                         [&](Scene& scene) { return addMeshProp(scene, document.stage(), loaded); });
    });
}

void replacePropMesh(Document& document, const QString& path) {
    whenMeshHasLoaded(document, path, [&document, id = document.selection().objectId()](const Stage& loaded) {
        const size_t place = document.scene().objects.placeOf(id);
        if (place >= document.scene().objects.size())
            return;
        const StageObject& old = document.stage().objects[place];
        document.edit("Replace Prop", [&](Scene& scene) {
            SceneObject prop = loaded.scene.model();
            prop.name = scene.objects[place].name;
            prop.scale = rounded(Vec3(std::min(old.bounds.radius, 1e9)), old.bounds.radius);
            prop.position =
                rounded(extentOf(old).foot() - extentOf(loaded.model()).foot() * prop.scale, old.bounds.radius);
            scene.objects[place] = prop;
        });
    });
}

void addCameraAtView(Document& document) {
    addAndSelectCamera(document, "Add Camera", {"Camera", document.scene().camera});
}

void renameCamera(Document& document, const QString& name, const QString& wanted) {
    const bool isSelected = document.selection().kind() == Selected::Camera && document.selection().camera() == name;
    QString given;
    {
        // Nobody may hear of the new name while the selection still has the old one.
        QSignalBlocker later(document);
        if (!isSelected)
            later.unblock();
        document.edit("Rename Camera", [&](Scene& scene) { given = renameCamera(scene, name, wanted); });
    }
    if (isSelected)
        document.selection().selectCamera(given);
}

void lookThroughShot(Document& document) {
    document.edit("Look Through the Shot", [](Scene& scene) { lookThrough(scene, scene.shot); });
}

bool canDuplicate(const Document& document, Selected kind) {
    return kind == Selected::Light ? document.selection().light() >= 0 && document.scene().lights.size() < maxLights
                                   : kind != Selected::Nothing;
}

void duplicateSelected(Document& document, Selected kind) {
    if (kind == Selected::Light)
        addAndSelectLight(document, "Duplicate Light", document.scene().lights[size_t(document.selection().light())]);
    else if (kind == Selected::Camera)
        addAndSelectCamera(document, "Duplicate Camera",
                           NamedCamera(*findCamera(document.scene(), document.selection().camera())));
    else
        addAndSelectProp(document, "Duplicate", [&](Scene& scene) {
            return addCopyOf(scene, document.stage(), document.selection().object());
        });
}

bool canRemove(const Document& document, Selected kind) {
    return kind == Selected::Camera || (kind == Selected::Light && document.selection().light() >= 0) ||
           (kind == Selected::Object && (document.selection().object() > 0 || document.selection().decal()));
}

void removeSelected(Document& document, Selected kind) {
    if (kind == Selected::Light)
        return document.removeSelectedLight();
    if (const auto decal = document.selection().decal(); decal && kind == Selected::Object) {
        document.selection().selectDecal({});
        return document.editObject("Remove Decal", [&](SceneObject& object) {
            object.decals.erase(object.decals.begin() + ptrdiff_t(*decal));
        });
    }
    QStringList notes;
    if (kind == Selected::Camera)
        document.edit("Remove Camera", [&](Scene& scene) { removeCamera(scene, document.selection().camera()); });
    else
        document.edit("Remove Prop", [&](Scene& scene) { notes = removeProp(scene, document.selection().objectId()); });
    if (kind == Selected::Object)
        document.selection().selectObject(0);
    document.selection().selectNothing();
    if (!notes.isEmpty())
        Q_EMIT document.noticed(notes.join(' '));
}

void toggleSelected(Document& document, Selected kind) {
    if (kind == Selected::Light)
        document.setValue({Scope::Light, "enabled", document.selection().lightId()},
                          !document.scene().lights[size_t(document.selection().light())].enabled);
    else
        document.editObject(document.object().visible ? "Hide" : "Show",
                            [](SceneObject& object) { object.visible = !object.visible; });
}

void dropSelectedObject(Document& document) {
    const double drop = dropOf(document.stage(), document.selection().object());
    const double radius = std::min(document.stagedObject().bounds.radius, document.stage().model().bounds.radius);
    if (std::abs(drop) > 2e-4 * radius)
        document.editObject("Drop to the Floor", [&](SceneObject& object) {
            object.position.y = rounded(object.position - drop, radius).y;
        });
}

} // namespace lb
