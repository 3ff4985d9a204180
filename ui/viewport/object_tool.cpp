#include "viewport/object_tool.h"

#include "editors/value_editor.h"
#include "widgets/theme.h"

namespace lb {

ObjectTool::ObjectTool(Document& document, ViewportInput& input) : MouseTool(document, input) {
    input.makePropsSelectable();
    const auto addTransform = [this](Transform transform, const QString& name, const QString& key,
                                     const QString& help) {
        QAction* action = m_transforms.emplace_back(new QAction(icon(name.toLower()), name, this));
        action->setCheckable(true);
        action->setShortcut(QKeySequence(key));
        action->setToolTip(plainTip(name + " (" + key + ")\n" + help));
        connect(action, &QAction::triggered, this, [this, transform](bool checked) { choose(transform, checked); });
    };
    addTransform(Transform::Move, "Move", "W",
                 "Drag an arrow, or the dot to slide over the floor. Ctrl moves in steps.");
    addTransform(Transform::Turn, "Turn", "E", "Drag a ring. Ctrl turns in steps of 15°.");
    addTransform(Transform::Scale, "Scale", "R",
                 "Drag the middle square, or an outer one to stretch. Ctrl scales in tenths.");
    connect(&document, &Document::changed, this, &ObjectTool::followDocument);
}

std::optional<ObjectHandles> ObjectTool::handles() const {
    if (!m_isWanted || !input().isFreeForHandles() || !document().object().visible)
        return std::nullopt;
    const Stage& stage = document().stage();
    return ObjectHandles(stage.scene.camera, input().size(), stage.scene.objects[document().selection().object()],
                         m_transform, stage.model().bounds.radius);
}

void ObjectTool::choose(Transform transform, bool shown) {
    finishTyping();
    if (document().selection().kind() != Selected::Object)
        document().selection().selectObject(document().selection().object());
    m_transform = transform;
    m_isWanted = shown;
    followDocument();
}

void ObjectTool::followDocument() {
    std::optional<ObjectId> selected;
    if (document().selection().kind() == Selected::Object)
        selected = document().selection().objectId();
    if (std::exchange(m_followed, selected) != selected)
        m_isWanted = selected && document().selection().object() > 0;
    for (int index = 0; index < m_transforms.size(); ++index)
        m_transforms[index]->setChecked(m_isWanted && index == int(m_transform));
    const auto shown = handles();
    const QRect drawn = shown ? shown->extent() : QRect();
    input().update(QRegion(std::exchange(m_drawn, drawn)) + drawn);
}

void ObjectTool::paint(QPainter& painter) const {
    if (const auto shown = handles())
        shown->paint(painter, m_lit);
}

bool ObjectTool::begin(const Pointer& pointer) {
    const auto shown = handles();
    const auto handle = shown ? shown->handleAt(pointer.place) : std::nullopt;
    if (!shown || !handle || !pointer.isPlainLeft())
        return false;
    if (*handle == ObjectHandles::middle && document().scene().inspect.probe) // A click on the object probes it.
        return false;
    const double shownTurn = document().stage().scene.objects[document().selection().object()].rotation.y;
    m_drag = Drag{*shown,
                  *handle,
                  pointer.place,
                  document().selection().objectId(),
                  document().object(),
                  shownTurn - document().object().rotation.y};
    light(handle);
    return true;
}

std::optional<MouseTool::Hover> ObjectTool::hover(const Pointer& pointer) {
    const auto shown = handles();
    light(shown ? shown->handleAt(pointer.place) : std::nullopt);
    return m_lit ? std::optional(Hover{Qt::OpenHandCursor}) : std::nullopt;
}

void ObjectTool::drag(const Pointer& pointer, QPointF /*offset*/) {
    if (!m_drag)
        return;
    const Drag& held = *m_drag;
    const auto moved = held.handles.dragged(held.handle, held.start, pointer.place, pointer.holds(Qt::ControlModifier));
    const auto unmoved = held.handles.dragged(held.handle, held.start, held.start, false);
    if (!moved || !unmoved)
        return;
    document().edit(m_transforms[int(m_transform)]->text(), [&](Scene& scene) {
        SceneObject* object = scene.objects.find(held.object);
        if (!object) // It may have been undone away in mid-drag.
            return;
        object->position = moved->position == unmoved->position
                               ? held.before.position
                               : rounded(held.before.position + moved->position - unmoved->position,
                                         document().stage().model().bounds.radius / 10);
        object->rotation = moved->rotation == unmoved->rotation ? held.before.rotation
                                                                : moved->rotation - Vec3(0, held.animatedTurn, 0);
        object->scale = moved->scale;
    });
}

void ObjectTool::light(std::optional<int> handle) {
    if (std::exchange(m_lit, handle) != handle)
        input().update(m_drawn);
}

} // namespace lb
