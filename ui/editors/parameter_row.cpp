#include "editors/parameter_row.h"

#include "document/picture_edits.h"
#include "document/program_edits.h"
#include "document/timeline_edits.h"
#include "editors/choice_editors.h"
#include "editors/clip_editor.h"
#include "editors/color_editor.h"
#include "editors/key_button.h"
#include "editors/light_choice_editor.h"
#include "editors/number_editor.h"
#include "editors/skips_editor.h"
#include "editors/source_editor.h"
#include "editors/text_editor.h"
#include "scene/baseline.h"
#include "scene/keyed_values.h"
#include "scene/playing.h"
#include "widgets/theme.h"

#include <QContextMenuEvent>
#include <QEvent>
#include <QMenu>
#include <QRegularExpression>

namespace lb {
namespace {

ValueEditor* editorFor(const Document& document, Scope scope, const Parameter& parameter, bool hasWholeWidth) {
    if (scope == Scope::Scene && parameter.key.endsWith(".light"))
        return new LightChoiceEditor(document, parameter);
    if (scope == Scope::Light && parameter.key == "skips")
        return new SkipsEditor(document, parameter);
    if (parameter.key == "model.clip")
        return new ClipEditor(document, parameter.label, [&document] { return document.selection().object(); });
    switch (parameter.kind) {
    case Kind::Flag:
        return new FlagEditor(parameter);
    case Kind::Pair:
    case Kind::Vector: {
        auto* editor = new VectorEditor(parameter);
        if (parameter.key.endsWith("tiling"))
            editor->addLink("Change U and V together");
        if (scope == Scope::Object && parameter.key.endsWith("size"))
            editor->addLink("Change width and height together");
        if (scope == Scope::Light && parameter.key == "attenuation")
            editor->addCaptions({"constant", "linear", "square"});
        if (scope == Scope::Light && parameter.key == "size")
            editor->addCaptions({"width", "height"});
        return editor;
    }
    case Kind::Color:
        if (parameter.key == "subsurfaceRadius") { // Three lengths, which would be all but black as a colour.
            auto* editor = new VectorEditor(parameter);
            editor->addCaptions({"red", "green", "blue"});
            editor->addLink("Change the three radii together");
            return editor;
        }
        return new ColorEditor(parameter,
                               scope == Scope::Light || (scope == Scope::Scene && parameter.key == "ambient"));
    case Kind::Choice:
        return new ChoiceEditor(parameter, hasWholeWidth);
    case Kind::Source:
        return new SourceEditor(document, parameter);
    case Kind::Text:
    case Kind::Names:
    case Kind::Folders:
        return new TextEditor(parameter);
    default:
        return new NumberEditor(parameter);
    }
}

Parameter underKey(Parameter parameter, const QString& key) {
    parameter.key = key;
    return parameter;
}

} // namespace

void focusRow(QWidget& row) {
    scrollIntoView(&row);
    auto* field = row.findChild<QLineEdit*>();
    if (field) // The window may not be active yet, and then the focus alone would not select it.
        field->selectAll();
    for (QWidget* control : row.findChildren<QWidget*>())
        if (field ? control == field : control->isVisibleTo(&row) && (control->focusPolicy() & Qt::TabFocus))
            return control->setFocus(Qt::TabFocusReason);
}

void followDrags(ValueEditor& editor, Document& document) {
    const auto before = std::make_shared<Scene>();
    QObject::connect(&editor, &ValueEditor::dragStarted, &document, [before, &document] {
        *before = document.scene();
        document.beginGesture();
    });
    QObject::connect(&editor, &ValueEditor::dragAbandoned, &document,
                     [before, &document] { document.edit({}, [&](Scene& scene) { scene = *before; }); });
    QObject::connect(&editor, &ValueEditor::dragFinished, &document, &Document::endGesture);
}

int labelWidth(const QWidget& row) {
    return row.fontMetrics().horizontalAdvance("Vertex colours") + 2;
}

ParameterRow::ParameterRow(Document& document, Scope scope, const QString& key, Label label)
    : ParameterRow(document, scope, underKey(*findParameter(scope, key), key), label) {}

ParameterRow::ParameterRow(Document& document, Scope scope, Parameter parameter, Label label)
    : m_document(document), m_scope(scope), m_parameter(std::move(parameter)),
      m_editor(editorFor(document, scope, m_parameter, label == Label::None)),
      m_reset(iconButton("reset", "Reset " + m_parameter.label)), m_layout(new QHBoxLayout) {
    setObjectName(QStringList{"", "light.", "material.", "object."}[int(scope)] + m_parameter.key);
    setToolTip(plainTip(m_parameter.help));
    setAccessibleDescription(m_parameter.help);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(1);
    column->addLayout(m_layout);
    addCaption(*column);
    m_layout->setSpacing(3);
    if (label == Label::Beside) {
        m_layout->addWidget(m_name = plainLabel(m_parameter.label, "name"), 0, Qt::AlignTop);
        fitLabel();
    }
    m_layout->addWidget(m_editor, 1);
    QSizePolicy keepsItsPlace = m_reset->sizePolicy();
    keepsItsPlace.setRetainSizeWhenHidden(true);
    m_reset->setSizePolicy(keepsItsPlace);
    m_reset->setIconSize({12, 16});
    m_reset->setProperty("role", "small");
    m_layout->addWidget(m_reset, 0, Qt::AlignTop);

    commit = [this](const Value& value) {
        const auto* source = std::get_if<Source>(&value);
        if (source && !source->empty() && m_parameter.key == "display.plate")
            usePlate(m_document, source->file);
        else if (source && !source->empty() && m_parameter.key == "compare.reference")
            useReference(m_document, source->file);
        else
            m_document.setValue(address(), value);
    };
    connect(m_editor, &ValueEditor::edited, this, [this](const Value& value) {
        if (m_parameter.check(value))
            commit(value);
        m_shown = {}; // So that a value that was refused is put right.
        refresh();
    });
    followDrags(*m_editor, document);
    connect(m_reset, &QToolButton::clicked, this, &ParameterRow::reset);
    connect(&document, &Document::changed, this, [this](Changes changes) {
        if (dependsOn(changes))
            refresh();
    });
    QMetaObject::invokeMethod(this, &ParameterRow::refresh, Qt::QueuedConnection); // Once it has a parent to show in.
}

void ParameterRow::addCaption(QBoxLayout& column) {
    const auto* source = qobject_cast<SourceEditor*>(m_editor);
    if (!source)
        return;
    QLabel* caption = plainLabel({}, "hint");
    caption->setObjectName("caption");
    caption->setAlignment(Qt::AlignRight);
    caption->setContentsMargins(0, 0, 20, 2);
    caption->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    column.addWidget(caption);
    caption->hide();
    connect(source, &SourceEditor::captionChanged, caption, [caption](QString name) {
        static const QRegularExpression mayBreakAfter("(_|[^_ -]{24})");
        caption->setText(name.replace(mayBreakAfter, "\\1\u200b"));
        caption->setVisible(!name.isEmpty());
    });
}

void ParameterRow::addButton(QToolButton* button) {
    button->setProperty("role", "small");
    m_layout->insertWidget(m_layout->count() - 1, button);
}

void ParameterRow::resetToPresentValue() {
    resetTo(ownValue(m_document.scene(), address()));
}

void ParameterRow::setLabel(const QString& text) {
    if (!text.isEmpty())
        m_name->setText(text);
    fitLabel();
}

void ParameterRow::fitLabel() {
    if (m_name)
        m_name->setFixedSize(std::clamp(fontMetrics().horizontalAdvance(m_name->text()) + 2, labelWidth(*this),
                                        labelWidth(*this) * 3 / 2),
                             fontMetrics().height() + 7);
}

void ParameterRow::changeEvent(QEvent* event) {
    if (event->type() == QEvent::FontChange)
        fitLabel();
}

void ParameterRow::contextMenuEvent(QContextMenuEvent* event) {
    QMenu menu(this);
    menu.addAction(m_scope == Scope::Material ? "Reset to the Mesh's Own Value" : "Reset to the Default", this,
                   [this] { commit({}); });
    addKeyCommands(menu, m_document, addressForTrack(m_document.scene(), address()), numbersOf(m_shown));
    menu.exec(event->globalPos());
}

void ParameterRow::pinToLight(LightId light) {
    m_light = light;
}

bool ParameterRow::dependsOn(Changes changes) const {
    Changes wanted = Change::Settings | Change::Assets | Change::Selection;
    wanted.setFlag(Change::Lights, m_scope != Scope::Material);
    wanted.setFlag(Change::Objects, m_scope != Scope::Light || m_parameter.isLength);
    wanted.setFlag(Change::Camera, m_parameter.key.startsWith("camera") || m_parameter.key.startsWith("shot"));
    wanted.setFlag(Change::Time, m_parameter.key.endsWith(".time") || (m_key && !m_key->isHidden()));
    return changes.testAnyFlags(wanted);
}

Address ParameterRow::address() const {
    if (m_followsObject && m_document.selection().object() > 0)
        return {.scope = Scope::Object,
                .key = m_parameter.key.section('.', 1),
                .object = m_document.selection().objectId()};
    return {m_scope, m_parameter.key, m_light.value_or(m_document.selection().lightId()),
            m_document.selection().material(),
            m_scope == Scope::Material || m_scope == Scope::Object ? m_document.selection().objectId() : ObjectId()};
}

ParameterRow::State ParameterRow::state() const {
    if (m_scope == Scope::Material)
        return materialState();
    const Scene& scene = m_document.scene();
    const Address at = address();
    const auto stateIn = [&](const auto& table, const auto& owner) {
        const auto field = *table.fieldAt(at.key);
        const auto appliesIn = [&](const Stage& variation) { return field.applies(owner, variation.scene); };
        return State{table.effective(owner, field),
                     field.applies(owner, scene) || std::ranges::any_of(m_document.stage().variations, appliesIn),
                     field.get(owner) == field.defaultValue};
    };
    if (at.key == "animation.time") // It runs on while playing, without being an edit.
        return {scene.hasTimeline() ? scene.animation.time : m_document.playback().time(), scene.usesTime(),
                scene.animation.time == 0};
    if (at.scope == Scope::Object)
        return stateIn(objectParameters(), m_document.object());
    if (m_scope == Scope::Scene)
        return stateIn(sceneParameters(), scene);
    return scene.lights.find(at.light) ? stateIn(lightParameters(), *scene.lights.find(at.light)) : State();
}

ParameterRow::State ParameterRow::materialState() const {
    const Scene& scene = m_document.scene();
    const Field<Material> field = materialParameters().fieldAt(m_parameter.key).value_or(Field<Material>());
    State state;
    for (const Material& material : m_document.shownMaterials()) {
        const auto appliesIn = [&](const Stage& variation) { return field.applies(material, variation.scene); };
        if (!field.applies(material, scene) && std::ranges::none_of(m_document.stage().variations, appliesIn))
            continue;
        const Value value = materialParameters().effective(material, field);
        if (!std::exchange(state.applies, true))
            state.value = value;
        state.isMixed = state.isMixed || value != state.value;
        state.isDefault = state.isDefault && field.get(material) == field.defaultValue;
    }
    if (!state.applies)
        state.value = materialParameters().effective(m_document.shownMaterials().front(), field);
    return state;
}

const Track* ParameterRow::track() const {
    const Scene& scene = m_document.scene();
    return scene.timeline.tracks.empty() ? nullptr : trackOf(scene, addressForTrack(scene, address()));
}

void ParameterRow::showKeys() {
    const bool isKeyed = track() != nullptr;
    if (isKeyed && !m_key) {
        m_key = new KeyButton(
            m_document, [this] { return addressForTrack(m_document.scene(), address()); }, m_parameter.label);
        m_layout->addWidget(m_key, 0, Qt::AlignTop);
    }
    if (m_key) {
        QSizePolicy policy = m_reset->sizePolicy();
        policy.setRetainSizeWhenHidden(!isKeyed);
        m_reset->setSizePolicy(policy);
        m_key->refresh();
    }
    m_reset->setVisible(!isKeyed && isChanged());
}

bool ParameterRow::isInEffect() const {
    const State now = state();
    return now.applies && (!now.isDefault || track());
}

bool ParameterRow::isChanged() const {
    return m_baseline ? ownValue(m_document.scene(), address()) != *m_baseline
                      : differsFromBaseline(m_document.scene(), m_document.baseline(), address());
}

void ParameterRow::reset() {
    const Address at = address();
    const Scene baseline = m_document.baseline();
    m_document.beginGesture();
    commit(m_baseline.value_or(baselineValue(baseline, at)));
    if (!m_baseline)
        m_document.edit("Reset " + m_parameter.label,
                        [&](Scene& scene) { restoreSingleMaterials(scene, baseline, at); });
    m_document.endGesture();
}

void ParameterRow::showLengthUnit() {
    std::optional<LengthUnit> unit;
    if (m_parameter.isLength)
        unit = LengthUnit::of(m_document);
    else if (m_parameter.key == "model.size")
        unit = LengthUnit::suiting(m_document.scene().model().size, 1);
    if (std::exchange(m_lengthUnit, unit) == unit)
        return;
    m_editor->setLengthUnit(unit);
    m_shown = {};
    if (m_name && m_parameter.kind != Kind::Number)
        setLabel(unit ? m_parameter.label + " (" + unit->name + ')' : m_parameter.label);
}

void ParameterRow::fitSliderToClip() {
    const Clip* clip = m_document.stagedObject().asset->rig.findClip(m_document.object().clip);
    if (!clip || clip->seconds <= 0 || std::exchange(m_parameter.slider.max, clip->seconds) == clip->seconds)
        return;
    static_cast<NumberEditor*>(m_editor)->setSliderEnd(clip->seconds);
    m_shown = {};
}

void ParameterRow::showWhetherSetAside() {
    const QString reason =
        m_scope == Scope::Scene && onlyProgramsDraw(m_document) ? whyNotWithProgram(m_parameter.key) : QString();
    if (std::exchange(m_isSetAside, !reason.isEmpty()) == !reason.isEmpty())
        return;
    m_editor->setEnabled(reason.isEmpty());
    setToolTip(plainTip(reason.isEmpty() ? m_parameter.help : reason));
    for (QWidget* control : m_editor->findChildren<QWidget*>()) { // Their own tooltips would hide the reason.
        if (!reason.isEmpty())
            control->setProperty("ownToolTip", control->toolTip());
        control->setToolTip(reason.isEmpty() ? control->property("ownToolTip").toString() : QString());
    }
}

void ParameterRow::refresh() {
    State now = isWanted() ? state() : State();
    if (const Track* keys = now.applies && m_document.playback().isPlaying() ? track() : nullptr)
        now.value = valueOfNumbers(numbersAt(m_document.scene(), *keys, m_document.moment()));
    const bool shows = now.applies || (m_showsAlways && isSet(now.value));
    setVisible(shows);
    if (!shows)
        return;
    showWhetherSetAside();
    showKeys();
    m_editor->setCompact(m_document.workspace() == Workspace::Studio);
    showLengthUnit();
    if (m_parameter.key == "model.clipTime")
        fitSliderToClip();
    if (m_shown == now.value && m_showsMixed == now.isMixed)
        return;
    m_shown = now.value;
    m_showsMixed = now.isMixed;
    now.isMixed ? m_editor->displayMixed(now.value) : m_editor->display(now.value);
}

} // namespace lb
