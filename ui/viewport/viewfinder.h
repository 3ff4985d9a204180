#pragma once

#include "viewport/viewport.h"

namespace lb {

/// Holds the viewport, and shows what a camera's finder would: the picture's frame, the camera's name, and the scale of
/// the false colours. A frame that is wider than the room makes the viewport lower, so that no handle or ray changes.
class Viewfinder : public QWidget {
    Q_OBJECT
public:
    Viewfinder(Document& document, Viewport& viewport);

    /// In the viewport's coordinates; empty while it is not shown.
    QRect frame() const;
    /// Empty while there is nothing to tell.
    QString caption() const;

protected:
    void resizeEvent(QResizeEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void refresh();
    void paintMarks(QPainter& painter) const;

    Document& m_document;
    Viewport& m_viewport;
    QWidget* m_marks;
    std::tuple<PictureSettings, QString, bool> m_marked;
};

} // namespace lb
