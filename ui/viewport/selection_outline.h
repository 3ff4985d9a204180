#pragma once

#include "viewport/render_feedback.h"

namespace lb {

/// The line around what was just picked. It follows the camera, and goes at the first other edit, whose effect it
/// would hide. It lies over the picture, which is never drawn again for it.
class SelectionOutline : public QObject {
    Q_OBJECT
public:
    SelectionOutline(Document& document, const RenderFeedback& feedback, QWidget& over);

    /// Null while there is none.
    const QImage& picture() const { return m_picture; }
    void dismiss();
    /// After a change of the widget's size.
    void outdate();

private:
    void show();
    void followDocument();
    void draw();
    void setPicture(const QImage& picture);

    Document& m_document;
    RenderRequest m_request;
    QWidget& m_over;
    std::optional<Scene> m_pickedIn;    ///< Only while it is wanted.
    std::vector<StageObject> m_objects; ///< As they were when it was last outdated.
    QImage m_picture;
    QTimer m_pause;
};

} // namespace lb
