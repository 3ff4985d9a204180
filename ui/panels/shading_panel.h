#pragma once

#include "panels/panel.h"

namespace lb {

class ShadingPanel : public Panel {
    Q_OBJECT
public:
    explicit ShadingPanel(Document& document);

private:
    void addTransport();
    /// The help of what is chosen in a row, to go under it.
    QLabel* addExplanation(const ParameterRow* choice);
    void addInspectionStandIns();
};

} // namespace lb
