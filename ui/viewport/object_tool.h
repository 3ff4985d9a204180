#pragma once

#include "viewport/object_handles.h"
#include "viewport/viewport_input.h"

#include <QAction>

namespace lb {

/// Draws the selected object's handles, and takes the drags that start on them.
/// A prop has handles as soon as it is selected, and the model once they are asked for.
class ObjectTool : public QObject, public MouseTool {
    Q_OBJECT
public:
    ObjectTool(Document& document, ViewportInput& input);

    /// Move, turn and scale. At most one is checked.
    const QList<QAction*>& transforms() const { return m_transforms; }
    /// Nothing while none are shown.
    std::optional<ObjectHandles> handles() const;

    bool begin(const Pointer& pointer) override;
    void drag(const Pointer& pointer, QPointF offset) override;
    std::optional<Hover> hover(const Pointer& pointer) override;
    void paint(QPainter& painter) const override;

private:
    struct Drag {
        ObjectHandles handles;
        int handle;
        QPointF start;
        ObjectId object;
        SceneObject before;
        double animatedTurn; ///< What the turntable has added to the turn that is shown.
    };

    void choose(Transform transform, bool shown);
    void followDocument();
    void light(std::optional<int> handle);

    QList<QAction*> m_transforms;
    Transform m_transform = Transform::Move;
    std::optional<ObjectId> m_followed;
    bool m_isWanted = false;
    std::optional<int> m_lit;
    std::optional<Drag> m_drag;
    QRect m_drawn;
};

} // namespace lb
