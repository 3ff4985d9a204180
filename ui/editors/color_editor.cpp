#include "editors/color_editor.h"

#include "base/text.h"
#include "editors/eyedropper.h"
#include "scene/color.h"
#include "widgets/theme.h"

#include <QBoxLayout>
#include <QPainter>
#include <QRegularExpression>

namespace lb {
namespace {

constexpr QSize swatchSize(30, 18);

QIcon swatchOf(const QBrush& fill, double pixelRatio) {
    QPixmap pixmap(swatchSize * pixelRatio);
    pixmap.setDevicePixelRatio(pixelRatio);
    pixmap.fill(Qt::transparent);
    QPainter painter(&pixmap);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(theme::quiet.darker(150));
    painter.setBrush(fill);
    painter.drawRoundedRect(QRectF(QPointF(), swatchSize).adjusted(0.5, 0.5, -0.5, -0.5), 3, 3);
    return pixmap;
}

/// Short enough for the field; the sliders show more digits.
QString textOfColor(Color color) {
    if (color == Color(color.r))
        return formatNumber(color.r, 3);
    if (color != rounded(color) && colorFromHex(hexFromColor(color)) == color)
        return hexFromColor(color);
    const auto brief = [](double channel) { return formatNumber(std::round(channel * 100) / 100, 3); };
    return QStringList{brief(color.r), brief(color.g), brief(color.b)}.join(' ');
}

/// "#rrggbb", one number or three. A comma with no space after it is a decimal mark, unless nothing else parts them.
std::optional<Color> colorFromText(const QString& text) {
    if (const auto hex = colorFromHex(text.trimmed()))
        return hex;
    QStringList words = text.split(QRegularExpression(R"(,?[\s;\[\]()]+)"), Qt::SkipEmptyParts);
    if (words.size() == 1 && words[0].count(',') == 2)
        words = words[0].split(',');
    if (words.size() != 1 && words.size() != 3)
        return std::nullopt;
    Color color;
    for (int channel = 0; channel < 3; ++channel) {
        const auto number = parseNumber(words[channel % words.size()]);
        if (!number)
            return std::nullopt;
        color[channel] = *number;
    }
    return color;
}

} // namespace

ColorEditor::ColorEditor(Parameter parameter, bool isLight)
    : m_parameter(std::move(parameter)), m_isLight(isLight),
      m_swatch(iconButton("picture", "Pick " + m_parameter.label)), m_field(valueField()),
      m_unfold(
          iconButton("sliders", m_parameter.label + (isLight ? " by RGB, temperature or wavelength" : " sliders"))),
      m_eyedropper(iconButton("eyedropper", "Take " + m_parameter.label + " from the screen")) {
    m_eyedropper->setProperty("role", "small");
    m_swatch->setIconSize(swatchSize);
    m_swatch->setProperty("role", "small");
    m_swatch->setCheckable(true);
    m_unfold->setProperty("role", "small");
    m_unfold->setCheckable(true);
    m_field->setAccessibleName(m_parameter.label);
    m_field->setToolTip(plainTip(m_parameter.help + "\nThree linear numbers, one for a grey, or #rrggbb."));

    auto* line = new QHBoxLayout;
    line->setSpacing(2);
    line->addWidget(m_swatch);
    line->addWidget(m_field, 1);
    line->addWidget(m_eyedropper);
    line->addWidget(m_unfold);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(4);
    layout->addLayout(line);

    connect(m_swatch, &QToolButton::toggled, this, &ColorEditor::showPicker);
    connect(m_field, &QLineEdit::editingFinished, this, &ColorEditor::takeText);
    connect(m_unfold, &QToolButton::toggled, this, &ColorEditor::showSliders);
    for (const QToolButton* fold : {m_swatch, m_unfold})
        connect(fold, &QToolButton::toggled, this, &ColorEditor::showButtons);
    connect(m_eyedropper, &QToolButton::clicked, this, [this] {
        connect(new Eyedropper(*this), &Eyedropper::picked, this,
                [this](const QColor& color) { Q_EMIT edited(colorFromHex(color.name()).value_or(m_color)); });
    });
    showButtons();
}

void ColorEditor::setCompact(bool compact) {
    m_isCompact = compact;
    showButtons();
}

void ColorEditor::showButtons() {
    m_eyedropper->setVisible(m_swatch->isChecked());
    m_unfold->setVisible(!m_isCompact || m_swatch->isChecked() || m_unfold->isChecked());
}

void ColorEditor::display(const Value& value) {
    m_color = std::get<Color>(value);
    m_isMixed = false;
    m_swatch->setIcon(swatchOf(QColor(hexFromColor(m_color)), devicePixelRatioF()));
    m_field->setPlaceholderText({});
    m_field->setText(textOfColor(m_color));
    m_field->setCursorPosition(0);
    if (m_picker)
        m_picker->display(value);
    if (m_channels)
        m_channels->display(value);
    for (const auto& update : m_spectralUpdates)
        update();
}

void ColorEditor::displayMixed(const Value& first) {
    display(first);
    m_isMixed = true;
    m_swatch->setIcon(swatchOf(QBrush(theme::quiet, Qt::BDiagPattern), devicePixelRatioF()));
    m_field->clear();
    m_field->setPlaceholderText(mixedText);
    if (m_channels)
        m_channels->displayMixed(first);
}

void ColorEditor::takeText() {
    if (const auto color = colorFromText(m_field->text()); color && m_field->isModified())
        Q_EMIT edited(*color);
    m_isMixed ? displayMixed(m_color) : display(m_color);
}

void ColorEditor::showPicker(bool shown) {
    if (!m_picker) {
        m_picker = new ColorPicker(m_parameter.label);
        static_cast<QVBoxLayout*>(layout())->insertWidget(1, m_picker);
        setTabOrder(m_unfold, m_picker);
        adopt(m_picker);
        m_picker->display(m_color);
        connect(m_picker, &ValueEditor::edited, this, &ValueEditor::edited);
        connect(m_picker, &ColorPicker::dismissed, this, [this] {
            m_swatch->setFocus();
            m_swatch->setChecked(false);
        });
    }
    m_picker->setVisible(shown);
    if (!shown)
        return;
    m_picker->setFocus();
    for (const ColorEditor* other : window()->findChildren<ColorEditor*>()) // One at a time keeps the panels short.
        if (other != this)
            other->m_swatch->setChecked(false);
    scrollIntoView(m_picker);
}

void ColorEditor::showSliders(bool shown) {
    if (!m_sliders) {
        m_sliders = new QWidget;
        auto* column = new QVBoxLayout(m_sliders);
        column->setContentsMargins(0, 0, 0, 6);
        column->setSpacing(3);
        column->addWidget(m_channels = new VectorEditor(m_parameter));
        adopt(m_channels);
        connect(m_channels, &ValueEditor::edited, this, &ValueEditor::edited);
        m_isMixed ? m_channels->displayMixed(m_color) : m_channels->display(m_color);
        if (m_isLight) {
            addSpectralSlider({.label = "Temperature",
                               .help = "The colour of a glowing body: a candle is 1900 K, daylight 6500 K.",
                               .limits = {1000, 40000},
                               .slider = {1500, 15000},
                               .logarithmic = true,
                               .unit = "K"},
                              colorOfTemperature, temperatureOf);
            addSpectralSlider({.label = "Wavelength",
                               .help = "The nearest colour that a screen has to light of one wavelength.",
                               .kind = Kind::Integer,
                               .limits = {380, 780},
                               .slider = {380, 700},
                               .unit = "nm"},
                              colorOfWavelength, wavelengthOf);
        }
        layout()->addWidget(m_sliders);
        QWidget* previous = m_unfold;
        for (QWidget* control : m_sliders->findChildren<QWidget*>())
            if (control->focusPolicy() != Qt::NoFocus)
                setTabOrder(std::exchange(previous, control), control);
    }
    m_sliders->setVisible(shown);
}

void ColorEditor::addSpectralSlider(const Parameter& parameter, Color (*colorOf)(double),
                                    std::optional<double> (*valueOf)(Color)) {
    auto* editor = new NumberEditor(parameter);
    editor->setToolTip(plainTip(parameter.help));
    adopt(editor);
    const auto chosen = std::make_shared<std::optional<double>>();
    m_spectralUpdates.emplace_back([=, this] {
        if (!*chosen || colorOf(**chosen) != m_color)
            *chosen = valueOf(m_color);
        editor->display(*chosen ? Value(**chosen) : Value());
    })();
    connect(editor, &ValueEditor::edited, this, [=, this](const Value& value) {
        *chosen = std::get<double>(value);
        editor->display(value);
        Q_EMIT edited(colorOf(**chosen));
    });
    m_sliders->layout()->addWidget(plainLabel(parameter.label, "quiet"));
    m_sliders->layout()->addWidget(editor);
}

} // namespace lb
