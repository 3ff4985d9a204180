#pragma once

#include "document/document.h"

#include <QWidget>

class QHBoxLayout;
class QLineEdit;
class QScrollArea;
class QSlider;
class QToolButton;

namespace lb {

class ClipEditor;
class TrackLanes;

/// Plays and scrubs the timeline. It is all that a lesson's step shows.
class TransportBar : public QWidget {
    Q_OBJECT
public:
    explicit TransportBar(Document& document);

    QHBoxLayout& line() const { return *m_line; }
    QSlider& slider() const { return *m_slider; }

protected:
    bool eventFilter(QObject* field, QEvent* event) override;

private:
    void refresh();

    Document& m_document;
    QHBoxLayout* m_line;
    QToolButton* m_play;
    QSlider* m_slider;
    QLineEdit* m_moment;
};

/// The bar under the viewport: that, the clip, the length and the tracks. It hides while there is nothing to play.
class TimelineBar : public QWidget {
    Q_OBJECT
public:
    explicit TimelineBar(Document& document);
    /// Puts a command at the end of its line.
    void addCommand(QAction* action);

private:
    bool hasAnythingToPlay() const;
    void chooseClip(const QString& clip);
    void setLength(double seconds);
    void refresh();

    Document& m_document;
    TransportBar* m_transport;
    ClipEditor* m_clip;
    QWidget* m_noClip;
    QLineEdit* m_length;
    QToolButton* m_loop;
    TrackLanes* m_lanes;
    QScrollArea* m_scroll;
};

} // namespace lb
