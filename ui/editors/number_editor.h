#pragma once

#include "editors/value_editor.h"

#include <QLineEdit>
#include <QSlider>
#include <QToolButton>

namespace lb {

/// A slider over the usual range and a field for any allowed value.
class NumberEditor : public ValueEditor {
    Q_OBJECT
public:
    /// With a `component` label it is the narrow kind, one of a vector's.
    explicit NumberEditor(Parameter parameter, const QString& component = {});
    /// For a value whose usual range depends on the scene. It counts from the next display().
    void setSliderEnd(double end) { m_parameter.slider.max = end; }
    /// A value that is not set shows as a dash.
    void display(const Value& value) override;
    void displayMixed(const Value& first) override;
    void setLengthUnit(const std::optional<LengthUnit>& unit) override { m_lengthUnit = unit; }

protected:
    void changeEvent(QEvent* event) override;

private:
    double valueAt(int position) const;
    int positionOf(double value) const;
    QString textOfValue() const;
    void takeText();
    int fieldWidth() const { return fontMetrics().horizontalAdvance("0000 nm") + 12; }

    Parameter m_parameter;
    std::optional<LengthUnit> m_lengthUnit;
    double m_value = 0;
    bool m_isWide = false;
    bool m_isMixed = false;
    QSlider* m_slider;
    QLineEdit* m_field;
};

/// The two or three numbers of a vector, side by side.
class VectorEditor : public ValueEditor {
    Q_OBJECT
public:
    explicit VectorEditor(const Parameter& parameter);
    /// Puts a word over each number.
    void addCaptions(const QStringList& captions);
    /// Puts a button between a pair's numbers. While it is down, an edit of one keeps their ratio.
    void addLink(const QString& name);
    void display(const Value& value) override;
    void displayMixed(const Value& first) override;
    void setLengthUnit(const std::optional<LengthUnit>& unit) override;

private:
    Vec3 withComponent(int axis, double number) const;

    Range m_limits;
    QToolButton* m_link = nullptr;
    std::vector<NumberEditor*> m_components;
    Vec3 m_value{0};
};

} // namespace lb
