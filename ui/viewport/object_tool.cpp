#include "viewport/object_tool.h"

#include "editors/value_editor.h"
#include "widgets/theme.h"

namespace lb {

ObjectTool::ObjectTool(Document& document, ViewportInput& input)
    : QWidget(&input), m_document(document), m_input(input) {
    setAttribute(Qt::WA_TransparentForMouseEvents);
    resize(input.size());
    input.installEventFilter(this);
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
    if (!m_isWanted || !m_input.isFreeForHandles() || !m_document.object().visible)
        return std::nullopt;
    const Stage& stage = m_document.stage();
    return ObjectHandles(stage.scene.camera, size(), stage.scene.objects[m_document.selection().object()], m_transform,
                         stage.model().bounds.radius);
}

void ObjectTool::choose(Transform transform, bool shown) {
    finishTyping();
    if (m_document.selection().kind() != Selected::Object)
        m_document.selection().selectObject(m_document.selection().object());
    m_transform = transform;
    m_isWanted = shown;
    followDocument();
}

void ObjectTool::followDocument() {
    std::optional<ObjectId> selected;
    if (m_document.selection().kind() == Selected::Object)
        selected = m_document.selection().objectId();
    if (std::exchange(m_followed, selected) != selected)
        m_isWanted = selected && m_document.selection().object() > 0;
    for (int index = 0; index < m_transforms.size(); ++index)
        m_transforms[index]->setChecked(m_isWanted && index == int(m_transform));
    const auto shown = handles();
    const QRect drawn = shown ? shown->extent() : QRect();
    update(QRegion(std::exchange(m_drawn, drawn)) + drawn);
}

void ObjectTool::paintEvent(QPaintEvent* /*event*/) {
    if (const auto shown = handles()) {
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        shown->paint(painter, m_lit);
    }
}

bool ObjectTool::eventFilter(QObject* /*watched*/, QEvent* event) {
    switch (event->type()) {
    case QEvent::Resize:
        resize(m_input.size());
        m_drawn = rect();
        return false;
    case QEvent::MouseButtonPress:
    case QEvent::MouseButtonDblClick:
        return press(*static_cast<QMouseEvent*>(event));
    case QEvent::MouseMove:
        return hover(*static_cast<QMouseEvent*>(event));
    case QEvent::MouseButtonRelease:
        return release(*static_cast<QMouseEvent*>(event));
    case QEvent::ContextMenu: // The mouse's may come with the press, before it is known to be no drag.
        if (static_cast<QContextMenuEvent*>(event)->reason() == QContextMenuEvent::Keyboard)
            Q_EMIT menuWanted(mapToGlobal(rect().center()));
        return true;
    default:
        return false;
    }
}

bool ObjectTool::press(const QMouseEvent& event) {
    if (m_drag)
        return true;
    m_rightPress.reset();
    if (event.buttons() == Qt::RightButton && event.modifiers() == Qt::NoModifier)
        m_rightPress = event.position();
    const auto shown = handles();
    const auto handle = shown ? shown->handleAt(event.position()) : std::nullopt;
    if (!shown || !handle || event.buttons() != Qt::LeftButton || event.modifiers().testFlag(Qt::ShiftModifier))
        return false;
    if (*handle == ObjectHandles::middle && m_document.scene().inspect.probe) // A click on the object probes it.
        return false;
    const double shownTurn = m_document.stage().scene.objects[m_document.selection().object()].rotation.y;
    m_drag = Drag{*shown,
                  *handle,
                  event.position(),
                  m_document.selection().objectId(),
                  m_document.object(),
                  shownTurn - m_document.object().rotation.y};
    m_document.beginGesture();
    light(handle);
    return true;
}

bool ObjectTool::hover(const QMouseEvent& event) {
    constexpr double mostForAClick = 3;
    if (m_rightPress && (event.position() - *m_rightPress).manhattanLength() > mostForAClick)
        m_rightPress.reset();
    if (m_drag) {
        dragTo(event);
        return true;
    }
    const auto shown = event.buttons() == Qt::NoButton ? handles() : std::nullopt;
    light(shown ? shown->handleAt(event.position()) : std::nullopt);
    if (m_lit)
        m_input.setCursor(Qt::OpenHandCursor);
    return m_lit.has_value();
}

bool ObjectTool::release(const QMouseEvent& event) {
    if (event.buttons() != Qt::NoButton)
        return m_drag.has_value();
    if (std::exchange(m_drag, std::nullopt)) {
        m_document.endGesture();
        return true;
    }
    if (std::exchange(m_rightPress, std::nullopt)) // Once the input has ended the drag that it began.
        QMetaObject::invokeMethod(
            this,
            [this, point = event.position()] {
                if (!m_input.selectAnythingAt(point))
                    m_document.selection().selectNothing();
                Q_EMIT menuWanted(mapToGlobal(point.toPoint()));
            },
            Qt::QueuedConnection);
    return false;
}

void ObjectTool::dragTo(const QMouseEvent& event) {
    if (!m_drag)
        return;
    const Drag& drag = *m_drag;
    const auto moved = drag.handles.dragged(drag.handle, drag.start, event.position(),
                                            event.modifiers().testFlag(Qt::ControlModifier));
    const auto unmoved = drag.handles.dragged(drag.handle, drag.start, drag.start, false);
    if (!moved || !unmoved)
        return;
    if (!m_document.isInGesture()) // A pause after scrolling may have ended it.
        m_document.beginGesture();
    m_document.edit(m_transforms[int(m_transform)]->text(), [&](Scene& scene) {
        SceneObject* object = scene.objects.find(drag.object);
        if (!object) // It may have been undone away in mid-drag.
            return;
        object->position = moved->position == unmoved->position
                               ? drag.before.position
                               : rounded(drag.before.position + moved->position - unmoved->position,
                                         m_document.stage().model().bounds.radius / 10);
        object->rotation = moved->rotation == unmoved->rotation ? drag.before.rotation
                                                                : moved->rotation - Vec3(0, drag.animatedTurn, 0);
        object->scale = moved->scale;
    });
}

void ObjectTool::light(std::optional<int> handle) {
    if (std::exchange(m_lit, handle) != handle)
        update(m_drawn);
}

} // namespace lb
