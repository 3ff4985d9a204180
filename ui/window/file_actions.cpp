#include "window/file_actions.h"

#include "base/files.h"
#include "base/text.h"
#include "document/disk_wait.h"
#include "document/light_edits.h"
#include "document/model_edits.h"
#include "document/overlay_edits.h"
#include "document/program_edits.h"
#include "editors/value_editor.h"
#include "import/import_mesh.h"
#include "measured/measured_files.h"
#include "panels/apply_preset.h"
#include "photometry/profile_files.h"
#include "pictures/map_names.h"
#include "pictures/texture_sets.h"
#include "programs/shader_files.h"
#include "scene/material_inputs.h"
#include "stage/standing.h"
#include "teaching/brdf_file.h"
#include "teaching/homework.h"
#include "teaching/lesson.h"
#include "teaching/specimen.h"
#include "widgets/file_dialogs.h"
#include "widgets/recent_files.h"
#include "widgets/theme.h"
#include "window/file_kind.h"

#include <QFileInfo>

namespace lb {
namespace {

/// Whoever opens a photograph may have meant something else by it, and a set may go to a material that is hardly seen.
QString noteOnLoneSet(const TextureSet& set, const QString& selected, qsizetype materials) {
    QStringList targets = selected.isEmpty() ? set.materials : QStringList{selected};
    std::ranges::transform(targets, targets.begin(), inQuotes);
    const QString whose = !targets.isEmpty() ? targets.mid(0, 5).join(", ")
                          : materials > 1    ? QString("all %1 materials").arg(materials)
                                             : "the material";
    if (set.pictures().size() > 1)
        return materials > 1 && selected.isEmpty()
                   ? "These maps went to " + whose + ". To choose another material, undo, and click its part first."
                   : QString();
    QStringList filled;
    for (const MapSlot& slot : mapSlots())
        if (set.edits.contains(slot.key))
            filled << slot.label.toLower();
    return fileNameOf(set.pictures().value(0)) + " is now the " + filled.join(" and ") + " map of " + whose +
           ". Undo brings back what was there." +
           (set.edits.contains("diffuseMap") ? " To light the scene with a picture, choose it in the Environment panel."
                                             : "");
}

bool endsWithDecalOf(const SceneObject& object, const QString& picture) {
    return !object.decals.empty() && object.decals.back().picture.file == picture;
}

} // namespace

bool FileActions::newScene() {
    if (!m_saving.mayDiscard())
        return false;
    m_notices.clearReport();
    m_document.reset(startupScene());
    m_document.live().dropSpareAssets();
    return true;
}

void FileActions::askAndOpen() {
    QStringList paths = askOpenPaths(
        &m_window, "Open",
        {fileFilter("All that Lightbench opens", QStringList{"lbscene", "lblesson", "lbpack", "lbanswers", "brdf"} +
                                                     measuredSuffixes() + meshSuffixes() + pictureSuffixes() +
                                                     panoramaSuffixes() + profileSuffixes() + shaderSuffixes()),
         fileFilter("Scenes and presets", {"lbscene"}), fileFilter("Meshes", meshSuffixes()),
         fileFilter("Maps", pictureSuffixes()), fileFilter("Environments", panoramaSuffixes()),
         fileFilter("Shaders", shaderSuffixes()), fileFilter("Light profiles", profileSuffixes()),
         fileFilter("Measured materials and BRDFs", measuredSuffixes() << "brdf")});
    // A mesh or a scene that came after its maps would replace them.
    runBesideTheWindow(
        [&] { std::ranges::stable_partition(paths, [](const QString& path) { return picturesIn(path).isEmpty(); }); });
    open(paths);
}

void FileActions::open(const QStringList& paths) {
    if (paths.isEmpty())
        return;
    const QString path = absolutePath(paths.first());
    const QStringList rest = paths.mid(1);
    switch (awaitDisk([&] { return fileKindOf(path); })) {
    case FileKind::Pictures:
        return openPictures(paths);
    case FileKind::EmptyFolder:
        return m_notices.report(path + ": is a folder with no pictures in it");
    case FileKind::Specimen:
        return openSpecimen(path, rest);
    case FileKind::Shader:
        return openShaders(paths);
    case FileKind::Lesson:
        opened(path, {}, rest);
        return Q_EMIT lessonChosen(path);
    case FileKind::PresetPack:
        Q_EMIT presetsChosen({path});
        return open(rest);
    case FileKind::Panorama:
        return openEnvironment(path, rest);
    case FileKind::LightProfile:
        return openProfile(path, rest);
    case FileKind::SceneOrPreset:
        return openSceneOrPreset(path, rest);
    case FileKind::Mesh:
        return openMesh(path, rest);
    }
}

void FileActions::drop(const QStringList& paths, const std::optional<Ray>& atAnObject) {
    const QString path = absolutePath(paths.value(0));
    const auto isLabel = [&] {
        return QFileInfo(path).isFile() && fileKindOf(path) == FileKind::Pictures && !mapNameOf(path).isKnown;
    };
    if (!atAnObject || paths.size() != 1 || m_document.scene().program.isInUse() || !awaitDisk(isLabel))
        return open(paths);
    const auto useAsMap = [this, path] {
        m_document.editObject("Remove Decal", [&](SceneObject& object) {
            if (endsWithDecalOf(object, path))
                object.decals.pop_back();
        });
        open({path});
    };
    const auto isStillADecal = [this, path] { return endsWithDecalOf(m_document.object(), path); };
    addDecal(m_document, path, *atAnObject, [=, this] {
        m_notices.offer({fileNameOf(path) + " is now a decal. Drag it, its corners or its knob to place it.",
                         "Use as Colour Map", useAsMap, isStillADecal});
    });
}

void FileActions::openSceneOrPreset(const QString& path, const QStringList& rest) {
    const auto file = awaitDisk([&] { return readSceneFile(path); });
    if (!file)
        return m_notices.report(file.error().message);
    if (file->isPreset())
        openPreset(path, rest);
    else
        openScene(*file, rest);
}

void FileActions::openPictures(const QStringList& paths) {
    QStringList names;
    for (const MeshMaterial& material : m_document.stagedObject().asset->materials)
        names << material.name;
    QStringList rest;
    const TextureSets found = awaitDisk([&] {
        QStringList pictures;
        for (const QString& path : paths) {
            const QStringList inIt = picturesIn(path);
            pictures << inIt;
            if (inIt.isEmpty())
                rest << path;
        }
        return textureSetsOf(pictures, names);
    });
    int chosen = 0;
    if (found.needChoice()) {
        QStringList choices;
        for (const TextureSet& set : found.sets)
            choices << (set.name.isEmpty() ? "(no name)" : set.name);
        chosen =
            askWhich(&m_window, "No material has the name of one of these texture sets. Which is to be used?", choices);
    }
    if (chosen < 0)
        return open(rest);
    QStringList notes;
    m_document.editAsModel("Add Maps", [&](Scene& scene) {
        notes = applyTextureSets(found, scene, m_document.stagedObject().asset->materials,
                                 m_document.selection().material(), size_t(chosen));
    });
    if (found.sets.size() == 1)
        notes.prepend(noteOnLoneSet(found.sets[0], m_document.selection().material(), names.size()));
    notes.removeAll(QString());
    m_notices.report(notes.join('\n'));
    open(rest);
}

/// They come after the other files, since a scene among those would replace the program.
void FileActions::openShaders(QStringList paths) {
    const auto others = awaitDisk(
        [&] { return std::ranges::stable_partition(paths, std::not_fn(isShaderFile)).begin() - paths.begin(); });
    if (others > 0)
        return open(paths);
    if (const Result<> opened = openProgram(m_document, paths); !opened)
        return m_notices.report(opened.error().message);
    m_notices.clearReport();
    Q_EMIT panelNeeded("Shader");
}

void FileActions::openEnvironment(const QString& path, const QStringList& rest) {
    m_document.live().preload({.environment = {.source = {.file = path}}}, [=, this](const Stage& loaded) {
        if (!loaded.environment)
            return m_notices.report(loaded.errors.front().message);
        m_document.edit("Open Environment", [&](Scene& scene) {
            scene.environment.source = {.file = path};
            scene.environment.intensity = 1;
            scene.environment.shadow = true;
        });
        opened(path, {}, rest);
    });
}

void FileActions::openSpecimen(const QString& path, const QStringList& rest) {
    Scene trial;
    useSpecimen(trial, path);
    m_document.live().preload(trial, [=, this](const Stage& loaded) {
        if (!loaded.errors.empty())
            return m_notices.report(loaded.errors.front().message);
        m_document.editAsModel(isBrdfFile(path) ? "Open BRDF" : "Open Measured Material",
                               [&](Scene& scene) { useSpecimen(scene, path, m_document.selection().material()); });
        Q_EMIT panelNeeded(isBrdfFile(path) ? "Shader" : "Material");
        opened(path, {}, rest);
    });
}

void FileActions::openProfile(const QString& path, const QStringList& rest) {
    m_document.live().preload({.lights = {Light{.profile = {.file = path}}}}, [=, this](const Stage& loaded) {
        if (loaded.profiles.empty())
            return m_notices.report(loaded.errors.front().message);
        if (const auto used = useProfile(m_document, path); !used)
            return m_notices.report(used.error().message);
        opened(path, {}, rest);
    });
}

void FileActions::openMesh(const QString& path, const QStringList& rest) {
    m_document.live().preload(withMesh(m_document.scene(), path), [=, this](const Stage& loaded) {
        if (loaded.model().asset->files.isEmpty())
            return m_notices.report(loaded.errors.front().message);
        finishTyping();
        Scene scene = withMesh(m_document.scene(), path);
        scene.model().size = loaded.declaredSize();
        scene.model().position.y = rounded(Vec3(riseToStandIn(m_document.stage(), loaded.model()))).y;
        scene.camera = loaded.withAssetsKeptFor(scene).framing(scene.camera, m_document.framedAspect());
        scene.camera.exposure = 0;
        const QString formerShot = std::exchange(scene.shot, {});
        scene.shotLocked = false;
        // Lights and props stay, and are still unsaved work. The model's materials would go.
        if (m_document.path().isEmpty() && m_document.isModified() && !m_document.hasUnsavedMaterials())
            m_document.edit("Open Mesh", [&](Scene& current) { current = scene; });
        else if (m_saving.mayDiscard())
            m_document.startUntitled("Open Mesh", scene);
        else
            return;
        m_document.selection().selectNothing();
        QStringList notes;
        if (!formerShot.isEmpty())
            notes << "The camera " + inQuotes(formerShot) +
                         " was set up for the previous model, so it is no longer the shot. Exports now show the view.";
        if (!m_document.scene().timeline.tracks.empty())
            notes << "The timeline has kept its keys. To start without them, choose View > Animate > Remove All Keys.";
        opened(path, notes, rest);
    });
}

void FileActions::askAndReplaceModel() {
    if (const QString path = askOpenPath(&m_window, "Replace Model", {fileFilter("Meshes", meshSuffixes())});
        !path.isEmpty())
        replaceModel(path);
}

void FileActions::replaceModel(const QString& path) {
    Scene replaced = withMesh(m_document.scene(), path);
    replaced.model().ownMaterials = m_document.scene().model().ownMaterials;
    m_document.live().preload(replaced, [=, this](const Stage& loaded) {
        if (loaded.model().asset->files.isEmpty())
            return m_notices.report(loaded.errors.front().message);
        replaceModelWith(m_document, path, loaded);
        opened(path, {}, {});
    });
}

void FileActions::openScene(const SceneFile& file, const QStringList& rest) {
    const auto read = awaitDisk([&] { return file.appliedTo({}); });
    if (!read)
        return m_notices.report(read.error().message);
    const KnownFile known = awaitDisk([&] { return KnownFile::at(file.path); });
    const bool isPicture =
        awaitDisk([&] { return readHead(file.path, 4); }) == "\x89PNG"; // Saving must not replace that.
    // The question comes after the load, so that it also covers what was edited meanwhile.
    m_document.live().preload(read->scene, [=, this](const Stage&) {
        const auto hasChanged = [&] { return awaitDisk([&] { return known.hasChanged(); }); };
        const bool wasCurrent = !hasChanged();
        if (!m_saving.mayDiscard())
            return;
        if (wasCurrent && hasChanged()) // The open scene was just saved to this very file.
            return open(QStringList{known.path} + rest);
        m_document.reset(read->scene, isPicture ? KnownFile() : known);
        if (read->scene.program.isInUse())
            Q_EMIT panelNeeded("Shader");
        opened(known.path, read->warnings, rest);
    });
}

void FileActions::openPreset(const QString& path, const QStringList& rest) {
    const auto warnings = awaitDisk([&] { return readPreset(path); }).and_then([&](const Preset& preset) {
        return applyPreset(m_document, preset, {});
    });
    if (!warnings)
        return m_notices.report(warnings.error().message);
    opened(path, *warnings, rest);
}

void FileActions::opened(const QString& path, const QStringList& warnings, const QStringList& rest) {
    rememberRecent(m_window, path);
    m_notices.report(warnings.mid(0, 4).join('\n'));
    open(rest);
}

void FileActions::fillRecentMenu(QMenu& menu) {
    menu.clear();
    menu.setToolTipsVisible(true);
    for (const QString& path : recentFiles())
        menu.addAction(plainMenuText(fileNameOf(path)), this, [this, path] { open({path}); })
            ->setToolTip(plainTip(path));
    if (menu.isEmpty())
        menu.addAction("No recent files")->setEnabled(false);
}

} // namespace lb
