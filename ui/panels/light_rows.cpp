#include "panels/light_rows.h"

#include "base/text.h"
#include "document/light_edits.h"
#include "editors/key_button.h"
#include "editors/number_editor.h"
#include "editors/parameter_row.h"
#include "scene/color.h"
#include "scene/keyed_values.h"
#include "scene/playing.h"
#include "widgets/polar_diagram.h"
#include "widgets/theme.h"

namespace lb {
namespace {

/// Laid out like a ParameterRow.
class LightRow : public QWidget {
public:
    LightRow(const QString& name, const QString& label, const QString& help) : m_line(new QHBoxLayout(this)) {
        setObjectName("light." + name);
        setToolTip(plainTip(help));
        setAccessibleDescription(help);
        m_line->setContentsMargins(0, 0, resetButtonWidth, 0);
        m_line->setSpacing(3);
        m_line->addWidget(m_label = plainLabel(label, "name"));
        m_label->setFixedWidth(labelWidth(*this));
    }

    void add(QWidget* widget, int stretch = 1) { m_line->addWidget(widget, stretch); }

    /// `show` is given the selected light as the viewport has it, and tells whether the row applies.
    void follow(Document& document, const std::function<bool(const Light&)>& show) {
        const auto refresh = [this, &document, show] {
            const Light* light = document.stage().scene.lights.find(document.selection().lightId());
            setVisible(light && show(*light));
        };
        connect(&document, &Document::changed, this, refresh);
        QMetaObject::invokeMethod(this, refresh, Qt::QueuedConnection); // Once it has a parent to show in.
    }

    NumberEditor* addNumber(Document& document, const Parameter& parameter) {
        auto* editor = new NumberEditor(parameter);
        add(editor);
        followDrags(*editor, document);
        return editor;
    }

    /// Lets the row stand for the track of one of the light's values. Its diamond comes last in the line.
    void offerKeysOf(Document& document, const std::function<QString(const Light&)>& keyOf) {
        const auto address = [&document, keyOf] {
            const LightId id = document.selection().lightId();
            const Light* light = document.scene().lights.find(id);
            return Address{Scope::Light, light ? keyOf(*light) : QString(), id};
        };
        const auto numbers = [&document, address] {
            return keyedNumbers(atItsTime(document.live().scene()), address());
        };
        KeyButton* button = offerKeys(*this, document, m_label->text(), address, numbers);
        QSizePolicy policy = button->sizePolicy();
        policy.setRetainSizeWhenHidden(true);
        button->setSizePolicy(policy);
        button->setFixedWidth(resetButtonWidth - m_line->spacing());
        m_line->setContentsMargins({});
        m_line->addWidget(button);
        button->hide();
    }

protected:
    void changeEvent(QEvent* event) override {
        if (event->type() == QEvent::FontChange)
            m_label->setFixedWidth(labelWidth(*this));
    }

private:
    static constexpr int resetButtonWidth = 22;

    QHBoxLayout* m_line;
    QLabel* m_label = nullptr;
};

QWidget* makeOrbitRow(Document& document, const Parameter& parameter, double LightOrbit::*member) {
    auto* row = new LightRow(parameter.key, parameter.label, parameter.help);
    NumberEditor* editor = row->addNumber(document, parameter);
    row->offerKeysOf(document, [](const Light& light) { return light.hasPosition() ? "position" : "direction"; });
    const bool isDistance = member == &LightOrbit::distance;
    const auto shown = std::make_shared<Value>();
    const auto unit = std::make_shared<std::optional<LengthUnit>>();
    row->follow(document, [=, &document](const Light& light) {
        const double exact = orbitOf(light, document.stage().model().bounds.center).*member;
        if (const auto now = LengthUnit::of(document); isDistance && std::exchange(*unit, now) != now) {
            editor->setLengthUnit(now);
            *shown = {};
        }
        // Only a change may replace what is being typed.
        if (const Value value = isDistance ? exact : std::round(exact * 10) / 10 + 0.0;
            std::exchange(*shown, value) != value)
            editor->display(value);
        return !isDistance || light.hasPosition();
    });
    QObject::connect(editor, &ValueEditor::edited, row, [=, &document](const Value& value) {
        const Light* light = document.stage().scene.lights.find(document.selection().lightId());
        if (!light)
            return;
        const Vec3 center = document.stage().model().bounds.center;
        LightOrbit orbit = orbitOf(*light, center);
        orbit.*member = std::get<double>(value);
        moveLight(document, document.selection().light(), withOrbit(*light, orbit, center),
                  "Change " + parameter.label);
    });
    return row;
}

} // namespace

QWidget* makeTemperatureRow(Document& document) {
    const Parameter parameter{
        .label = "Temperature",
        .help = "Gives the light the colour of a glowing body: a candle is 1900 K, a bulb 2800 K, daylight 6500 K.",
        .limits = {1000, 40000},
        .slider = {1500, 15000},
        .logarithmic = true,
        .unit = "K"};
    auto* row = new LightRow("temperature", parameter.label, parameter.help);
    NumberEditor* editor = row->addNumber(document, parameter);
    row->offerKeysOf(document, [](const Light&) { return "color"; });
    const auto shown = std::make_shared<std::optional<Color>>();
    row->follow(document, [=](const Light& light) {
        if (std::exchange(*shown, light.color) != light.color) {
            const auto kelvin = temperatureOf(light.color);
            editor->display(kelvin ? Value(*kelvin) : Value());
        }
        return true;
    });
    QObject::connect(editor, &ValueEditor::edited, row, [=, &document](const Value& kelvin) {
        const Color color = colorOfTemperature(std::get<double>(kelvin));
        *shown = color;
        editor->display(kelvin);
        document.setValue({Scope::Light, "color", document.selection().lightId()}, color);
    });
    return row;
}

QList<QWidget*> makeOrbitRows(Document& document) {
    return {makeOrbitRow(document,
                         {.key = "azimuth",
                          .label = "Azimuth",
                          .help = "Takes the light around the model: 0° is the front, and 90° the right.",
                          .limits = {-360, 360},
                          .slider = {-180, 180},
                          .unit = "°"},
                         &LightOrbit::azimuth),
            makeOrbitRow(document,
                         {.key = "height",
                          .label = "Height",
                          .help = "Takes the light over or under the model: 0° is level with its centre.",
                          .limits = {-90, 90},
                          .slider = {-greatestLightHeight, greatestLightHeight},
                          .unit = "°"},
                         &LightOrbit::height),
            makeOrbitRow(document,
                         {.key = "distance",
                          .label = "Distance",
                          .help = "How far the light is from the model's centre.",
                          .limits = {1e-6, 1e12},
                          .slider = {0.5, 20},
                          .logarithmic = true},
                         &LightOrbit::distance)};
}

QWidget* makePlacingRow(Document& document) {
    auto* row = new LightRow("placing", "By click", "Choose one, then click or drag on an object. Esc ends it.");
    QList<QToolButton*> buttons;
    for (const Choice& way :
         {Choice{{},
                 "Highlight",
                 "Click where the light's highlight should be. With none of these on, Ctrl+click does that."},
          Choice{{}, "Light", "Click where the light should fall squarely."},
          Choice{{}, "Rim", "Click near the outline, where the light should draw a rim from behind."}}) {
        auto* button = new QToolButton;
        button->setText(way.label);
        button->setAccessibleName("Place by click: " + way.label);
        button->setToolTip(plainTip(way.help + " Esc ends it."));
        button->setCheckable(true);
        button->setProperty("role", "segment");
        button->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        row->add(button, int(way.label.size()) + 2);
        QObject::connect(button, &QToolButton::clicked, row, [&document, place = buttons.size()](bool isOn) {
            document.setPlacing(isOn ? std::optional(PlaceBy(place)) : std::nullopt);
        });
        buttons << button;
    }
    row->follow(document, [buttons, &document](const Light&) {
        for (qsizetype place = 0; place < buttons.size(); ++place)
            buttons[place]->setChecked(document.placing() == PlaceBy(place));
        return true;
    });
    return row;
}

QWidget* makeProfileRow(Document& document) {
    auto* row =
        new LightRow("polar", {},
                     "The lamp's brightness by angle, with its direction pointing down: filled along its width, dashed "
                     "across it. The figures are the lamp's own; Intensity sets how bright it is here.");
    QLabel* picture = plainLabel({});
    picture->setAccessibleName("Polar diagram");
    QLabel* figures = plainLabel({}, "hint");
    figures->setAccessibleName("Lumens and peak");
    figures->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    figures->setIndent(4);
    row->add(picture, 0);
    row->add(figures);
    const auto shown = std::make_shared<std::shared_ptr<const LightProfile>>();
    row->follow(document, [=, &document](const Light& light) {
        const auto found = document.stage().profiles.find(light.profile.id());
        if (!light.hasProfile() || found == document.stage().profiles.end())
            return false;
        if (std::exchange(*shown, found->second) != found->second) {
            const auto brief = [](double value) {
                return formatNumber(value < 100 ? value : std::round(value), value < 100 ? 3 : 7);
            };
            picture->setPixmap(polarDiagram(**shown, labelWidth(*row), row->devicePixelRatioF()));
            figures->setText(brief((*shown)->lumens()) + " lm\n\nPeak\n" + brief((*shown)->peakCandela()) + " cd");
        }
        return true;
    });
    return row;
}

} // namespace lb
