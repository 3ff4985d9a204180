#include "timeline/timeline_bar.h"

#include "document/timeline_edits.h"
#include "editors/clip_editor.h"
#include "programs/wiring.h"
#include "timeline/track_lanes.h"
#include "widgets/theme.h"

#include <QBoxLayout>
#include <QEvent>
#include <QScrollArea>
#include <QShortcut>
#include <QSlider>
#include <QTimer>

namespace lb {
namespace {

QString textOfSeconds(double seconds) {
    return QString::number(seconds, 'f', 2) + " s";
}

QLineEdit* secondsField(const QString& name, const QString& help, const std::function<void(double)>& take) {
    QLineEdit* field = valueField();
    field->setAccessibleName(name);
    field->setToolTip(plainTip(help));
    field->setAlignment(Qt::AlignRight);
    QObject::connect(field, &QLineEdit::editingFinished, field, [field, take] {
        bool isNumber = false;
        const double seconds = field->text().remove('s').replace(',', '.').toDouble(&isNumber);
        if (!field->isModified())
            return;
        field->setText(field->placeholderText());
        if (isNumber && seconds >= 0)
            take(std::min(seconds, longestTimeline));
    });
    return field;
}

void showSeconds(QLineEdit& field, double seconds) {
    field.setFixedWidth(field.fontMetrics().horizontalAdvance(seconds < 100 ? "00.00 s" : "00000.00 s") + 14);
    field.setPlaceholderText(textOfSeconds(seconds)); // What it goes back to.
    if (!field.isModified())
        field.setText(field.placeholderText());
}

} // namespace

TransportBar::TransportBar(Document& document)
    : m_document(document), m_line(new QHBoxLayout(this)), m_play(iconButton("play", "Play or pause the timeline")),
      m_slider(new QSlider(Qt::Horizontal)),
      m_moment(secondsField("Moment", "The moment that is shown. Type another to go there.",
                            [&document](double seconds) { document.seek(seconds); })) {
    setObjectName("timeline.time");
    m_moment->installEventFilter(this);
    m_play->setCheckable(true);
    m_slider->setAccessibleName("Timeline");
    m_slider->setToolTip(plainTip("Drag to go through the timeline."));
    m_slider->setSingleStep(20);
    m_slider->setPageStep(500);
    m_slider->setMinimumWidth(60);
    m_line->setContentsMargins({});
    m_line->setSpacing(4);
    m_line->addWidget(m_play);
    m_line->addWidget(m_slider, 1);
    m_line->addWidget(m_moment);

    connect(m_play, &QToolButton::clicked, this, [this] {
        togglePlaying(m_document);
        refresh();
    });
    connect(m_play, &QToolButton::toggled, this,
            [this](bool plays) { m_play->setIcon(icon(plays ? "pause" : "play")); });
    connect(m_slider, &QSlider::sliderPressed, &document, &Document::beginGesture);
    connect(m_slider, &QSlider::sliderReleased, &document, &Document::endGesture);
    connect(m_slider, &QSlider::valueChanged, this,
            [&document](int milliseconds) { document.seek(milliseconds / 1000.0); });
    connect(&document, &Document::changed, this, &TransportBar::refresh);
    refresh();
}

bool TransportBar::eventFilter(QObject* /*field*/, QEvent* event) {
    if (event->type() == QEvent::MouseButtonPress || event->type() == QEvent::KeyPress)
        m_document.playback().setPlaying(false); // Nobody can type into a number that runs.
    return false;
}

void TransportBar::refresh() {
    const QSignalBlocker silent(m_slider);
    const double length = m_document.stage().timelineSeconds();
    m_play->setChecked(m_document.playback().isPlaying());
    m_slider->setEnabled(length > 0);
    m_moment->setEnabled(length > 0);
    m_slider->setMaximum(qRound(1000 * length));
    if (!m_slider->isSliderDown())
        m_slider->setValue(qRound(1000 * m_document.moment()));
    showSeconds(*m_moment, m_document.moment());
}

TimelineBar::TimelineBar(Document& document)
    : m_document(document), m_transport(new TransportBar(document)),
      m_clip(new ClipEditor(document, "Clip to play", [&document] { return objectWithClips(document).value_or(0); })),
      m_noClip(plainLabel("Timeline", "quiet")),
      m_length(secondsField("Length", findParameter(Scope::Scene, "timeline.seconds")->help,
                            [this](double seconds) { setLength(seconds); })),
      m_loop(iconButton("loop", "Loop")), m_lanes(new TrackLanes(document, m_transport->slider())),
      m_scroll(new QScrollArea) {
    constexpr int widthOfNames = 130;
    setObjectName("timelineBar");
    m_loop->setCheckable(true);
    m_loop->setToolTip(plainTip(findParameter(Scope::Scene, "timeline.loops")->help));
    QHBoxLayout& line = m_transport->line();
    for (QWidget* widget : {m_noClip, static_cast<QWidget*>(m_clip)}) {
        widget->setFixedWidth(widthOfNames);
        line.insertWidget(1, widget);
    }
    line.addWidget(plainLabel("of", "quiet"));
    line.addWidget(m_length);
    line.addWidget(m_loop);
    m_scroll->setWidget(m_lanes);
    m_scroll->setWidgetResizable(true);
    m_scroll->setFocusPolicy(Qt::NoFocus);
    m_scroll->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(6, 4, 6, 4);
    column->setSpacing(2);
    column->setSizeConstraint(QLayout::SetNoConstraint); // It must not push the docks aside when it appears.
    column->addWidget(m_transport);
    column->addWidget(m_scroll);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);

    for (QWidget* widget : {static_cast<QWidget*>(m_lanes), static_cast<QWidget*>(&m_transport->slider())})
        new QShortcut(
            Qt::Key_Space, widget, this, [&document] { togglePlaying(document); }, Qt::WidgetShortcut);
    connect(m_clip, &ValueEditor::edited, this, [this](const Value& clip) { chooseClip(std::get<QString>(clip)); });
    connect(m_loop, &QToolButton::clicked, this, [&document](bool loops) {
        document.setValue({Scope::Scene, "timeline.loops"}, loops);
    });
    connect(&document, &Document::changed, this, [this](Changes changes) {
        if (changes.testAnyFlags(Change::Settings | Change::Objects | Change::Assets | Change::Selection))
            refresh();
    });
    hide();
}

void TimelineBar::addCommand(QAction* action) {
    QToolButton* button = iconButton("more", action->iconText().remove(u'…'));
    button->setDefaultAction(action);
    button->setPopupMode(QToolButton::InstantPopup);
    m_transport->line().addWidget(button);
}

bool TimelineBar::hasAnythingToPlay() const {
    const Scene& scene = m_document.scene();
    const std::shared_ptr<const ShaderProgram>& program = m_document.stage().program;
    return scene.hasTimeline() || scene.hasSimpleOrbit() || objectWithClips(m_document) ||
           (program && program->error.isEmpty() && Wiring(*program, scene).has(Feed::Time));
}

void TimelineBar::chooseClip(const QString& clip) {
    const bool wasPlaying = m_document.playback().isPlaying();
    m_document.edit("Change Clip", [&, object = objectWithClips(m_document).value_or(0)](Scene& scene) {
        scene.objects[object].clip = clip;
        if (scene.timeline.tracks.empty()) // The new one may be shorter.
            scene.timeline.time = 0;
    });
    m_document.playback().setPlaying(wasPlaying && m_document.scene().hasTimeline());
}

void TimelineBar::setLength(double seconds) {
    const double before = m_document.stage().timelineSeconds();
    m_document.edit("Change Length", [&](Scene& scene) {
        if (!scene.hasTimeline() && scene.usesTime()) {
            scene.animation.seconds = std::clamp(seconds, 0.1, 3600.0);
            return;
        }
        scene.timeline.seconds = seconds;
        if (seconds == 0)
            return;
        scene.timeline.time = std::min(scene.timeline.time, seconds);
        for (Track& track : scene.timeline.tracks) // A full turn over the whole length stays one.
            if (std::vector<TrackKey>& keys = track.keys;
                keys.size() == 2 && keys[0].time == 0 && keys[1].time == before &&
                std::abs(keys[1].numbers[0] - keys[0].numbers[0] - 360) < 1e-9)
                keys[1].time = seconds;
    });
}

void TimelineBar::refresh() {
    constexpr int mostLanes = 5;
    setVisible(hasAnythingToPlay());
    if (isHidden())
        return;
    const std::optional<size_t> object = objectWithClips(m_document);
    m_clip->setVisible(object.has_value());
    m_noClip->setVisible(!object);
    m_clip->display(m_document.scene().objects[object.value_or(0)].clip);
    showSeconds(*m_length, m_document.stage().timelineSeconds());
    m_loop->setChecked(m_document.scene().timeline.loops);
    const int lanesBefore = m_lanes->laneCount();
    m_lanes->refresh();
    if (lanesBefore > 0 && m_lanes->laneCount() > lanesBefore) // The new one is the last.
        QTimer::singleShot(0, this, [this] { m_scroll->ensureVisible(0, m_lanes->height()); });
    m_scroll->setVisible(m_lanes->laneCount() > 0);
    m_scroll->setFixedHeight(std::min(m_lanes->laneCount(), mostLanes) * m_lanes->laneHeight());
}

} // namespace lb
