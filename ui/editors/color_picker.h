#pragma once

#include "editors/value_editor.h"

namespace lb {

/// A field of saturation and brightness over a strip of hues. A colour brighter than 1 keeps its scale.
class ColorPicker : public ValueEditor {
    Q_OBJECT
public:
    explicit ColorPicker(const QString& name);
    void display(const Value& value) override;
    void displayMixed(const Value& first) override { display(first); }

Q_SIGNALS:
    void dismissed();

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    enum class Area { Shades, Hues };

    QRectF rectOf(Area area) const;
    QColor shownColor() const;
    Color picked() const;
    void pick(Vec3 hsv);
    void endDrag();

    Vec3 m_hsv{0}; ///< Of the colour in sRGB. It keeps the hue of a grey.
    double m_scale = 1;
    std::optional<Area> m_dragged;
};

} // namespace lb
