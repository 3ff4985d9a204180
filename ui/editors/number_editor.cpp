#include "editors/number_editor.h"

#include "base/text.h"
#include "widgets/theme.h"

#include <QBoxLayout>
#include <QMouseEvent>
#include <QStyle>

namespace lb {
namespace {

constexpr int sliderSteps = 1000;
constexpr double curveFromZero = 4; ///< A logarithmic scale cannot reach 0, so such a slider follows this power.

/// Jumps to where it is pressed, and is dragged from there.
class DirectSlider : public QSlider {
public:
    DirectSlider() : QSlider(Qt::Horizontal) {}

protected:
    void mousePressEvent(QMouseEvent* event) override {
        if (event->button() != Qt::LeftButton)
            return;
        setSliderDown(true);
        mouseMoveEvent(event);
    }

    void mouseMoveEvent(QMouseEvent* event) override {
        constexpr int handleWidth = 10;
        if (isSliderDown())
            setValue(QStyle::sliderValueFromPosition(0, maximum(), int(event->position().x()) - handleWidth / 2,
                                                     width() - handleWidth));
    }

    void mouseReleaseEvent(QMouseEvent* /*event*/) override { setSliderDown(false); }
};

} // namespace

NumberEditor::NumberEditor(Parameter parameter, const QString& component)
    : m_parameter(std::move(parameter)), m_slider(new DirectSlider), m_field(valueField()) {
    m_slider->setRange(0, sliderSteps);
    m_slider->setSingleStep(sliderSteps / 100);
    m_slider->setPageStep(sliderSteps / 10);
    ignoreWheelUnlessFocused(m_slider);
    m_field->setAlignment(Qt::AlignRight);
    const QString name = (m_parameter.label + ' ' + component).trimmed();
    m_slider->setAccessibleName(name + " slider");
    m_field->setAccessibleName(name);

    auto* layout = new QBoxLayout(component.isEmpty() ? QBoxLayout::LeftToRight : QBoxLayout::TopToBottom, this);
    layout->setContentsMargins({});
    layout->setSpacing(component.isEmpty() ? 6 : 0);
    if (component.isEmpty()) {
        m_field->setFixedWidth(fieldWidth());
        m_isWide = true;
        layout->addWidget(m_slider);
        layout->addWidget(m_field);
    } else {
        m_field->setMinimumWidth(fontMetrics().horizontalAdvance("-0.00") + 8);
        m_field->setToolTip(plainTip(name + ". " + m_parameter.help));
        layout->addWidget(m_field);
        layout->addWidget(m_slider);
    }

    connect(m_slider, &QSlider::sliderPressed, this, &ValueEditor::dragStarted);
    connect(m_slider, &QSlider::sliderReleased, this, &ValueEditor::dragFinished);
    connect(m_slider, &QSlider::valueChanged, this, [this](int position) {
        double value = valueAt(position);
        if (value == m_value && !m_slider->isSliderDown() &&
            m_parameter.kind == Kind::Integer) // A key moves at least 1.
            value = std::clamp(value + (position > positionOf(value) ? 1 : -1), m_parameter.limits.min,
                               m_parameter.limits.max);
        Q_EMIT edited(value);
    });
    connect(m_field, &QLineEdit::editingFinished, this, &NumberEditor::takeText);
}

void NumberEditor::changeEvent(QEvent* event) {
    if (event->type() == QEvent::FontChange && m_isWide)
        m_field->setFixedWidth(fieldWidth());
}

double NumberEditor::valueAt(int position) const {
    const auto [min, max] = m_parameter.slider;
    const double t = double(position) / sliderSteps;
    double value = min + (max - min) * t;
    double step = std::pow(10.0, std::floor(std::log10((max - min) / 100)));
    if (m_parameter.logarithmic) {
        value = min > 0 ? min * std::pow(max / min, t) : max * std::pow(t, curveFromZero);
        step = std::pow(10.0, std::floor(std::log10(std::max(value, 1e-4))) - (value < 0.1 ? 1 : 2));
    }
    if (m_parameter.kind == Kind::Integer)
        step = std::max(step, 1.0);
    return std::clamp(formatNumber(std::round(value / step) * step).toDouble(), min, max);
}

int NumberEditor::positionOf(double value) const {
    const auto [min, max] = m_parameter.slider;
    value = std::clamp(value, min, max);
    if (!m_parameter.logarithmic)
        return qRound(sliderSteps * (value - min) / (max - min));
    return qRound(sliderSteps *
                  (min > 0 ? std::log(value / min) / std::log(max / min) : std::pow(value / max, 1 / curveFromZero)));
}

QString NumberEditor::textOfValue() const {
    if (m_value == 0 && !m_parameter.zeroText.isEmpty())
        return m_parameter.zeroText;
    // A vector's fields are too narrow for a length's unit, which its row names.
    const QString unit = !m_lengthUnit ? m_parameter.unit : m_isWide ? m_lengthUnit->name : QString();
    const double value = m_value * (m_lengthUnit ? m_lengthUnit->factor : 1);
    const double size = std::abs(value);
    const QString number =
        size >= 1000 ? formatNumber(std::round(value * (m_lengthUnit ? 1 : 100)) / (m_lengthUnit ? 1 : 100), 10)
                     : formatNumber(value, size < 0.1                 ? 2
                                           : size < 1 || m_lengthUnit ? 3
                                                                      : 4);
    return number + (unit.isEmpty() || unit == "°" ? unit : ' ' + unit);
}

void NumberEditor::display(const Value& value) {
    m_isMixed = false;
    m_field->setPlaceholderText({});
    if (!isSet(value))
        return m_field->setText("–");
    m_value = std::get<double>(value);
    if (!m_slider->isSliderDown()) {
        const QSignalBlocker silent(m_slider);
        m_slider->setValue(positionOf(m_value));
    }
    m_field->setText(textOfValue());
    m_field->setCursorPosition(0);
}

void NumberEditor::displayMixed(const Value& first) {
    display(first);
    m_isMixed = true;
    m_field->clear();
    m_field->setPlaceholderText(mixedText);
}

void NumberEditor::takeText() {
    if (!m_field->isModified()) // The field shows a rounded number; merely leaving it must not round the value.
        return;
    const QString text = m_field->text();
    const bool namesZero =
        !m_parameter.zeroText.isEmpty() && text.compare(m_parameter.zeroText, Qt::CaseInsensitive) == 0;
    if (const auto number = namesZero      ? 0
                            : m_lengthUnit ? m_lengthUnit->valueOf(text)
                                           : parseNumber(QString(text).remove(m_parameter.unit))) {
        const double allowed = std::clamp(*number, m_parameter.limits.min, m_parameter.limits.max);
        Q_EMIT edited(m_parameter.kind == Kind::Integer ? std::round(allowed) : allowed);
    }
    m_isMixed ? displayMixed(m_value) : display(m_value);
}

VectorEditor::VectorEditor(const Parameter& parameter) : m_limits(parameter.limits) {
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(4);
    const bool isPair = parameter.kind == Kind::Pair;
    for (int axis = 0; axis < (isPair ? 2 : 3); ++axis) {
        auto* component = m_components.emplace_back(new NumberEditor(parameter, parameter.componentLabels[axis]));
        layout->addWidget(component);
        adopt(component);
        connect(component, &ValueEditor::edited, this, [this, axis, isPair](const Value& number) {
            const Vec3 changed = withComponent(axis, std::get<double>(number));
            Q_EMIT edited(isPair ? Value(Vec2(changed)) : Value(changed));
        });
    }
}

void VectorEditor::addCaptions(const QStringList& captions) {
    for (size_t axis = 0; axis < m_components.size(); ++axis) {
        QLabel* label = plainLabel(captions.value(qsizetype(axis)), "quiet");
        label->setAlignment(Qt::AlignCenter);
        label->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
        static_cast<QBoxLayout*>(m_components[axis]->layout())->insertWidget(0, label);
    }
}

void VectorEditor::addLink(const QString& name) {
    m_link = iconButton("link", name);
    m_link->setProperty("role", "small");
    m_link->setCheckable(true);
    static_cast<QHBoxLayout*>(layout())->insertWidget(m_components.size() == 2 ? 1 : -1, m_link, 0, Qt::AlignTop);
}

Vec3 VectorEditor::withComponent(int axis, double number) const {
    Vec3 changed = m_value;
    if (m_link && m_link->isChecked()) // From 0 there is no ratio to keep.
        changed =
            glm::clamp((m_value[axis] == 0 ? Vec3(1) : m_value / m_value[axis]) * number, m_limits.min, m_limits.max);
    changed[axis] = number;
    return changed;
}

void VectorEditor::display(const Value& value) {
    m_value = std::holds_alternative<Vec2>(value) ? Vec3(std::get<Vec2>(value), 0) : std::get<Vec3>(value);
    for (size_t axis = 0; axis < m_components.size(); ++axis)
        m_components[axis]->display(m_value[int(axis)]);
}

void VectorEditor::setLengthUnit(const std::optional<LengthUnit>& unit) {
    for (NumberEditor* component : m_components)
        component->setLengthUnit(unit);
}

void VectorEditor::displayMixed(const Value& first) {
    display(first);
    for (size_t axis = 0; axis < m_components.size(); ++axis)
        m_components[axis]->displayMixed(m_value[int(axis)]);
}

} // namespace lb
