#include "document/document.h"

#include "base/files.h"
#include "document/disk_wait.h"
#include "scene/baseline.h"
#include "scene/cameras.h"
#include "scene/light_editing.h"
#include "scene/playing.h"
#include "scene/timeline_editing.h"
#include "scene/value_editing.h"
#include "stage/indoors.h"
#include "storage/scene_file.h"
#include "teaching/pack_cache.h"

namespace lb {

/// Scenes are small values, so one command that holds two of them undoes any edit.
class Document::EditCommand : public QUndoCommand {
public:
    struct State {
        Scene scene;
        std::shared_ptr<const Scene> baseline;
        std::shared_ptr<Origin> origin;
    };

    EditCommand(Document& document, const QString& description, State after)
        : QUndoCommand(description), m_document(document),
          m_before{document.m_scene, document.m_baseline, document.m_origin}, m_after(std::move(after)),
          m_gesture(document.m_gesture) {}

    int id() const override { return m_gesture == 0 ? -1 : m_gesture; }
    void undo() override { apply(m_before); }
    void redo() override { apply(m_after); }

    bool mergeWith(const QUndoCommand* later) override {
        m_after = static_cast<const EditCommand*>(later)->m_after;
        setObsolete(m_after.scene == m_before.scene);
        return true;
    }

private:
    void apply(const State& state) {
        const bool isOtherFile = std::exchange(m_document.m_origin, state.origin) != state.origin;
        m_document.m_baseline = state.baseline;
        m_document.replaceScene(state.scene,
                                isOtherFile ? Change::All : changesBetween(m_document.m_scene, state.scene));
    }

    Document& m_document;
    State m_before;
    State m_after;
    int m_gesture;
};

Document::Document(const QString& importer, std::shared_ptr<RenderQueue> queue)
    : m_renderQueue(std::move(queue)), m_live(importer, *m_renderQueue) {
    connect(this, &Document::changed, this, [this] { m_shownMaterials.clear(); }); // Before anyone else hears of it.
    connect(&m_live, &LiveStage::changed, this, [this] { Q_EMIT changed(Change::Assets); });
    connect(&m_selection, &Selection::changed, this, [this] {
        if (m_solo)
            publish(Change::Selection);
        else
            Q_EMIT changed(Change::Selection);
    });
    connect(&m_playback, &Playback::advanced, this, [this] { publish(Change::Time); });
    connect(&m_playback, &Playback::paused, this, [this](double time) {
        seek(time * stage().timelineSeconds());
        publish(Change::Time);
    });
}

Document::~Document() {
    m_undo.disconnect(); // It signals while it is destroyed.
}

bool Document::hasUnsavedMaterials() const {
    const auto materialsOf = [](const SceneObject& model) {
        return std::tuple(model.material, model.materials, model.ownMaterials);
    };
    const auto materials = materialsOf(m_scene.model());
    return materials != materialsOf({}) && (!m_origin->saved || materials != materialsOf(m_origin->saved->model()));
}

Playhead Document::playhead() const {
    const double seconds = stage().timelineSeconds();
    if (!m_scene.hasTimeline())
        return {m_scene.animation.time, seconds, m_scene.timeline.loops};
    return {seconds > 0 ? std::min(m_scene.timeline.time / seconds, 1.0) : 0, seconds, m_scene.timeline.loops};
}

double Document::moment() const {
    if (m_scene.hasTimeline() && !m_playback.isPlaying())
        return m_scene.timeline.time;
    return m_playback.time() * stage().timelineSeconds();
}

void Document::seek(double seconds) {
    const bool wasPlaying = m_playback.isPlaying();
    m_playback.abandon();
    edit("Change Time", [&](Scene& scene) {
        if (scene.hasTimeline())
            scene.timeline.time = std::clamp(roundedTime(seconds), 0.0, longestTimeline);
        else if (scene.usesTime())
            scene.animation.time = std::clamp(roundedTime(seconds / scene.animation.seconds), 0.0, 1.0);
    });
    if (wasPlaying)
        publish(Change::Time);
}

void Document::reset(const Scene& given, const KnownFile& file) {
    const Scene scene = atItsTime(given);
    m_origin = std::make_shared<Origin>(Origin{file, scene});
    m_baseline = std::make_shared<Scene>(scene);
    m_gesture = 0;
    m_selection.startOver(scene);
    m_solo = false;
    m_placing.reset();
    m_playback.abandon();
    m_live.cancel();
    m_live.bake().startOver();
    replaceScene(scene, Change::All);
    m_undo.clear();
}

void Document::startUntitled(const QString& description, const Scene& given) {
    const Scene scene = atItsTime(given);
    m_selection.forgetPart();
    m_undo.push(new EditCommand(*this, description,
                                {scene, std::make_shared<Scene>(scene), std::make_shared<Origin>(Origin{{}, scene})}));
}

void Document::markKept() {
    if (path().isEmpty())
        m_origin->saved = m_scene;
    Q_EMIT changed(Change::File);
}

void Document::markUnsaved() {
    m_origin->saved.reset();
    Q_EMIT changed(Change::File);
}

Result<> Document::saveAs(const QString& path) {
    const Scene scene = m_scene;
    const std::shared_ptr<Origin> origin = m_origin;
    const auto write = [&] {
        return keepUnpackedFiles(pathsIn(scene)).and_then([&] { return saveScene(scene, path); }).map([&] {
            return KnownFile::at(absolutePath(path));
        });
    };
    return awaitDisk(write).map([&](const KnownFile& file) {
        *origin = {file, scene};
        Q_EMIT changed(Change::File);
    });
}

void Document::edit(const QString& description, const std::function<void(Scene&)>& change) {
    Scene after = m_scene;
    change(after);
    push(description, std::move(after), false);
}

void Document::editBaseline(const QString& description, const std::function<void(Scene&)>& change) {
    Scene after = m_scene;
    change(after);
    push(description, std::move(after), true);
}

void Document::push(const QString& description, Scene after, bool isAdopted) {
    carryShot(m_scene, after);
    carryTracks(m_scene, after);
    if (!isAdopted && after.model().source == m_scene.model().source) // A preset or another mesh sets no keys.
        keyChangedValues(m_scene, after, roundedTime(moment()));
    after = atItsTime(std::move(after));
    if (after == m_scene)
        return;
    std::shared_ptr<const Scene> baseline = m_baseline;
    if (isAdopted)
        baseline = std::make_shared<Scene>(withEditAdopted(*baseline, m_scene, after));
    else if (hasOutgrown(after, *baseline))
        baseline = std::make_shared<Scene>(grownTo(after, *baseline));
    m_undo.push(new EditCommand(*this, description, {std::move(after), baseline, m_origin}));
}

void Document::setValue(const Address& address, const Value& value) {
    edit((isSet(value) ? "Change " : "Reset ") + findParameter(address.scope, address.key)->label, [&](Scene& scene) {
        const bool isType = address.scope == Scope::Light && address.key == "type";
        const Sphere subject = isType ? lightingSubject(stage()) : stage().model().bounds;
        editValue(scene, address, value, subject, shownMaterials().front());
        if (Light* light = scene.lights.find(address.light); isType && light && m_workspace == Workspace::Studio &&
                                                             !m_scene.lights.find(address.light)->takesProfile() &&
                                                             light->attenuation == Light().attenuation)
            *light = withRealFalloff(*light, subject);
    });
}

void Document::editMaterial(const QString& description, const MaterialEdits& edits) {
    edit(description, [&](Scene& scene) {
        for (const auto& [key, value] : edits)
            lb::setValue(scene, {Scope::Material, key, {}, m_selection.material(), m_selection.objectId()}, value);
    });
}

void Document::editObject(const QString& description, const std::function<void(SceneObject&)>& change) {
    edit(description, [&](Scene& scene) { change(scene.objects[m_selection.object()]); });
}

void Document::editAsModel(const QString& description, const std::function<void(Scene&)>& change) {
    edit(description, [&, place = m_selection.object()](Scene& scene) {
        if (place > 0)
            std::swap(scene.model(), scene.objects[place]);
        change(scene);
        if (place > 0)
            std::swap(scene.model(), scene.objects[place]);
    });
}

double Document::framedAspect() const {
    const PictureSettings& picture = m_scene.picture;
    return picture.isFramed() ? double(picture.width) / picture.height : viewportAspect();
}

void Document::beginGesture() {
    m_gesture = ++m_gestureCount;
}

void Document::endGesture() {
    m_gesture = 0;
}

void Document::removeSelectedLight() {
    const int place = m_selection.light();
    QStringList notes;
    edit("Remove Light", [&](Scene& scene) { notes = removeLight(scene, m_selection.lightId()); });
    m_selection.selectLight(std::min(place, int(m_scene.lights.size()) - 1));
    if (!notes.isEmpty())
        Q_EMIT noticed(notes.join(' '));
}

const std::vector<Material>& Document::shownMaterials() const {
    if (!m_shownMaterials.empty())
        return m_shownMaterials;
    const QString selected = m_selection.material();
    for (const MeshMaterial& own : stagedObject().asset->materials)
        if (selected.isEmpty() || own.name == selected)
            m_shownMaterials.push_back(object().materialFor(own.name, own.values));
    if (m_shownMaterials.empty())
        m_shownMaterials.push_back(resolved(object().material));
    return m_shownMaterials;
}

void Document::setSolo(bool solo) {
    m_solo = solo;
    publish(Change::Selection);
}

void Document::setWorkspace(Workspace workspace) {
    if (std::exchange(m_workspace, workspace) != workspace)
        Q_EMIT changed(Change::Selection);
}

void Document::setPlacing(std::optional<PlaceBy> way) {
    if (std::exchange(m_placing, way) != way)
        Q_EMIT changed(Change::Selection);
}

void Document::replaceScene(const Scene& scene, Changes changes) {
    if (scene.animation.time != m_scene.animation.time || scene.timeline.time != m_scene.timeline.time ||
        !(scene.usesTime() || scene.hasTimeline())) // Scrubbing pauses.
        m_playback.abandon();
    m_scene = scene;
    m_shownMaterials.clear();
    publish(changes);
}

void Document::publish(Changes changes) {
    Scene shown = m_scene;
    if (m_playback.isPlaying() && shown.hasTimeline())
        shown.timeline.time = moment();
    else if (m_playback.isPlaying())
        shown.animation.time = m_playback.time();
    if (m_solo)
        shown = soloed(std::move(shown), m_selection.lightId());
    {
        const QSignalBlocker once(this);
        m_live.show(shown);
    }
    Q_EMIT changed(changes);
}

MaterialTarget materialTarget(const MeshAsset& asset, const QString& name) {
    MaterialTarget target{name};
    for (const MeshMaterial& own : asset.materials)
        if (name.isEmpty() || own.name == name)
            target.fromMesh.push_back(own.values);
    return target;
}

} // namespace lb
