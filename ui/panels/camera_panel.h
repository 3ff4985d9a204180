#pragma once

#include "panels/panel.h"
#include "viewport/viewport.h"

namespace lb {

/// The shot, the lens, the exposure and the picture's size.
class CameraPanel : public Panel {
    Q_OBJECT
public:
    CameraPanel(Document& document, Viewport& viewport);

private:
    QWidget* addNamed(const QString& name, const QString& help, const QList<QWidget*>& controls);
    void addShot();
    void addTitle();
    ParameterRow* addLensRow(const QString& key);
    void addLens();
    void addPicture();
    void addReference();

    Viewport& m_viewport;
};

} // namespace lb
