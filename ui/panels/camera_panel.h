#pragma once

#include "panels/panel.h"
#include "viewport/viewport.h"

namespace lb {

/// The shot, the lens, the exposure and the picture's size.
class CameraPanel : public Panel {
    Q_OBJECT
public:
    CameraPanel(Document& document, Viewport& viewport);

protected:
    /// Takes the viewport's next click while the focus is being picked.
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    QWidget* addNamed(const QString& name, const QString& help, const QList<QWidget*>& controls);
    void addShot();
    void addLens();
    void addPicture();
    void focusAt(QPointF point);

    Viewport& m_viewport;
    QToolButton* m_pickFocus = nullptr;
};

} // namespace lb
