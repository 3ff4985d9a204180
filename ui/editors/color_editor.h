#pragma once

#include "editors/color_picker.h"
#include "editors/number_editor.h"

#include <QToolButton>

namespace lb {

/// A swatch that folds out a picker and an eyedropper, a field for linear numbers or "#rrggbb", and sliders that fold
/// out.
class ColorEditor : public ValueEditor {
    Q_OBJECT
public:
    /// A light's colour can also be picked by temperature or wavelength.
    ColorEditor(Parameter parameter, bool isLight);
    void display(const Value& value) override;
    void displayMixed(const Value& first) override;
    void setCompact(bool compact) override;

private:
    void showButtons();
    void showPicker(bool shown);
    void takeText();
    void showSliders(bool shown);
    void addSpectralSlider(const Parameter& parameter, Color (*colorOf)(double),
                           std::optional<double> (*valueOf)(Color));

    Parameter m_parameter;
    bool m_isLight;
    Color m_color{0};
    bool m_isMixed = false;
    bool m_isCompact = false;
    QToolButton* m_swatch;
    QLineEdit* m_field;
    QToolButton* m_unfold;
    QToolButton* m_eyedropper;
    ColorPicker* m_picker = nullptr;
    QWidget* m_sliders = nullptr;
    VectorEditor* m_channels = nullptr;
    std::vector<std::function<void()>> m_spectralUpdates;
};

} // namespace lb
