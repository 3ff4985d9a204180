#pragma once

#include "panels/panel.h"

namespace lb {

/// The settings of the selected light.
class LightsPanel : public Panel {
    Q_OBJECT
public:
    explicit LightsPanel(Document& document);

private:
    void addTitle();
    void addStandInNote();
    void addStudioColor();
    void addPlace();
    QWidget* addAttenuationButtons();
};

} // namespace lb
