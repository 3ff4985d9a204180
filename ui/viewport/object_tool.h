#pragma once

#include "viewport/object_handles.h"
#include "viewport/viewport_input.h"

#include <QAction>
#include <QMouseEvent>

namespace lb {

/// Lies over the viewport's input, draws the selected object's handles, and takes the drags that start on them.
/// A prop has handles as soon as it is selected, and the model once they are asked for.
class ObjectTool : public QWidget {
    Q_OBJECT
public:
    ObjectTool(Document& document, ViewportInput& input);

    /// Move, turn and scale. At most one is checked.
    const QList<QAction*>& transforms() const { return m_transforms; }
    /// Nothing while none are shown.
    std::optional<ObjectHandles> handles() const;

Q_SIGNALS:
    /// After a right click, which has selected what it hit, or the menu key.
    void menuWanted(QPoint onScreen);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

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
    bool press(const QMouseEvent& event);
    bool hover(const QMouseEvent& event);
    bool release(const QMouseEvent& event);
    void dragTo(const QMouseEvent& event);
    void light(std::optional<int> handle);

    Document& m_document;
    ViewportInput& m_input;
    QList<QAction*> m_transforms;
    Transform m_transform = Transform::Move;
    std::optional<ObjectId> m_followed;
    bool m_isWanted = false;
    std::optional<int> m_lit;
    std::optional<Drag> m_drag;
    std::optional<QPointF> m_rightPress; ///< Until it has become a drag.
    QRect m_drawn;
};

} // namespace lb
