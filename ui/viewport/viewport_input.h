#pragma once

#include "document/document.h"
#include "render/compare_layout.h"
#include "stage/ray_cast.h"
#include "viewport/light_handles.h"
#include "viewport/mouse_tool.h"
#include "viewport/render_feedback.h"
#include "viewport/selection_outline.h"

#include <QWidget>

namespace lb {

/// Lies over the picture: hands the mouse to its tools, turns keys into edits, and draws the handles and the outline,
/// which so never reach an export.
class ViewportInput : public QWidget {
    Q_OBJECT
public:
    ViewportInput(Document& document, const RenderFeedback& feedback, QWidget* parent);

    /// It is asked before those that were added earlier.
    void addTool(std::unique_ptr<MouseTool> tool) { m_tools.insert(m_tools.begin(), std::move(tool)); }

    LightHandles handles() const { return handlesOf(m_document.stage().scene); }
    LightHandles handlesOf(const Scene& scene) const;
    /// Where the lights' handles are: the whole viewport, or in a comparison its last picture. They count from its
    /// corner.
    QRect handlesArea() const;
    bool showsHandles() const;
    std::optional<Handle> handleAt(QPointF point) const;
    const QImage& outline() const { return m_outline.picture(); }
    void setHandlesShown(bool shown);
    void setFrameGuide(QSizeF frame);
    /// What is seen at a point, in whichever picture of a comparison lies there.
    std::optional<Hit> hitAt(QPointF point) const;

    Ray rayThrough(QPointF point) const;
    /// Selects the object, part and material that is seen at a point. False if nothing is there.
    bool selectMaterialAt(QPointF point);
    void selectNothing();
    /// Selects the light or object at a point, and then signals menuWanted().
    void askForMenuAt(QPointF point);
    /// Until then only the model can be selected, which is all that a lesson's controls are for.
    void makePropsSelectable() { m_selectsProps = true; }
    /// One picture fills it, and no export is being framed.
    bool isFreeForHandles() const;

Q_SIGNALS:
    /// A click has selected a light or an object.
    void picked();
    void menuWanted(QPoint onScreen);
    void dragEnded();

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    struct Drag {
        MouseTool* tool;
        Pointer start;
        bool moved = false;
    };

    bool isOnePicture() const;
    void showHover(const Pointer& pointer);
    void continueBurst();

    Document& m_document;
    const RenderFeedback& m_feedback;
    SelectionOutline m_outline;
    std::vector<std::unique_ptr<MouseTool>> m_tools;
    std::optional<Drag> m_drag;
    QTimer m_burst; ///< Wheels and keys have no release, so their edits are one step until they pause.
    bool m_handlesShown = true;
    bool m_selectsProps = false;
    QSizeF m_frameGuide;
    QRegion m_drawn;
    bool m_wasAnnotated = false;
};

} // namespace lb
