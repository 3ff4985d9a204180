#pragma once

#include <QWidget>

namespace lb {

/// Covers the screens with a still picture of them, and takes the colour of the pixel that is clicked. Esc ends it.
/// Where the system lets no program see the screen, it covers the program's own window.
class Eyedropper : public QWidget {
    Q_OBJECT
public:
    /// It shows itself, and deletes itself when it closes.
    explicit Eyedropper(QWidget& owner);

Q_SIGNALS:
    void picked(const QColor& color);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;

private:
    struct Still {
        QRect place; ///< Within this widget.
        QImage picture;
    };

    QColor colorAt(QPointF point) const;
    QRect sampleRect() const { return {m_cursor + QPoint(14, 14), QSize(44, 44)}; }

    std::vector<Still> m_stills;
    QPoint m_cursor;
};

} // namespace lb
