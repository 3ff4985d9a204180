#include "document/document.h"

#include "base/files.h"
#include "scene/cameras.h"
#include "scene/light_editing.h"
#include "scene/value_editing.h"
#include "storage/scene_file.h"
#include "teaching/pack_cache.h"

namespace lb {

/// Scenes are small values, so one command that holds two of them undoes any edit.
class Document::EditCommand : public QUndoCommand {
public:
    EditCommand(Document& document, const QString& description, Scene after, std::shared_ptr<Origin> origin)
        : QUndoCommand(description), m_document(document), m_before(document.m_scene), m_after(std::move(after)),
          m_originBefore(document.m_origin), m_originAfter(std::move(origin)), m_gesture(document.m_gesture) {}

    int id() const override { return m_gesture == 0 ? -1 : m_gesture; }
    void undo() override {
        m_document.m_origin = m_originBefore;
        m_document.replaceScene(m_before);
    }
    void redo() override {
        m_document.m_origin = m_originAfter;
        m_document.replaceScene(m_after);
    }

    bool mergeWith(const QUndoCommand* later) override {
        m_after = static_cast<const EditCommand*>(later)->m_after;
        setObsolete(m_after == m_before);
        return true;
    }

private:
    Document& m_document;
    Scene m_before;
    Scene m_after;
    std::shared_ptr<Origin> m_originBefore;
    std::shared_ptr<Origin> m_originAfter;
    int m_gesture;
};

Document::Document(const QString& importer, std::shared_ptr<RenderQueue> queue)
    : m_renderQueue(std::move(queue)), m_live(importer, *m_renderQueue) {
    connect(this, &Document::changed, this, [this] { m_shownMaterials.clear(); }); // Before anyone else hears of it.
    connect(&m_live, &LiveStage::changed, this, &Document::changed);
    m_ticks.setInterval(16);
    connect(&m_ticks, &QTimer::timeout, this, [this] {
        m_playhead = glm::fract(m_playhead + double(m_sinceTick.restart()) / 1000 / m_scene.animation.seconds);
        publish();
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

void Document::reset(const Scene& scene, const KnownFile& file) {
    m_origin = std::make_shared<Origin>(Origin{file, scene});
    m_gesture = 0;
    m_selected = Selected::Nothing;
    m_object = {};
    m_light = scene.lights.idAt(0);
    m_solo = false;
    m_placing.reset();
    m_ticks.stop();
    m_material = scene.model().materials.empty() ? QString() : scene.model().materials.begin()->first;
    m_part.clear();
    m_live.cancel();
    m_live.bake().startOver();
    replaceScene(scene);
    m_undo.clear();
}

void Document::startUntitled(const QString& description, const Scene& scene) {
    m_part.clear();
    m_undo.push(new EditCommand(*this, description, scene, std::make_shared<Origin>(Origin{{}, scene})));
}

void Document::markKept() {
    if (path().isEmpty())
        m_origin->saved = m_scene;
    Q_EMIT changed();
}

void Document::markUnsaved() {
    m_origin->saved.reset();
    Q_EMIT changed();
}

Result<> Document::saveAs(const QString& path) {
    return keepUnpackedFiles(pathsIn(m_scene)).and_then([&] { return saveScene(m_scene, path); }).map([&] {
        *m_origin = {KnownFile::at(absolutePath(path)), m_scene};
        Q_EMIT changed();
    });
}

void Document::edit(const QString& description, const std::function<void(Scene&)>& change) {
    Scene after = m_scene;
    change(after);
    carryShot(m_scene, after);
    if (after != m_scene)
        m_undo.push(new EditCommand(*this, description, std::move(after), m_origin));
}

void Document::setValue(const Address& address, const Value& value) {
    edit((isSet(value) ? "Change " : "Reset ") + findParameter(address.scope, address.key)->label,
         [&](Scene& scene) { editValue(scene, address, value, stage().model().bounds, shownMaterials().front()); });
}

void Document::editMaterial(const QString& description, const MaterialEdits& edits) {
    edit(description, [&](Scene& scene) {
        for (const auto& [key, value] : edits)
            lb::setValue(scene, {Scope::Material, key, {}, selectedMaterial(), selectedObjectId()}, value);
    });
}

void Document::editObject(const QString& description, const std::function<void(SceneObject&)>& change) {
    edit(description, [&](Scene& scene) { change(scene.objects[selectedObject()]); });
}

void Document::editAsModel(const QString& description, const std::function<void(Scene&)>& change) {
    edit(description, [&, place = selectedObject()](Scene& scene) {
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

Selected Document::selected() const {
    const bool isGone = (m_selected == Selected::Object && !m_scene.objects.find(m_object)) ||
                        (m_selected == Selected::Light && m_scene.lights.empty()) ||
                        (m_selected == Selected::Camera && !findCamera(m_scene, m_camera));
    return isGone ? Selected::Nothing : m_selected;
}

void Document::selectNothing() {
    if (selectedObject() > 0)
        selectObject(0);
    if (std::exchange(m_selected, Selected::Nothing) != Selected::Nothing)
        Q_EMIT changed();
}

size_t Document::selectedObject() const {
    const size_t place = m_scene.objects.placeOf(m_object);
    return place < std::min(m_scene.objects.size(), stage().objects.size()) ? place : 0;
}

void Document::selectObject(size_t place) {
    if (m_scene.objects.idAt(place) == m_object)
        return selectObject(place, m_material, m_part);
    // As in a scene that was just opened, so that an edit does not strike materials that were never touched.
    const auto& edited = m_scene.objects[place].materials;
    selectObject(place, place > 0 || edited.empty() ? QString() : edited.begin()->first, {});
}

void Document::selectObject(size_t place, const QString& material, const QString& part) {
    const ObjectId id = m_scene.objects.idAt(place);
    if (m_selected != Selected::Object || std::tie(m_object, m_material, m_part) != std::tie(id, material, part)) {
        m_selected = Selected::Object;
        std::tie(m_object, m_material, m_part) = std::tie(id, material, part);
        Q_EMIT changed();
    }
    Q_EMIT selectionChanged();
}

void Document::selectCamera(const QString& name) {
    m_selected = Selected::Camera;
    m_camera = name;
    Q_EMIT changed();
}

int Document::selectedLight() const {
    return std::min(int(m_scene.lights.placeOf(m_light)), int(m_scene.lights.size()) - 1);
}

void Document::selectLight(int index) {
    if (index < 0)
        return;
    const LightId id = m_scene.lights.idAt(size_t(index));
    const bool wasOtherKind = std::exchange(m_selected, Selected::Light) != Selected::Light;
    if (std::exchange(m_light, id) != id || wasOtherKind)
        publish();
}

void Document::removeSelectedLight() {
    const int place = selectedLight();
    QStringList notes;
    edit("Remove Light", [&](Scene& scene) { notes = removeLight(scene, selectedLightId()); });
    selectLight(std::min(place, int(m_scene.lights.size()) - 1));
    if (!notes.isEmpty())
        Q_EMIT noticed(notes.join(' '));
}

QString Document::selectedMaterial() const {
    const MeshAsset& asset = *stagedObject().asset;
    if (asset.materials.size() < 2)
        return {};
    const auto named = std::ranges::find(asset.materials, m_material, &MeshMaterial::name);
    // A part keeps the selection when it gets a material of its own, and when it loses that.
    QString ofPart;
    for (const Part& part : stagedObject().mesh->parts) {
        if (m_part.isEmpty() || part.name != m_part)
            continue;
        const QString& name = asset.materials[part.material].name;
        if (name == m_material)
            return name;
        if (ofPart.isEmpty() || name.startsWith(m_material) || m_material.startsWith(name))
            ofPart = name;
    }
    return ofPart.isEmpty() && named != asset.materials.end() ? m_material : ofPart;
}

QString Document::selectedPart() const {
    return std::ranges::count(stagedObject().mesh->parts, m_part, &Part::name) > 0 ? m_part : QString();
}

void Document::selectMaterial(const QString& name, const QString& part) {
    selectObject(selectedObject(), name, part);
}

const std::vector<Material>& Document::shownMaterials() const {
    if (!m_shownMaterials.empty())
        return m_shownMaterials;
    const QString selected = selectedMaterial();
    for (const MeshMaterial& own : stagedObject().asset->materials)
        if (selected.isEmpty() || own.name == selected)
            m_shownMaterials.push_back(object().materialFor(own.name, own.values));
    if (m_shownMaterials.empty())
        m_shownMaterials.push_back(resolved(object().material));
    return m_shownMaterials;
}

void Document::setSolo(bool solo) {
    m_solo = solo;
    publish();
}

void Document::setPlacing(std::optional<PlaceBy> way) {
    if (std::exchange(m_placing, way) != way)
        Q_EMIT changed();
}

void Document::setPlaying(bool playing) {
    const double reached = m_playhead = playhead();
    m_sinceTick.start();
    if (playing)
        return m_ticks.start();
    m_ticks.stop();
    setValue({Scope::Scene, "animation.time"}, std::round(reached * 1000) / 1000);
    publish();
}

void Document::replaceScene(const Scene& scene) {
    if (scene.animation.time != m_scene.animation.time ||
        scene.animation.target == Animated::Nothing) // Scrubbing pauses.
        m_ticks.stop();
    m_scene = scene;
    m_shownMaterials.clear();
    publish();
}

void Document::publish() {
    Scene shown = m_scene;
    shown.animation.time = playhead();
    if (m_solo)
        shown = soloed(std::move(shown), selectedLightId());
    {
        const QSignalBlocker once(this);
        m_live.show(shown);
    }
    Q_EMIT changed();
}

MaterialTarget materialTarget(const MeshAsset& asset, const QString& name) {
    MaterialTarget target{name};
    for (const MeshMaterial& own : asset.materials)
        if (name.isEmpty() || own.name == name)
            target.fromMesh.push_back(own.values);
    return target;
}

} // namespace lb
